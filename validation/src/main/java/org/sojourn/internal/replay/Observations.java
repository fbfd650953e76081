package org.sojourn.internal.replay;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.MetricAccumulator;
import org.sojourn.simulation.internal.measure.WeightedSums;

/** The values of one variable in a log, in batches of whole cycles. They are computed on demand. */
final class Observations {
  private static final int BLOCK = 1 << 10;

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

  /** Passes the values to a measure, as an engine would, with one observation for each batch. */
  MetricAccumulator accumulate(Measure measure) {
    WeightedSums sums = measure.sums();
    MetricAccumulator accumulator = measure.accumulator();
    double[] values = new double[BLOCK];
    double[] lasting = new double[BLOCK];
    for (int b = 0; b < batchStarts.length; b++) {
      int end = b + 1 < batchStarts.length ? batchStarts[b + 1] : size;
      for (int from = batchStarts[b]; from < end; from += BLOCK) {
        int count = Math.min(BLOCK, end - from);
        for (int k = 0; k < count; k++) {
          values[k] = value.applyAsDouble(from + k);
          lasting[k] = weights == null ? 1 : weights[from + k];
        }
        sums.accept(values, lasting, count);
      }
      BatchSums batch = new BatchSums(1);
      sums.read(batch, 0);
      accumulator.add(batch, 0);
    }
    return accumulator;
  }

  /** Returns the value of an average. */
  double average(Metric metric) {
    return accumulate(new Measure(metric, 0)).inference().value();
  }

  /** Returns the factor that makes a variance unbiased; 1 for one over time. */
  double besselCorrection() {
    return weights == null ? size / (size - 1.0) : 1;
  }

  /** A log is at hand as a whole, so its quantile is exact, and needs no histogram. */
  double quantile(Metric metric) {
    if (weights == null) {
      return law().quantile(metric.argument());
    }
    return Quantiles.ofCount(
            n -> Approximation.exact(average(RelatedMetrics.of(metric, Statistic.CDF, (double) n))),
            metric.argument(),
            size)
        .value();
  }

  /** Returns the law of values that are not weighted. */
  Empirical law() {
    return Empirical.of(IntStream.range(0, size).mapToDouble(value).toArray());
  }
}
