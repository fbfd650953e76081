package org.sojourn.core.internal.numerics;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;

/**
 * Quantiles of a non-negative variable from a distribution function known only approximately. The
 * error spans every point that the function's own error leaves possible, so it is wide where the
 * function is flat, and infinite if the quantile cannot be bracketed.
 */
public final class Quantiles {
  private static final Approximation NONE = new Approximation(Double.NaN, Double.POSITIVE_INFINITY);
  private static final double RESOLUTION = 1e-14;

  private Quantiles() {}

  /** Returns the least x with cdf(x) ≥ p. The search starts from a positive guess. */
  public static Approximation fromCdf(DoubleFunction<Approximation> cdf, double p, double guess) {
    return crossing(x -> cdf.apply(x).plus(-p), guess);
  }

  /** Returns the least x with survival(x) ≤ 1 − p, which is the better form for p near 1. */
  public static Approximation fromSurvival(
      DoubleFunction<Approximation> survival, double p, double guess) {
    return crossing(x -> survival.apply(x).times(-1).plus(1 - p), guess);
  }

  /** Returns the least x ≥ 0 at which an increasing function is 0 or more. */
  public static Approximation crossing(DoubleFunction<Approximation> excess, double guess) {
    double root = root(x -> excess.apply(x).value(), guess);
    if (!Double.isFinite(root)) {
      return NONE;
    }
    double width = RESOLUTION * Math.max(root, root == 0 ? guess : Double.MIN_NORMAL);
    Approximation atRoot = excess.apply(root);
    if (root == 0 && atRoot.value() >= atRoot.error()) {
      return Approximation.exact(0);
    }
    for (int i = 0; i < 40; i++, width *= 4) {
      Approximation above = excess.apply(root + width);
      if (above.value() >= above.error()) {
        Approximation below = root > width ? excess.apply(root - width) : Approximation.exact(-1);
        if (below.value() < -below.error()) {
          return new Approximation(root, width);
        }
      }
    }
    return NONE;
  }

  /** Returns the least whole number n with cdf(n) ≥ p, searching no further than {@code most}. */
  public static Approximation ofCount(LongFunction<Approximation> cdf, double p, long most) {
    long value = least(cdf, p, 0, most);
    long high = value < 0 ? -1 : least(cdf, p, -1, most);
    return high < 0
        ? NONE
        : new Approximation(
            (double) value, (double) Math.max(high - value, value - least(cdf, p, 1, most)));
  }

  private static long least(LongFunction<Approximation> cdf, double p, int errorSign, long most) {
    long low = -1;
    long high = 0;
    while (!reaches(cdf.apply(high), p, errorSign)) {
      if (high == most) {
        return -1;
      }
      low = high;
      high = high > most / 2 ? most : Math.min(most, 2 * high + 1);
    }
    while (high - low > 1) {
      long middle = low + (high - low) / 2;
      if (reaches(cdf.apply(middle), p, errorSign)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static boolean reaches(Approximation probability, double p, int errorSign) {
    return probability.value() + errorSign * probability.error() >= p;
  }

  private static double root(DoubleUnaryOperator excess, double guess) {
    double high = guess;
    double atHigh = excess.applyAsDouble(high);
    double low = high;
    double atLow = atHigh;
    // Steps grow, since a quantile may lie hundreds of orders of magnitude from the guess. Upwards
    // they grow slowly, since a distribution function tends to cost more further out.
    for (double step = 1.5; atHigh < 0; step *= 1.2) {
      if (high == Double.MAX_VALUE) {
        return Double.NaN;
      }
      low = high;
      atLow = atHigh;
      high = Math.min(high * step, Double.MAX_VALUE);
      atHigh = excess.applyAsDouble(high);
    }
    if (atLow >= 0 && excess.applyAsDouble(0) >= 0) {
      return 0;
    }
    for (double step = 2; atLow >= 0 && low > 0; step *= 2) {
      high = low;
      atHigh = atLow;
      low = low / step;
      atLow = excess.applyAsDouble(low);
    }
    // False position with the Illinois rule; every third step bisects, which jumps need.
    int lastSide = 0;
    for (int i = 0; high - low > Math.max(RESOLUTION / 2 * high, Double.MIN_NORMAL); i++) {
      double x = low + (high - low) * (atLow / (atLow - atHigh));
      double margin = RESOLUTION / 8 * high;
      if (low > 0 && high > 4 * low) {
        x = Math.sqrt(low) * Math.sqrt(high);
      } else if (i % 3 == 2 || Double.isNaN(x)) {
        x = low + (high - low) / 2;
      } else {
        x = Math.max(low + margin, Math.min(x, high - margin));
      }
      double atX = excess.applyAsDouble(x);
      if (Double.isNaN(atX)) {
        return Double.NaN;
      } else if (atX >= 0) {
        high = x;
        atHigh = atX;
        atLow /= lastSide > 0 ? 2 : 1;
        lastSide = 1;
      } else {
        low = x;
        atLow = atX;
        atHigh /= lastSide < 0 ? 2 : 1;
        lastSide = -1;
      }
    }
    return Double.isNaN(atLow + atHigh) ? Double.NaN : high;
  }
}
