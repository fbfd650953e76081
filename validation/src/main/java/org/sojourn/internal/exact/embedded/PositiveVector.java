package org.sojourn.internal.exact.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * A growing list of non-negative balls, which are also held as doubles on one scale, so that long
 * sums of products are quick. An entry that is too small for that scale keeps only its bound there.
 */
public final class PositiveVector {
  /** The largest entry is scaled to near 2^TOP, which leaves most of a double's range below it. */
  private static final int TOP = 300;

  /** Entries may grow by this power of 2 before rescaling. Their products still fit a double. */
  private static final int HEADROOM = 150;

  private final List<Ball> entries = new ArrayList<>();
  private double[] values = new double[16];
  private double[] errors = new double[16];
  private long exponent;
  private Ball total = Ball.ZERO;
  private Ball rest = Ball.ZERO;

  /** Returns so many entries of a function. */
  public static PositiveVector of(int size, IntFunction<Ball> entry) {
    PositiveVector vector = new PositiveVector();
    for (int i = 0; i < size; i++) {
      vector.add(entry.apply(i));
    }
    return vector;
  }

  /** Declares that no entry after the last is above this bound. Otherwise they are 0. */
  public PositiveVector thenAtMost(Ball bound) {
    rest = Ball.ZERO.widened(bound);
    return this;
  }

  public void add(Ball entry) {
    int size = entries.size();
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      errors = Arrays.copyOf(errors, 2 * size);
    }
    entries.add(entry);
    long wanted = entry.exponent() + Math.getExponent(Math.abs(entry.x()) + entry.radius()) - TOP;
    boolean rescales = !entry.isZero() && (total.isZero() || wanted > exponent + HEADROOM);
    exponent = rescales ? wanted : exponent;
    total = total.plus(entry);
    for (int i = rescales ? 0 : size; i <= size; i++) {
      Ball each = entries.get(i);
      long by = each.exponent() - exponent;
      values[i] = Math.max(0, Ball.shifted(each.x(), by));
      errors[i] = each.isZero() ? 0 : Ball.shifted(each.radius(), by) + Double.MIN_VALUE;
    }
  }

  public int size() {
    return entries.size();
  }

  public Ball get(int i) {
    return i < size() ? entries.get(i) : rest;
  }

  /** Returns entry i on the common scale. */
  public double scaledValue(int i) {
    return values[i];
  }

  /** Returns the error of entry i on the common scale. */
  public double scaledError(int i) {
    return errors[i];
  }

  /** Returns a number that was computed on the common scale. */
  public Ball unscaled(double value, double error) {
    return Ball.scaled(value, error, exponent);
  }

  /** Returns Σᵢ this(i)·other(offset + i). */
  public Ball correlation(PositiveVector other, int offset) {
    return dot(other, offset, 1, 0, Math.min(size(), other.size() - offset));
  }

  /** Returns Σᵢ this(i)·other(n − i), for n from the last index of this on. */
  public Ball convolution(PositiveVector other, int n) {
    return dot(other, n, -1, Math.max(0, n + 1 - other.size()), size());
  }

  /** Each addition rounds by a share of its partial sum, which bounds it (Higham, 2002, §3.3). */
  private Ball dot(PositiveVector other, int offset, int step, int from, int to) {
    double sum = 0;
    double error = 0;
    double partialSums = 0;
    for (int i = from, j = offset + step * from; i < to; i++, j += step) {
      sum += values[i] * other.values[j];
      error += values[i] * other.errors[j] + errors[i] * (other.values[j] + other.errors[j]);
      partialSums += sum;
    }
    double underflow = total.isZero() || to <= from ? 0 : 3.0 * (to - from) * Double.MIN_VALUE;
    error += Ball.ROUNDING * (partialSums + sum) + underflow;
    Ball within = Ball.scaled(sum, error, exponent + other.exponent);
    return to - from < size() ? within.plus(total.times(other.rest)) : within;
  }
}
