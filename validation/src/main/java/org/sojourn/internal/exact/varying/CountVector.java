package org.sojourn.internal.exact.varying;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Approximation;

/**
 * Weights on the counts from 0 to a ceiling, of which only the band that is not negligible is kept.
 * They are a distribution, or the integral of one over time. It is immutable.
 *
 * <p>The error has three parts. Each weight may be wrong by a share of itself. Beyond that, each
 * tail, or sum of the weights from some count upwards, may be wrong by a share of itself and by an
 * absolute amount.
 */
public final class CountVector implements CountLaw {
  private final int first;
  private final double[] weights;
  private final int ceiling;
  private final double relativeError;
  private final double tailError;
  private final double absoluteError;

  /** Takes over the array, which holds the weights from the first count on. */
  public CountVector(
      int first, double[] weights, int ceiling, double relativeError, double absoluteError) {
    this(first, weights, ceiling, relativeError, 0, absoluteError);
  }

  private CountVector(
      int first,
      double[] weights,
      int ceiling,
      double relativeError,
      double tailError,
      double absoluteError) {
    this.tailError = tailError;
    this.first = first;
    this.weights = weights;
    this.ceiling = ceiling;
    this.relativeError = relativeError;
    this.absoluteError = absoluteError;
  }

  /** Returns the law of a count that is certain. */
  public static CountVector at(int count, int ceiling) {
    return new CountVector(count, new double[] {1}, ceiling, 0, 0);
  }

  /** Returns the sum of one or more vectors with the same ceiling. */
  public static CountVector sum(List<CountVector> parts) {
    int first = parts.stream().mapToInt(CountVector::first).min().orElseThrow();
    int last = parts.stream().mapToInt(CountVector::last).max().orElseThrow();
    double[] sums = new double[last - first + 1];
    double relative = 0;
    double absolute = 0;
    for (CountVector part : parts) {
      for (int i = 0; i < part.weights.length; i++) {
        sums[part.first - first + i] += part.weights[i];
      }
      relative = Math.max(relative, part.relativeError);
      absolute += part.absoluteError;
    }
    relative += (parts.size() - 1) * Approximation.EPSILON;
    double ofTails = parts.stream().mapToDouble(CountVector::tailError).max().orElseThrow();
    return new CountVector(first, sums, parts.get(0).ceiling, relative, ofTails, absolute);
  }

  public int first() {
    return first;
  }

  public int last() {
    return first + weights.length - 1;
  }

  @Override
  public long ceiling() {
    return ceiling;
  }

  public double weight(int count) {
    return count < first || count > last() ? 0 : weights[count - first];
  }

  public double relativeError() {
    return relativeError;
  }

  public double tailError() {
    return tailError;
  }

  /** Returns the same weights with this relative error of their tails. */
  public CountVector withTailError(double share) {
    return new CountVector(first, weights, ceiling, relativeError, share, absoluteError);
  }

  public double absoluteError() {
    return absoluteError;
  }

  /** Returns the same weights with more absolute error. */
  public CountVector widened(double more) {
    return new CountVector(first, weights, ceiling, relativeError, tailError, absoluteError + more);
  }

  public CountVector times(double factor) {
    double[] scaled = Arrays.stream(weights).map(weight -> weight * factor).toArray();
    return new CountVector(
        first,
        scaled,
        ceiling,
        relativeError + Approximation.EPSILON,
        tailError,
        absoluteError * factor);
  }

  /** Returns the weights of (N − threshold)⁺. */
  public CountVector excess(int threshold) {
    int start = Math.max(0, first - threshold);
    double[] moved = new double[Math.max(0, last() - threshold) - start + 1];
    for (int n = first; n <= last(); n++) {
      moved[Math.max(0, n - threshold) - start] += weight(n);
    }
    double rounding = weights.length * Approximation.EPSILON;
    return new CountVector(
        start, moved, ceiling, relativeError + rounding, tailError, absoluteError);
  }

  /**
   * Returns the weighted sum of a function.
   *
   * @param variation a bound on |f(0)| plus all its rises and falls up to the ceiling. By parts,
   *     that is the most by which it magnifies the absolute error.
   */
  public Approximation sumOf(IntToDoubleFunction function, double variation) {
    CompensatedSum sum = new CompensatedSum();
    double size = 0;
    for (int i = 0; i < weights.length; i++) {
      double term = weights[i] == 0 ? 0 : weights[i] * function.applyAsDouble(first + i);
      sum.add(term);
      size += Math.abs(term);
    }
    return new Approximation(
        sum.value(),
        (relativeError + 4 * Approximation.EPSILON) * size
            + absoluteError * variation
            + ofTails(function));
  }

  private double ofTails(IntToDoubleFunction function) {
    double sum = 0;
    double tail = 0;
    for (int n = last(); n >= 1 && tailError > 0; n--) {
      tail += weight(n);
      sum += tail * Math.abs(function.applyAsDouble(n) - function.applyAsDouble(n - 1));
    }
    return tailError * Math.abs(sum);
  }

  @Override
  public Approximation moment(int order) {
    return sumOf(n -> Math.pow(n, order), Math.pow(ceiling, order));
  }

  /** Squares about the mean's centre exceed the variance by at most the square of its error. */
  @Override
  public Approximation variance() {
    Approximation mean = moment(1);
    double centre = mean.value();
    return sumOf(
            n -> (n - centre) * (n - centre), 2 * centre * centre + Math.pow(ceiling - centre, 2))
        .widened(mean.error() * mean.error());
  }

  @Override
  public Approximation transform(double s) {
    return sumOf(n -> Math.exp(-s * n), 2).widened(Double.MIN_VALUE);
  }

  @Override
  public Approximation pmf(double count) {
    return sumOf(n -> n == count ? 1 : 0, 2);
  }

  @Override
  public Approximation cdf(double count) {
    return sumOf(n -> n <= count ? 1 : 0, 2);
  }

  @Override
  public Approximation survival(double count) {
    return sumOf(n -> n > count ? 1 : 0, 1);
  }
}
