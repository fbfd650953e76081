package org.sojourn.internal.replay;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.RadixSort;
import umontreal.ssj.probdist.NormalDist;

/**
 * The correlation of neighbours in a series of lengths of time. Each length x counts as ψ(x) = 1/(1
 * + x/mean), which lies in (0, 1], so that no outlier decides it.
 */
final class SerialCorrelation {
  private final IntToDoubleFunction length;
  private final int count;
  private final double mean;
  private final double variance;
  private final double value;

  SerialCorrelation(IntToDoubleFunction length, int count) {
    this.length = length;
    this.count = count;
    mean = average(length);
    double centre = average(i -> psi(length.applyAsDouble(i)));
    double products = 0;
    double squares = 0;
    double previous = 0;
    for (int i = 0; i < count; i++) {
      double deviation = psi(length.applyAsDouble(i)) - centre;
      products += previous * deviation;
      squares += deviation * deviation;
      previous = deviation;
    }
    variance = squares / count;
    boolean varies =
        IntStream.range(1, count).anyMatch(i -> length.applyAsDouble(i) != length.applyAsDouble(0));
    value = varies && squares > 0 ? products / squares : 0;
  }

  double value() {
    return value;
  }

  /**
   * Returns the part of the correlation that rounding cannot explain, where the lengths are the
   * gaps between recorded instants, in whole ticks of the clock.
   *
   * <p>Let the true gaps be independent. Given where an instant lies within its tick, the recorded
   * gaps before and after it are independent too; the later it lies, the shorter the first and the
   * longer the second. So their covariance is at most 0, by Chebyshev's integral inequality.
   *
   * <p>It is at least −s², where s is the standard deviation of the mean of ψ given that place. A
   * true gap between k and k + 1 is recorded as one of the two. If such gaps make up shares uₖ and
   * vₖ of the log as k and as k + 1, Minkowski's inequality gives s ≤ Σ Δₖ √(uₖvₖ), with Δₖ = ψ(k)
   * − ψ(k + 1). The recorded shares pₖ ≥ uₖ + vₖ₋₁ bound this sum in two ways: by √(uₖvₖ) ≤
   * √(pₖpₖ₊₁), and by √(uₖvₖ) ≤ (uₖ + vₖ)/2.
   */
  double beyondRounding() {
    if (value >= 0) {
      return value;
    }
    double[] sorted = IntStream.range(0, count).mapToDouble(length).toArray();
    RadixSort.sort(sorted);
    double byProducts = 0;
    double bySums = 0;
    double shareBelow = 0;
    int end;
    for (int start = 0; start < count; start = end) {
      double k = sorted[start];
      end = start;
      while (end < count && sorted[end] == k) {
        end++;
      }
      double share = (double) (end - start) / count;
      double stepDown = start > 0 && sorted[start - 1] == k - 1 ? psi(k - 1) - psi(k) : 0;
      double stepUp = end < count && sorted[end] == k + 1 ? psi(k) - psi(k + 1) : 0;
      byProducts += stepDown * Math.sqrt(shareBelow * share);
      bySums += Math.max(stepDown, stepUp) * share / 2;
      shareBelow = share;
    }
    double s = Math.min(byProducts, bySums);
    return Math.min(0, value + s * s / variance);
  }

  /** Returns the chance of a correlation so far from its mean, −1/n, among independent values. */
  static double pValue(double correlation, int count) {
    return 2 * NormalDist.barF01(Math.abs(correlation + 1.0 / count) * Math.sqrt(count));
  }

  private double psi(double x) {
    return 1 / (1 + x / mean);
  }

  private double average(IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum() / count;
  }
}
