package org.sojourn.internal.exact.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;

/** Finds a quantile from a distribution function that has an error, at any scale. */
public final class QuantileSearch {
  /**
   * An inverted function is costly and good to ten digits, so the search for a quantile drops the
   * other bits of its argument, and finds its last steps remembered.
   */
  static final int DROPPED_BITS = 18;

  private static final long MAX_EXACT_COUNT = 1L << 40;

  private QuantileSearch() {}

  /** Returns a quantile of a variable whose mean may pass a double. */
  public static Approximation fromSurvival(
      DoubleFunction<Approximation> survival, double p, double mean, double scale) {
    if (mean < 1e280 * Math.min(1, scale)) {
      return Quantiles.fromSurvival(survival, p, mean);
    }
    Approximation last = survival.apply(Double.MAX_VALUE);
    return last.value() - last.error() > 1 - p
        ? Approximation.exact(Double.POSITIVE_INFINITY)
        : Quantiles.fromSurvival(survival, p, 1e280 * Math.min(1, scale));
  }

  static DoubleFunction<Approximation> remembered(DoubleFunction<Ball> function) {
    Map<Double, Approximation> values = new HashMap<>();
    return x -> values.computeIfAbsent(x, at -> function.apply(at).approximation());
  }

  static ExactValue ofTime(
      DoubleFunction<Approximation> cdf, double p, double typical, String how, int droppedBits) {
    Approximation found =
        Quantiles.fromCdf(
            x ->
                cdf.apply(
                    Double.longBitsToDouble(
                        Double.doubleToLongBits(x) >> droppedBits << droppedBits)),
            p,
            typical);
    Approximation quantile =
        found.widened(found.value() * Math.scalb(Approximation.EPSILON, droppedBits));
    if (quantile.value() <= quantile.error() && quantile.error() <= LawStatistics.TIE * typical) {
      Approximation atom = cdf.apply(0);
      if (atom.value() + atom.error() >= p) {
        return Exact.finite(0, quantile.value() + quantile.error(), how);
      }
    }
    if (Double.isNaN(quantile.value()) && isBeyondDouble(cdf, p)) {
      return Exact.finite(Double.POSITIVE_INFINITY, 0, how);
    }
    return Accuracy.quantile(quantile, false, how);
  }

  private static boolean isBeyondDouble(DoubleFunction<Approximation> cdf, double p) {
    Approximation last = cdf.apply(Double.MAX_VALUE);
    return last.value() + last.error() < p;
  }

  static ExactValue ofCount(DoubleFunction<Approximation> cdf, double p, String method) {
    // Where the function equals p to within its error, it is taken to have reached p.
    DoubleFunction<Approximation> generous =
        n -> cdf.apply(n).plus(cdf.apply(n).error()).widened(cdf.apply(n).error());
    if (cdf.apply((double) MAX_EXACT_COUNT).value() < p) {
      double guess = isBeyondDouble(cdf, p) ? Double.MAX_VALUE : (double) MAX_EXACT_COUNT;
      return ofTime(n -> cdf.apply(Math.floor(n)), p, guess, method, DROPPED_BITS);
    }
    Approximation quantile = Quantiles.ofCount(n -> generous.apply((double) n), p, MAX_EXACT_COUNT);
    return Accuracy.quantile(quantile, true, method);
  }
}
