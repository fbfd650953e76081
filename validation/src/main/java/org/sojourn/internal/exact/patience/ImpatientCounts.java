package org.sojourn.internal.exact.patience;

import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The moments of the counts in M/M/c+G. Given the offered wait V, the number waiting is Poisson
 * with mean λE[min(τ, V)] (Brandt and Brandt, 1999).
 */
record ImpatientCounts(OfferedWait offered, Ball lambda, Law patience) {
  Marginal inQueue(String method) {
    return new Marginal(method)
        .moments(n -> waiting(n).lastMoment())
        .variance(() -> countVariance(Ball.ZERO, Ball.ZERO));
  }

  /** Takes the law of the number present, given that a server is free. */
  Marginal present(String method, int servers, CountTable whileFree) {
    return new Marginal(method)
        .moments(
            n ->
                waiting(n)
                    .times(PowerSeries.exponential(n, servers))
                    .lastMoment()
                    .plus(offered.none().times(whileFree.moment(n))))
        .variance(
            () -> countVariance(Ball.of(servers).minus(whileFree.moment(1)), whileFree.variance()));
  }

  /** Returns E[E[min(τ, V)]ⁿ], the inner mean being over τ alone. */
  Ball powerOfLimitedMean(int n) {
    return offered.of(n, 0, x -> x == 0 ? 0 : Math.pow(patience.limitedMean(x) / x, n)).above(0);
  }

  /** Returns E[exp(tQ); V &gt; 0] for the number waiting Q, from its factorial moments. */
  private PowerSeries waiting(int order) {
    return PowerSeries.of(
            order,
            n ->
                n == 0
                    ? offered.survival(0)
                    : powerOfLimitedMean(n).times(lambda.pow(n)).over(Ball.factorial(n)))
        .ofCount();
  }

  /**
   * Returns the variance of a count that is the number waiting if V &gt; 0, and otherwise minus a
   * shortfall of this mean and variance. In overload the count is large and nearly constant, so
   * squares are taken about its mean at a typical V.
   */
  private Ball countVariance(Ball shortfall, Ball itsVariance) {
    Ball delayed = offered.survival(0);
    double typical = offered.of(1, 0, x -> 1).above(0).over(delayed).value();
    double limited = patience.limitedMean(typical);
    DoubleUnaryOperator slope =
        x -> x == typical ? 0 : Math.pow((patience.limitedMean(x) - limited) / (x - typical), 2);
    Ball spread = offered.of(2, typical, slope).above(0).over(delayed);
    // Each difference is off by a share of its two terms, and their mean size is at most √spread.
    double rounding = 2 * LawStatistics.FUNCTION_ERROR * limited;
    Ball squares =
        spread
            .widened(Ball.of(rounding * (2 * Math.sqrt(spread.size()) + rounding)))
            .times(lambda.squared());
    Ball mean = lambda.times(powerOfLimitedMean(1)).over(delayed);
    Ball ifDelayed = mean.plus(squares).minus(mean.minus(lambda.times(limited)).squared());
    Ball between = delayed.times(mean.plus(shortfall).squared());
    return delayed.times(ifDelayed).plus(offered.none().times(itsVariance.plus(between)));
  }
}
