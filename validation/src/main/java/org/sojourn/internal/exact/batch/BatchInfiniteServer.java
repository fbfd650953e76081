package org.sojourn.internal.exact.batch;

import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;

/**
 * M/G/∞ with batches (Shanbhag, 1966). Of a batch that came t ago, each is still present with
 * chance P(S &gt; t), so E[(1 + u)ᴺ] = exp(λ∫(E[(1 + u·P(S &gt; t))^X] − 1)dt). The system is empty
 * when no batch is present, and a batch stays for the longest of its services.
 */
public final class BatchInfiniteServer extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Set.of(),
              Set.of(Feature.CLASSES, Feature.BATCHES),
              Set.of(
                  Variable.BUSY_PERIOD, Variable.BUSY_CYCLE, Variable.SERVED, Variable.IN_SYSTEM)),
          network ->
              network.has(Feature.BATCHES)
                      && network.isSingleVisit()
                      && network.isInfiniteServer()
                      && network.hasPoissonArrivals()
                  ? Optional.of(Scope.each(network, BatchInfiniteServer::new))
                  : Optional.empty());

  private static final String METHOD = "compound Poisson law of the number present";

  /**
   * The tail from which two of a batch, of up to a million, are too seldom both present to count.
   */
  private static final double FAR_TAIL = 1e-24;

  private final Scope scope;
  private final Ball batches;

  /** The mean number of batches present. */
  private final Supplier<Ball> load;

  private BatchInfiniteServer(Scope scope) {
    this.scope = scope;
    batches = scope.sum(Flows::batchRate);
    load =
        Memoized.of(
            () ->
                scope.sum(
                    (each, j) ->
                        Flows.batchRate(each, j)
                            .times(longest(BatchSize.of(each, j), each.service(j)))));
  }

  @Override
  protected Marginal marginal(Variable variable) {
    Marginal law = new Marginal(METHOD).withoutCancellation();
    return switch (variable) {
      case IN_SYSTEM ->
          law.moments(n -> PowerSeries.of(n, this::cumulant).exp().ofCount().lastMoment())
              .variance(() -> cumulant(1).plus(cumulant(2).times(2)))
              .atZero(() -> load.get().negate().expm1().negate());
      case BUSY_PERIOD -> law.mean(() -> load.get().expm1().over(batches));
      case BUSY_CYCLE -> law.mean(() -> load.get().exp().over(batches));
      case SERVED ->
          law.mean(
              () ->
                  scope
                      .sum(
                          (each, j) -> Flows.batchRate(each, j).times(BatchSize.of(each, j).mean()))
                      .times(load.get().exp())
                      .over(batches));
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double argument) {
    return Optional.empty();
  }

  /** Returns the factorial cumulant of order n, over n!. */
  private Ball cumulant(int n) {
    if (n == 0) {
      return Ball.ZERO;
    }
    return scope.sum(
        (each, j) -> {
          Ball groups =
              Flows.batchRate(each, j).times(BatchSize.of(each, j).binomialMoments(n).at(n));
          return groups.isZero()
              ? groups
              : groups.times(n == 1 ? Flows.meanService(each, j) : shortest(n, each.service(j)));
        });
  }

  /** Returns the mean of the shortest of n services, n ≥ 2. */
  private static Ball shortest(int n, Law service) {
    double end = end(service);
    return integral(service, end, tail -> Math.pow(tail, n))
        .blurred(n * LawStatistics.FUNCTION_ERROR)
        .widened(Ball.of(service.survivalProbability(end)).pow(n - 1).times(service.stopLoss(end)));
  }

  /** Returns the mean of the longest service in a batch. Bonferroni's bounds give its far part. */
  private static Ball longest(BatchSize size, Law service) {
    double end = end(service);
    PowerSeries groups = size.binomialMoments(2);
    Ball far = Ball.of(service.stopLoss(end));
    return integral(service, end, size::any)
        .plus(groups.at(1).times(far))
        .blurred(2 * LawStatistics.FUNCTION_ERROR)
        .widened(groups.at(2).times(far).times(service.survivalProbability(end)));
  }

  private static double end(Law service) {
    double end = service.mean();
    while (service.survivalProbability(end) > FAR_TAIL * service.survivalProbability(0)) {
      end *= 2;
    }
    return end;
  }

  private static Ball integral(Law service, double end, DoubleUnaryOperator ofTail) {
    double[] points =
        LawStatistics.points(
            service.mean(), end, service.breakpoints().stream().mapToDouble(Double::doubleValue));
    return end == 0
        ? Ball.ZERO
        : Ball.of(
            Quadrature.FINE.integrateBounded(
                t -> ofTail.applyAsDouble(service.survivalProbability(t)), points));
  }
}
