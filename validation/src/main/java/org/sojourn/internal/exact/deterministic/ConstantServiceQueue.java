package org.sojourn.internal.exact.deterministic;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.embedded.PoissonAverage;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CycleMeans;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** M/D/c: the laws of the counts, the wait and the sojourn, and a cycle's means. */
public final class ConstantServiceQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES),
          network -> SingleNode.of(network).flatMap(ConstantServiceQueue::bind));

  private static final int MAX_SERVERS = 10_000;
  private static final String METHOD = "Crommelin's equation";

  private final Ball lambda;
  private final Ball service;
  private final Ball offered;
  private final int servers;
  private final Supplier<CrommelinWalk> waiting;

  public ConstantServiceQueue(SingleNode node) {
    lambda = node.arrivalRate();
    service = Ball.rounded(node.service().mean());
    offered = lambda.times(service);
    servers = node.servers();
    waiting = Memoized.of(() -> new CrommelinWalk(offered, servers));
  }

  private static Optional<Solver> bind(SingleNode node) {
    boolean applies =
        node.hasUnlimitedQueue()
            && node.gaps().isExponential()
            && node.service().isConstant()
            && node.service().mean() > 0;
    if (!applies) {
      return Optional.empty();
    }
    return Optional.of(
        node.servers() <= MAX_SERVERS
            ? new ConstantServiceQueue(node)
            : Solver.beyondLimit(MAX_SERVERS + " servers"));
  }

  /**
   * Those who wait arrived during a wait, and those present are the ones of D ago and all since.
   */
  @Override
  protected Marginal marginal(Variable variable) {
    Marginal law = new Marginal(METHOD);
    return switch (variable) {
      case IN_QUEUE ->
          law.moments(n -> waiting.get().binomialMoments(n).ofCount().lastMoment())
              .transform(s -> waiting.get().generatingFunction(thinned(s)))
              .count(
                  n -> waiting.get().pmf(n),
                  n -> waiting.get().survival(n).complement(),
                  n -> waiting.get().survival(n));
      case IN_SYSTEM ->
          law.moments(n -> sojournMoments(n).stretched(lambda).ofCount().lastMoment())
              .variance(() -> law(Variable.IN_QUEUE).variance().plus(offered))
              .transform(s -> sojournTransform(thinned(s).times(lambda)))
              .count(
                  this::present, n -> moreThan(n, offered).complement(), n -> moreThan(n, offered));
      case WAIT ->
          law.moments(n -> waitMoments(n).lastMoment())
              .transform(this::waitTransform)
              .time(t -> waitSurvival(Ball.of(t)), service.value() / servers);
      case SOJOURN ->
          law.moments(n -> sojournMoments(n).lastMoment())
              .variance(() -> law(Variable.WAIT).variance())
              .transform(this::sojournTransform)
              .timeWithAtoms(this::sojournSurvival, service.value());
      default -> CycleMeans.marginal(variable, METHOD, this::cycleMeans);
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double n) {
    return Optional.of(Accuracy.moment(entries(this::present, n, Node.INFINITE), METHOD));
  }

  private static Ball thinned(Ball s) {
    return s.negate().expm1().negate();
  }

  private PowerSeries waitMoments(int order) {
    return waiting.get().binomialMoments(order).stretched(lambda.reciprocal());
  }

  private PowerSeries sojournMoments(int order) {
    return waitMoments(order).times(PowerSeries.ofMoments(order, service::pow));
  }

  private Ball waitTransform(Ball s) {
    return waiting.get().generatingFunction(s.over(lambda));
  }

  private Ball sojournTransform(Ball s) {
    return waitTransform(s).times(s.times(service).negate().exp());
  }

  /**
   * A wait is longer than t if kc or more are waiting or arrive in the kD − t before it, for the
   * first multiple kD above t (Franx, 2001).
   */
  private Ball waitSurvival(Ball t) {
    double k = Math.floor(t.over(service).value()) + 1;
    Ball before = k < 0x1p40 ? service.times(k).minus(t).times(lambda) : offered;
    Ball survival = moreThan(k * servers - 1, before);
    return k < 0x1p40 ? survival : Ball.ZERO.widened(survival);
  }

  private Ball sojournSurvival(double t) {
    if (t < service.value() * (1 - LawStatistics.TIE)) {
      return Ball.ONE;
    }
    return waitSurvival(t <= service.value() ? Ball.ZERO : Ball.of(t).minus(service));
  }

  /** Returns the chance that those waiting and a Poisson count are more than n together. */
  private Ball moreThan(double n, Ball mean) {
    return PoissonAverage.of(mean, j -> waiting.get().survival(n - j));
  }

  private Ball present(double n) {
    if (n > 0x1p31) {
      return Ball.ZERO.widened(moreThan(n / 2, offered));
    }
    Ball sum = Ball.ZERO;
    Ball weight = offered.negate().exp();
    for (int j = 0; j <= n; j++) {
      // From twice the mean on, the weights that remain add up to less than twice the first.
      if (j > 2 * offered.value() && weight.logOfBound() < -800) {
        return sum.widened(weight.times(2));
      }
      sum = sum.plus(weight.times(waiting.get().pmf(n - j)));
      weight = weight.times(offered).over(j + 1);
    }
    return sum;
  }

  private CycleMeans cycleMeans() {
    Ball empty = present(0);
    return new CycleMeans(empty.times(lambda).reciprocal(), empty, moreThan(0, offered), lambda);
  }
}
