package org.sojourn.internal.exact.mginf.cycle;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.Tabulation;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.QuantileSearch;
import org.sojourn.model.Statistic;

/**
 * The busy cycle Z: a busy period, and an independent exponential idle period.
 *
 * @param busyTransform E[exp(−sB)]
 * @param overrun the chance that the idle period is at most t and the cycle is not
 * @param tail P(Z &gt; t), with relative accuracy where that can be had
 */
record BusyCycle(
    Marginal busy,
    DoubleFunction<Approximation> busyTransform,
    OfferedLoad load,
    DoubleFunction<Approximation> overrun,
    DoubleFunction<Approximation> tail) {
  /** Returns the cycle of any M/G/∞ queue: P(Z &gt; t) solves Y = e^(−λt) + f∗Y. */
  static BusyCycle of(InfiniteServerQueue queue, Marginal busy) {
    DoubleUnaryOperator idle = t -> Math.exp(-queue.rate() * t);
    RenewalEquation equation =
        new RenewalEquation(queue, idle, new Tabulation(idle, new double[0]));
    ShiftedRenewalEquation shifted = new ShiftedRenewalEquation(queue, equation, true);
    return new BusyCycle(
        busy,
        s -> queue.jointTransform(s, 1, 0),
        queue.load(),
        equation::afterForcing,
        t -> shifted.solution(t, queue.load().noArrival(t)));
  }

  /** Returns the law, each statistic of which is found as that of the busy period is. */
  Marginal marginal() {
    return new Marginal(busy.methodOf(Statistic.MOMENT))
        .moments(this::moment)
        .variance(this::variance)
        .withServiceTail(busy.tailIndex())
        .transformInDoubles(this::transform)
        .by(busy.methodOf(Statistic.MEAN))
        .mean(() -> moment(1))
        .by(busy.methodOf(Statistic.CDF))
        .timeInDoubles(this::cdf, tail, this::quantile);
  }

  private Ball moment(int n) {
    Ball moment = Ball.ONE;
    for (int k = 1; k <= n; k++) {
      moment = busy.moment(k).plus(moment.times(k).over(load.rate()));
    }
    return moment;
  }

  private Ball variance() {
    return busy.variance().plus(Ball.ONE.over(load.rate().pow(2)));
  }

  private Approximation transform(double s) {
    return busyTransform
        .apply(s)
        .times(load.rate().over(load.rate().plus(Ball.of(s))).approximation());
  }

  private Approximation cdf(double t) {
    double idle = -Math.expm1(-load.rate().value() * t);
    return Approximation.relative(idle, idleError()).minus(overrun.apply(t));
  }

  private Approximation quantile(double p) {
    double rate = load.rate().value();
    DoubleFunction<Approximation> survival =
        t -> Approximation.relative(Math.exp(-rate * t), 40 * idleError()).plus(overrun.apply(t));
    return QuantileSearch.fromSurvival(survival, p, load.meanBusyCycle().value(), 1 / rate);
  }

  private double idleError() {
    return load.rate().relativeError() + Approximation.EPSILON;
  }
}
