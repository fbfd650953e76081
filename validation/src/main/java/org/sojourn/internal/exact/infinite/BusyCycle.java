package org.sojourn.internal.exact.infinite;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.Tabulation;
import org.sojourn.internal.exact.RandomVariable;
import org.sojourn.model.Statistic;

/**
 * The busy cycle Z: a busy period, and an independent exponential idle period.
 *
 * @param overrun the chance that the idle period is at most t and the cycle is not
 * @param tail P(Z &gt; t), with relative accuracy where that can be had
 */
record BusyCycle(
    RandomVariable busy,
    Load load,
    DoubleFunction<Approximation> overrun,
    DoubleFunction<Approximation> tail)
    implements RandomVariable {
  /** Returns the cycle of any M/G/∞ queue: P(Z &gt; t) solves Y = e^(−λt) + f∗Y. */
  static BusyCycle of(InfiniteServerQueue queue, RandomVariable busy) {
    DoubleUnaryOperator idle = t -> Math.exp(-queue.rate() * t);
    RenewalEquation equation =
        new RenewalEquation(queue, idle, new Tabulation(idle, new double[0]));
    ShiftedRenewalEquation shifted = new ShiftedRenewalEquation(queue, equation, true);
    return new BusyCycle(
        busy,
        queue.load(),
        equation::afterForcing,
        t -> shifted.solution(t, queue.load().noArrival(t)));
  }

  /** Returns the cycle whose overrun has a closed form. */
  static BusyCycle of(RandomVariable busy, Load load, DoubleFunction<Approximation> overrun) {
    return new BusyCycle(
        busy,
        load,
        overrun,
        t -> load.noArrival(t).plus(overrun.apply(t)).widened(Double.MIN_VALUE));
  }

  @Override
  public String method(Statistic statistic) {
    return busy.method(statistic);
  }

  @Override
  public double tailIndex() {
    return busy.tailIndex();
  }

  @Override
  public Ball moment(int n) {
    Ball moment = Ball.ONE;
    for (int k = 1; k <= n; k++) {
      moment = busy.moment(k).plus(moment.times(k).over(load.rate()));
    }
    return moment;
  }

  @Override
  public Ball variance() {
    return busy.variance().plus(Ball.ONE.over(load.rate().pow(2)));
  }

  @Override
  public Approximation transform(double s) {
    return busy.transform(s).times(load.rate().over(load.rate().plus(Ball.of(s))).approximation());
  }

  @Override
  public Approximation cdf(double t) {
    double idle = -Math.expm1(-load.rate().value() * t);
    return Approximation.relative(idle, idleError()).minus(overrun.apply(t));
  }

  @Override
  public Approximation survival(double t) {
    return tail.apply(t);
  }

  @Override
  public Approximation quantile(double p) {
    double rate = load.rate().value();
    DoubleFunction<Approximation> survival =
        t -> Approximation.relative(Math.exp(-rate * t), 40 * idleError()).plus(overrun.apply(t));
    return BusyPeriod.quantile(survival, p, load.meanBusyCycle().value(), 1 / rate);
  }

  private double idleError() {
    return load.rate().relativeError() + Approximation.EPSILON;
  }
}
