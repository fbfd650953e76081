package org.sojourn.internal.exact.mg1;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.embedded.DiscreteRenewal;
import org.sojourn.internal.exact.embedded.MixedPoisson;
import org.sojourn.internal.exact.mg1.tail.BusyPeriodTail;
import org.sojourn.internal.exact.mg1.tail.CountKernel;
import org.sojourn.internal.exact.mg1.tail.DelayTail;
import org.sojourn.internal.exact.mg1.tail.NumberServedTail;
import org.sojourn.internal.exact.mg1.tail.QueueTail;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** The distribution functions and quantiles of M/G/1, for any service law. */
public final class GeneralServiceDistributions extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES),
          network -> SingleNode.of(network).flatMap(GeneralServiceDistributions::bind));

  /** Numbers waiting below this come from a recursion, whose work is quadratic. */
  private static final int MAX_RECURRED = 2_048;

  /** A tail that Markov's inequality puts below this leaves nothing to find in a probability. */
  private static final double NEGLIGIBLE = 5e-8;

  private static final String INVERTED = ", inverted by Fourier series";
  private static final String DELAY = "Pollaczek–Khinchine formula" + INVERTED;
  private static final String CYCLE = "Takács's equation" + INVERTED;
  private static final String COUNT = "the chain at departures";

  private final Ball lambda;
  private final Law service;
  private final Ball load;
  private final Ball slack;
  private final CountKernel arrivals;
  private final Supplier<Ball> noArrival;
  private final NumberServedTail served;
  private final QueueTail longQueue;
  private final Map<MixedPoisson, DiscreteRenewal> queueProbabilities = new HashMap<>();
  private final Map<MixedPoisson, DiscreteRenewal> queueTails = new HashMap<>();

  public GeneralServiceDistributions(SingleNode node) {
    lambda = node.arrivalRate();
    service = node.service();
    load = lambda.times(new ServiceLaw(service).moment(1));
    slack = load.complement();
    arrivals = new CountKernel(service, lambda);
    noArrival = Memoized.of(() -> arrivals.table(0).none());
    served = new NumberServedTail(arrivals, slack);
    longQueue = new QueueTail(arrivals, slack);
  }

  private static Optional<Solver> bind(SingleNode node) {
    boolean applies =
        node.hasUnlimitedQueue()
            && node.servers() == 1
            && node.gaps().isExponential()
            && node.service().mean() > 0;
    return applies ? Optional.of(new GeneralServiceDistributions(node)) : Optional.empty();
  }

  @Override
  protected Marginal marginal(Variable variable) {
    double typical = service.mean();
    return switch (variable) {
      case WAIT, SOJOURN -> {
        DelayTail tail =
            new DelayTail(service, lambda.value(), slack, variable == Variable.SOJOURN);
        yield new Marginal(DELAY).timeWithAtoms(tail::survival, typical / slack.value());
      }
      case BUSY_PERIOD ->
          new Marginal(CYCLE)
              .timeWithAtoms(
                  service.isConstant()
                      ? t -> served.survival(Math.floor(t / typical * (1 + LawStatistics.TIE)))
                      : new BusyPeriodTail(service, lambda.value(), slack)::survival,
                  typical);
      case SERVED ->
          count(
              CYCLE,
              n -> served.survival(n - 1).minus(served.survival(n)),
              served::survival,
              1 / slack.value());
      case IN_QUEUE -> count(COUNT, this::waiting, this::moreWaiting, meanWaiting());
      case IN_SYSTEM ->
          count(COUNT, this::present, n -> n == 0 ? load : moreWaiting(n - 1), meanWaiting() + 1);
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double n) {
    return Optional.of(Accuracy.moment(entries(this::present, n, Node.INFINITE), COUNT));
  }

  /** Takes a bound on the mean, which spares the search for a quantile its farthest step. */
  private static Marginal count(
      String method, DoubleFunction<Ball> pmf, DoubleFunction<Ball> survival, double mean) {
    return new Marginal(method)
        .count(
            pmf,
            n ->
                n >= 0x1p40 && mean < NEGLIGIBLE * n
                    ? Ball.of(1, mean / n)
                    : survival.apply(n).complement(),
            survival);
  }

  private double meanWaiting() {
    return lambda.value() * service.moment(2) * lambda.value() / (2 * slack.value());
  }

  private Ball present(double n) {
    if (n > 1) {
      return waiting(n - 1);
    }
    return n == 0 ? slack : slack.times(arrivals.table(0).tails().get(0)).over(noArrival.get());
  }

  /** The number waiting is a geometric sum, whose terms are k with the chance P(A &gt; k). */
  private Ball waiting(double n) {
    if (n >= MAX_RECURRED) {
      return moreWaiting(n - 1).minus(moreWaiting(n));
    }
    return queueProbabilities
        .computeIfAbsent(arrivals.table(n + 1), a -> renewal(a, k -> k == 0 ? slack : Ball.ZERO))
        .at((int) n);
  }

  private Ball moreWaiting(double n) {
    if (n >= MAX_RECURRED) {
      return longQueue.survival(n);
    }
    return queueTails
        .computeIfAbsent(arrivals.table(n + 1), a -> renewal(a, k -> a.excesses().get(k + 1)))
        .at((int) n);
  }

  private DiscreteRenewal renewal(MixedPoisson table, IntFunction<Ball> forcing) {
    return new DiscreteRenewal(forcing, table.tails(), noArrival.get());
  }
}
