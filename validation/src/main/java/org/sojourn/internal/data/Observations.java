package org.sojourn.internal.data;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Empirical;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.statistics.Groups;

/** The values of one variable in a log, in batches of whole cycles. They are computed on demand. */
final class Observations {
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

  /** Returns each batch's weight, and its sum of a function of the values. */
  Groups sums(DoubleUnaryOperator function) {
    int batches = batchStarts.length;
    Groups groups = new Groups();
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
      groups.add(total.value(), sum.value(), 0);
    }
    return groups;
  }

  double average(DoubleUnaryOperator function) {
    Groups groups = sums(function);
    return groups.first() / groups.weight();
  }

  double mean() {
    return average(x -> x);
  }

  /** Returns the sample variance, or for a time-weighted variable the variance over time. */
  double variance() {
    double mean = mean();
    double spread = average(x -> (x - mean) * (x - mean));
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
      if (average(x -> x <= middle ? 1 : 0) >= p) {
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
