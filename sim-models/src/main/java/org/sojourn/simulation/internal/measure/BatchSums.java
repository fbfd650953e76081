package org.sojourn.simulation.internal.measure;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.sojourn.core.internal.statistics.QuantileGroups;

/**
 * One independent observation of every metric: a group of whole cycles, or a batch. Each metric has
 * a weight and as many sums as its estimator takes, and a quantile has a histogram as well.
 */
public final class BatchSums {
  private static final long[] NO_PAIRS = {};

  private static final double[] NO_SUMS = {};

  private final double[][] sums;
  private final long[][] histograms;

  /** Creates an observation of nothing. */
  public BatchSums(int metrics) {
    sums = new double[metrics][];
    Arrays.fill(sums, NO_SUMS);
    histograms = new long[metrics][];
    Arrays.fill(histograms, NO_PAIRS);
  }

  /** Returns a metric's count of observations, or the time that they cover. */
  public double weight(int metric) {
    return sum(metric, 0);
  }

  /** Returns a metric's first sum. */
  public double first(int metric) {
    return sum(metric, 1);
  }

  /** Returns one of a metric's sums, of which the weight is number 0. */
  public double sum(int metric, int number) {
    return number < sums[metric].length ? sums[metric][number] : 0;
  }

  long[] histogram(int metric) {
    return histograms[metric];
  }

  /** Adds to a metric's weight, and to its sums in turn. */
  public void add(int metric, double... amounts) {
    if (sums[metric].length < amounts.length) {
      sums[metric] = Arrays.copyOf(sums[metric], amounts.length);
    }
    for (int i = 0; i < amounts.length; i++) {
      sums[metric][i] += amounts[i];
    }
  }

  void addHistogram(int metric, long[] pairs) {
    long[] earlier = histograms[metric];
    histograms[metric] = Arrays.copyOf(earlier, earlier.length + pairs.length);
    System.arraycopy(pairs, 0, histograms[metric], earlier.length, pairs.length);
  }

  /** Writes the observation. */
  public void write(DataOutput out) throws IOException {
    out.writeInt(histograms.length);
    for (double[] ofMetric : sums) {
      out.writeInt(ofMetric.length);
      for (double sum : ofMetric) {
        out.writeDouble(sum);
      }
    }
    for (long[] pairs : histograms) {
      QuantileGroups.writePairs(out, pairs);
    }
  }

  /** Reads what {@link #write} wrote. */
  public static BatchSums read(DataInput in) throws IOException {
    BatchSums batchSums = new BatchSums(in.readInt());
    for (int i = 0; i < batchSums.sums.length; i++) {
      batchSums.sums[i] = new double[in.readInt()];
      for (int k = 0; k < batchSums.sums[i].length; k++) {
        batchSums.sums[i][k] = in.readDouble();
      }
    }
    for (int i = 0; i < batchSums.histograms.length; i++) {
      batchSums.histograms[i] = QuantileGroups.readPairs(in);
    }
    return batchSums;
  }
}
