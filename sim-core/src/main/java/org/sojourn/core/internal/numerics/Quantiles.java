package org.sojourn.core.internal.numerics;

import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import org.sojourn.core.internal.numerics.ball.Approximation;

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
    Approximation estimate = root(excess, guess);
    double root = estimate.value();
    if (!Double.isFinite(root)) {
      return NONE;
    }
    if (root == 0 && excess.apply(0).value() >= excess.apply(0).error()) {
      return Approximation.exact(0);
    }
    double width = Math.max(estimate.error(), RESOLUTION * (root == 0 ? guess : root));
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

  /**
   * Returns the least whole number n with cdf(n) ≥ p, searching no further than {@code most}. Where
   * the function equals p to within its error it is taken to have reached p, and the error is 1.
   */
  public static Approximation ofCount(LongFunction<Approximation> cdf, double p, long most) {
    long low = least(cdf, p, 1, most);
    long high = low < 0 ? -1 : least(cdf, p, -1, most);
    long middle = low + (high - low) / 2;
    return high < 0 ? NONE : new Approximation((double) middle, (double) (high - middle));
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

  /** Returns the crossing, with a first guess at its error. */
  private static Approximation root(DoubleFunction<Approximation> excess, double guess) {
    double high = guess;
    double atHigh = excess.apply(high).value();
    double low = high;
    double atLow = atHigh;
    // Steps grow, since a quantile may lie hundreds of orders of magnitude from the guess. Upwards
    // they grow slowly, since a distribution function tends to cost more further out.
    for (double step = 1.5; atHigh < 0; step *= 1.2) {
      if (high == Double.MAX_VALUE) {
        return NONE;
      }
      low = high;
      atLow = atHigh;
      high = Math.min(high * step, Double.MAX_VALUE);
      atHigh = excess.apply(high).value();
    }
    if (atLow >= 0 && excess.apply(0).value() >= 0) {
      return Approximation.exact(0);
    }
    for (double step = 2; atLow >= 0 && low > 0; step *= 2) {
      high = low;
      atHigh = atLow;
      low = low / step;
      atLow = excess.apply(low).value();
    }
    return Double.isNaN(atLow + atHigh) ? NONE : narrow(excess, low, atLow, high, atHigh);
  }

  /** False position with the Illinois rule, and bisection where that stalls, as at a jump. */
  private static Approximation narrow(
      DoubleFunction<Approximation> excess, double low, double atLow, double high, double atHigh) {
    int lastSide = 0;
    int stalled = 0;
    double least = Double.POSITIVE_INFINITY;
    while (high - low > Math.max(RESOLUTION / 2 * high, Double.MIN_NORMAL)) {
      double margin = RESOLUTION / 8 * high;
      double x = low + (high - low) * (stalled >= 2 ? 0.5 : atLow / (atLow - atHigh));
      if (low > 0 && high > 4 * low) {
        x = Math.sqrt(low) * Math.sqrt(high);
      } else {
        x = Math.max(low + margin, Math.min(x, high - margin));
      }
      Approximation atX = excess.apply(x);
      double size = Math.abs(atX.value());
      if (Double.isNaN(size)) {
        return NONE;
      } else if (size < atX.error() / 64) {
        return new Approximation(x, Math.min(1, atX.error() / (atHigh - atLow)) * (high - low));
      } else if (atX.value() >= 0) {
        high = x;
        atHigh = atX.value();
        atLow /= lastSide > 0 ? 2 : 1;
        lastSide = 1;
      } else {
        low = x;
        atLow = atX.value();
        atHigh /= lastSide < 0 ? 2 : 1;
        lastSide = -1;
      }
      stalled = size < least / 2 ? 0 : stalled + 1;
      least = Math.min(least, size);
    }
    return new Approximation(high, high - low);
  }
}
