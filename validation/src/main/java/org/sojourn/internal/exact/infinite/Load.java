package org.sojourn.internal.exact.infinite;

import static org.sojourn.core.internal.numerics.Approximation.EPSILON;

import org.sojourn.core.internal.numerics.Approximation;
import org.sojourn.core.internal.numerics.Magnitude;

/**
 * The results for infinite servers and Poisson arrivals that depend on nothing but the mean stay.
 *
 * @param rate λ, the rate at which customers come in
 * @param mean ρ, the mean number present
 */
record Load(Magnitude rate, Magnitude mean) {
  /** Returns ρ. */
  double value() {
    return mean.value();
  }

  /** Returns exp(−λt), the chance that nobody comes within t. */
  Approximation noArrival(double t) {
    return decayed(rate.times(t));
  }

  /** Returns exp(−x), for an x that may pass a double. */
  static Approximation decayed(Magnitude x) {
    return x.value() > 1e3 ? Approximation.exact(0) : x.approximation().times(-1).exp();
  }

  /** Returns e^ρ, the mean number of customers in a busy cycle. */
  Magnitude customersPerCycle() {
    return Magnitude.exp(mean.approximation());
  }

  /** Returns e^ρ − 1. */
  Magnitude customersAfterFirst() {
    return value() > 1
        ? customersPerCycle().minus(Magnitude.ONE)
        : Magnitude.of(Math.expm1(value())).widened(2 * mean.relativeError() + EPSILON);
  }

  Magnitude meanBusyPeriod() {
    return customersAfterFirst().over(rate);
  }

  Magnitude meanBusyCycle() {
    return customersPerCycle().over(rate);
  }

  /** Returns (n + ρ)ρⁿ⁻¹/n!, the mean entries into state n per cycle. */
  Magnitude entries(double n) {
    return n == 0 ? Magnitude.ONE : term(n - 1).plus(term(n));
  }

  /** Returns ρⁿ/n!. */
  Magnitude term(double n) {
    if (n <= 200 || mean.isZero()) {
      return n > 200 ? Magnitude.ZERO : mean.pow((long) n).over(Magnitude.factorial((int) n));
    }
    double logarithm =
        n * (1 + mean.log() - Math.log(n))
            - Math.log(2 * Math.PI * n) / 2
            - (1 - 1 / (30 * n * n)) / (12 * n);
    double error = n * (mean.relativeError() + 4 * EPSILON * (Math.abs(mean.log()) + Math.log(n)));
    return Magnitude.exp(new Approximation(logarithm, error));
  }

  /** Returns Σ ρⁿ/n! over n = first, first + step, and so on, for ρ up to 2. */
  Magnitude series(int first, int step) {
    Magnitude sum = Magnitude.ZERO;
    for (int n = first; n < 30; n += step) {
      sum = sum.plus(term(n));
    }
    return sum;
  }
}
