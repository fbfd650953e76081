package org.sojourn.internal.exact.birthdeath;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * One class of M/M/c+M under priorities without interruption, where all classes have the same laws
 * of service and of patience.
 *
 * <p>While every server is busy, those waiting with a given priority or a better one do not notice
 * the others. So their number is that of M/M/c+M at their own arrival rate, given that it is full.
 * One priority's mean is a difference of two such, and the first priority is served in order.
 */
final class ImpatientPriorities extends StationSolver {
  private static final String METHOD = "birth–death balance of each priority and those above it";

  private final Scope scope;
  private final StateDependentChain chain;
  private final Ball free;
  private final Ball full;
  private final int priority;
  private final Ball rate;
  private final Supplier<Ball> queueTime = Memoized.of(this::meanQueueTime);
  private final Supplier<Optional<FirstComeWait>> inOrder = Memoized.of(this::inOrder);

  /** Takes the chain and the law of the number present of all classes together. */
  ImpatientPriorities(Scope scope, StateDependentChain chain, CountTable occupancy) {
    this.scope = scope;
    this.chain = chain;
    free = occupancy.cdf(chain.servers() - 1);
    full = occupancy.survival(chain.servers() - 1);
    priority = scope.classes().get(0).priority();
    rate = scope.sum(Flows::batchRate);
  }

  @Override
  protected Marginal marginal(Variable variable) {
    Marginal means = new Marginal(METHOD);
    return switch (variable) {
      case IN_QUEUE -> means.mean(() -> rate.times(queueTime.get()));
      case IN_SYSTEM ->
          means.mean(
              () -> rate.times(queueTime.get()).plus(throughput().times(chain.meanService())));
      case QUEUE_TIME ->
          inOrder.get().map(wait -> wait.queueTime(METHOD)).orElse(means.mean(queueTime));
      case WAIT -> inOrder.get().map(wait -> wait.waitOfServed(METHOD)).orElse(means);
      case SOJOURN ->
          inOrder.get().map(wait -> wait.sojourn(METHOD, chain.meanService())).orElse(means);
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double t) {
    return switch (statistic) {
      case THROUGHPUT -> Optional.of(Accuracy.moment(throughput(), METHOD));
      case ABANDONMENT -> Optional.of(Accuracy.probability(abandonment(), METHOD));
      case SERVICE_LEVEL ->
          (t == 0 ? Optional.of(free) : inOrder.get().map(wait -> wait.serviceLevel(t)))
              .map(share -> Accuracy.probability(share, METHOD));
      default -> Optional.empty();
    };
  }

  private Ball abandonment() {
    return chain.impatience().times(queueTime.get());
  }

  private Ball throughput() {
    return rate.times(abandonment().complement());
  }

  private Ball meanQueueTime() {
    Ball more =
        meanWaiting(rateOf(other -> other <= priority))
            .minus(meanWaiting(rateOf(other -> other < priority)));
    return full.times(more).over(rateOf(other -> other == priority));
  }

  private Ball meanWaiting(Ball arrivals) {
    return waitingWhileFull(arrivals).map(law -> law.occupancy().moment(1)).orElse(Ball.UNDEFINED);
  }

  /** That queue shortens at the rate cμ + kθ, as one server's does if its own rate is cμ + θ. */
  private Optional<StateDependentChain.Solution> waitingWhileFull(Ball arrivals) {
    Ball first = chain.deathRate(chain.servers() + 1).reciprocal();
    return new StateDependentChain(
            arrivals, Node.INFINITE, List.of(), Node.INFINITE, 1, first, chain.impatience())
        .solve();
  }

  private Optional<FirstComeWait> inOrder() {
    if (!rateOf(other -> other < priority).isZero()) {
      return Optional.empty();
    }
    return waitingWhileFull(rateOf(other -> other == priority))
        .map(
            law ->
                new FirstComeWait(
                    free,
                    IntStream.rangeClosed(0, law.last())
                        .mapToObj(k -> full.times(law.occupancy().pmf(k)))
                        .toList(),
                    law.ratio(),
                    chain.deathRate(chain.servers()),
                    chain.impatience()));
  }

  private Ball rateOf(IntPredicate priorities) {
    return scope.network().classes().stream()
        .filter(each -> priorities.test(each.priority()))
        .map(each -> Flows.batchRate(each, 0))
        .reduce(Ball.ZERO, Ball::plus);
  }
}
