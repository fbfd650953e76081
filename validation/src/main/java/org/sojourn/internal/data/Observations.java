package org.sojourn.internal.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Empirical;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.simulation.Interval;
import umontreal.ssj.probdist.StudentDist;

/** The values of one variable in a log, in batches of whole cycles. They are computed on demand. */
final class Observations {
  private static final int FEWEST_BATCHES = 10;

  /** A mean, with its 95% interval by batch means where the batches allow one. */
  record Average(double value, Optional<Interval> interval) {}

  private final int[] batchStarts;
  private final int size;
  private final IntToDoubleFunction value;
  private final double @Nullable [] weights;

  /** The weights, if any, are the times for which the values, whole numbers, lasted. */
  Observations(
      int[] batchStarts, int size, IntToDoubleFunction value, double @Nullable [] weights) {
    this.batchStarts = batchStarts;
    this.size = size;
    this.value = value;
    this.weights = weights;
  }

  boolean isEmpty() {
    return weights == null ? size == 0 : Arrays.stream(weights).sum() == 0;
  }

  Average average(DoubleUnaryOperator function) {
    int batches = batchStarts.length;
    double[] sums = new double[batches];
    double[] totals = new double[batches];
    for (int b = 0; b < batches; b++) {
      CompensatedSum sum = new CompensatedSum();
      CompensatedSum total = new CompensatedSum();
      for (int i = batchStarts[b]; i < (b + 1 < batches ? batchStarts[b + 1] : size); i++) {
        double weight = weights == null ? 1 : weights[i];
        if (weight > 0) {
          sum.add(weight * function.applyAsDouble(value.applyAsDouble(i)));
          total.add(weight);
        }
      }
      sums[b] = sum.value();
      totals[b] = total.value();
    }
    double total = Arrays.stream(totals).sum();
    double mean = Arrays.stream(sums).sum() / total;
    double squares =
        IntStream.range(0, batches).mapToDouble(b -> Math.pow(sums[b] - mean * totals[b], 2)).sum();
    // A value that shows in only a few batches is too rare for a normal interval.
    long showing = Arrays.stream(sums).filter(sum -> sum > 0).count();
    if (showing < FEWEST_BATCHES || !(squares > 0 && Double.isFinite(squares))) {
      return new Average(mean, Optional.empty());
    }
    double error = Math.sqrt(squares * batches / (batches - 1)) / total;
    double halfWidth = StudentDist.inverseF(batches - 1, 0.975) * error;
    return new Average(
        mean, Optional.of(new Interval(Math.max(0, mean - halfWidth), mean + halfWidth)));
  }

  double mean() {
    return average(x -> x).value();
  }

  /** Returns the sample variance, or for a time-weighted variable the variance over time. */
  double variance() {
    double mean = mean();
    double spread = average(x -> (x - mean) * (x - mean)).value();
    return weights == null ? spread * size / (size - 1) : spread;
  }

  double quantile(double p) {
    if (weights == null) {
      return law().quantile(p);
    }
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (average(x -> x <= middle ? 1 : 0).value() >= p) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns the law of values that are not weighted. */
  Empirical law() {
    return Empirical.of(IntStream.range(0, size).mapToDouble(value).toArray());
  }
}
