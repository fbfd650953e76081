package org.sojourn.internal.exact.mginf.cycle;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;

import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The results for infinite servers and Poisson arrivals that depend on nothing but the mean stay.
 *
 * @param rate λ, the rate at which customers come in
 * @param mean ρ, the mean number present
 */
public record OfferedLoad(Ball rate, Ball mean) {
  public static final String CLOSED_FORM = "M/G/inf closed form";

  /** Returns ρ. */
  double value() {
    return mean.value();
  }

  /** Returns exp(−λt), the chance that nobody comes within t. */
  Approximation noArrival(double t) {
    return decayed(rate.times(t));
  }

  /** Returns exp(−x), for an x that may pass a double. */
  static Approximation decayed(Ball x) {
    return x.value() > 1e3 ? Approximation.exact(0) : x.approximation().times(-1).exp();
  }

  /** Returns e^ρ, the mean number of customers in a busy cycle. */
  public Ball customersPerCycle() {
    return mean.exp();
  }

  /** Returns e^ρ − 1. */
  Ball customersAfterFirst() {
    return value() > 1
        ? customersPerCycle().minus(Ball.ONE)
        : Ball.of(Math.expm1(value())).blurred(2 * mean.relativeError() + EPSILON);
  }

  public Ball meanBusyPeriod() {
    return customersAfterFirst().over(rate);
  }

  public Ball meanBusyCycle() {
    return customersPerCycle().over(rate);
  }

  /** Returns (n + ρ)ρⁿ⁻¹/n!, the mean entries into state n per cycle. */
  public Ball entries(double n) {
    return n == 0 ? Ball.ONE : term(n - 1).plus(term(n));
  }

  /** Returns ρⁿ/n!. */
  Ball term(double n) {
    if (n <= 200 || mean.isZero()) {
      return n > 200 ? Ball.ZERO : mean.pow(n).over(Ball.factorial((int) n));
    }
    double logarithm =
        n * (1 + mean.logOfSize() - Math.log(n))
            - Math.log(2 * Math.PI * n) / 2
            - (1 - 1 / (30 * n * n)) / (12 * n);
    double error =
        n * (mean.relativeError() + 4 * EPSILON * (Math.abs(mean.logOfSize()) + Math.log(n)));
    return Ball.of(new Approximation(logarithm, error)).exp();
  }

  /** Returns Σ ρⁿ/n! over n = first, first + step, and so on, for ρ up to 2. */
  Ball series(int first, int step) {
    Ball sum = Ball.ZERO;
    for (int n = first; n < 30; n += step) {
      sum = sum.plus(term(n));
    }
    return sum;
  }
}
