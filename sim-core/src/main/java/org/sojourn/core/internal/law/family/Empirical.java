package org.sojourn.core.internal.law.family;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.RadixSort;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.table.DurationSample;

/**
 * The law that takes each of a list of values with equal probability. The order of the list does
 * not matter, even to the variates drawn. It takes 9 to 13 bytes a value, and every distribution
 * function takes logarithmic time.
 */
public final class Empirical implements Law {
  private static final String NAME = "empirical";

  /** Partial sums are kept at every so many values. */
  private static final int STRIDE = 16;

  private final double[] sorted;
  private final @Nullable String origin;

  /** Where each distinct value starts. */
  private final int[] starts;

  /** At k, the sum of the values before index k·STRIDE. */
  private final double[] sumBefore;

  /** At k, the sum of the amounts by which later values exceed that at index k·STRIDE. */
  private final double[] excessAfter;

  private final double mean;
  private final double variance;

  private Empirical(double[] values, @Nullable String origin) {
    if (values.length == 0) {
      throw new InputException(NAME + ": there are no values; give at least one");
    }
    this.origin = origin;
    sorted = new double[values.length];
    Arrays.setAll(sorted, i -> ParameterCheck.nonNegative(NAME, "each value", values[i]));
    RadixSort.sort(sorted);
    int n = sorted.length;
    starts = IntStream.range(0, n).filter(i -> i == 0 || sorted[i] != sorted[i - 1]).toArray();
    sumBefore = new double[n / STRIDE + 1];
    excessAfter = new double[n / STRIDE + 1];
    CompensatedSum sum = new CompensatedSum();
    CompensatedSum excess = new CompensatedSum();
    for (int i = 1; i <= n; i++) {
      sum.add(sorted[i - 1]);
      if (i % STRIDE == 0) {
        sumBefore[i / STRIDE] = sum.value();
      }
      int back = n - i;
      excess.add(i == 1 ? 0 : (i - 1) * (sorted[back + 1] - sorted[back]));
      if (back % STRIDE == 0) {
        excessAfter[back / STRIDE] = excess.value();
      }
    }
    double average = starts.length == 1 ? sorted[0] : sum.value() / n;
    mean = ParameterCheck.nonNegative(NAME, "the mean", average);
    variance = average(x -> (x - average) * (x - average));
  }

  /** Returns the law of these values, which are copied. */
  public static Empirical of(double... values) {
    return new Empirical(values, null);
  }

  /** Returns the law of values from a file, whose text reads that file again. */
  public static Empirical of(DurationSample sample) {
    return new Empirical(sample.values(), sample.spelling());
  }

  /** Returns the number of values, repeats included. */
  public int size() {
    return sorted.length;
  }

  /** Returns the value of this rank, counted from 0 in increasing order. */
  public double value(int rank) {
    return sorted[rank];
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return variance;
  }

  @Override
  public double moment(int n) {
    ParameterCheck.order(n);
    return n == 1 ? mean : average(x -> Math.pow(x, n));
  }

  private double average(DoubleUnaryOperator function) {
    CompensatedSum sum = new CompensatedSum();
    for (int k = 0; k < starts.length; k++) {
      sum.add(repeats(k) * function.applyAsDouble(sorted[starts[k]]));
    }
    return sum.value() / sorted.length;
  }

  private int repeats(int distinct) {
    return (distinct + 1 < starts.length ? starts[distinct + 1] : sorted.length) - starts[distinct];
  }

  @Override
  public double cumulativeProbability(double x) {
    return (double) countUpTo(x) / sorted.length;
  }

  @Override
  public double survivalProbability(double x) {
    return (double) (sorted.length - countUpTo(x)) / sorted.length;
  }

  @Override
  public double quantile(double p) {
    ParameterCheck.level(p);
    int n = sorted.length;
    // The product may round either way across a whole number; the quotient decides, as in the cdf.
    int count = Math.max(1, (int) (p * n));
    return sorted[(double) count / n >= p ? count - 1 : count];
  }

  @Override
  public double stopLoss(double t) {
    int n = sorted.length;
    int i = countUpTo(t);
    double sum = 0;
    for (; i < n && i % STRIDE != 0; i++) {
      sum += sorted[i] - t;
    }
    return (i == n ? sum : sum + excessAfter[i / STRIDE] + (n - i) * (sorted[i] - t)) / n;
  }

  @Override
  public double limitedMean(double t) {
    int count = countUpTo(t);
    if (count == sorted.length) {
      return mean;
    }
    double sum = sumBefore[count / STRIDE];
    for (int i = count - count % STRIDE; i < count; i++) {
      sum += sorted[i];
    }
    return (sum + (sorted.length - count) * t) / sorted.length;
  }

  private int countUpTo(double x) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public double density(double x) {
    return 0;
  }

  @Override
  public List<Atom> atoms() {
    return new View<>(
        starts.length, k -> new Atom(sorted[starts[k]], (double) repeats(k) / sorted.length));
  }

  @Override
  public List<Double> breakpoints() {
    int skipped = sorted[0] == 0 ? 1 : 0;
    return new View<>(starts.length - skipped, k -> sorted[starts[k + skipped]]);
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    long twiceSize = 2L * sorted.length;
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        // A 63-bit fraction times the size: every value's chance is right to within 2⁻⁶³.
        block[i] = sorted[(int) Math.multiplyHigh(generator.nextLong() >>> 1, twiceSize)];
      }
    };
  }

  @Override
  public String specification() {
    return new SpecificationText(NAME).with("values", sorted).toString();
  }

  @Override
  public String toString() {
    return origin == null ? specification() : origin;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Empirical law && Arrays.equals(sorted, law.sorted);
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(sorted[sorted.length / 2]) + sorted.length;
  }

  /** A list computed on demand, since ten million boxed entries would not fit a small heap. */
  private static final class View<T> extends AbstractList<T> implements RandomAccess {
    private final int size;
    private final IntFunction<T> entry;

    View(int size, IntFunction<T> entry) {
      this.size = size;
      this.entry = entry;
    }

    @Override
    public T get(int index) {
      return entry.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
      return size;
    }
  }
}
