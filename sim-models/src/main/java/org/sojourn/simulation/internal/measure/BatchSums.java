package org.sojourn.simulation.internal.measure;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.sojourn.core.internal.statistics.QuantileGroups;

/**
 * One independent observation of every metric: a group of whole cycles, or a batch. Each metric has
 * a weight and two sums, and a quantile has a histogram as well.
 */
public final class BatchSums {
  private static final long[] NO_PAIRS = {};

  private final double[] sums;
  private final long[][] histograms;

  /** Creates an observation of nothing. */
  public BatchSums(int metrics) {
    sums = new double[3 * metrics];
    histograms = new long[metrics][];
    Arrays.fill(histograms, NO_PAIRS);
  }

  /** Returns a metric's count of observations, or the time that they cover. */
  public double weight(int metric) {
    return sums[3 * metric];
  }

  /** Returns a metric's first sum. */
  public double first(int metric) {
    return sums[3 * metric + 1];
  }

  double second(int metric) {
    return sums[3 * metric + 2];
  }

  long[] histogram(int metric) {
    return histograms[metric];
  }

  void add(int metric, double weight, double first, double second) {
    sums[3 * metric] += weight;
    sums[3 * metric + 1] += first;
    sums[3 * metric + 2] += second;
  }

  void add(int metric, long[] pairs) {
    long[] earlier = histograms[metric];
    histograms[metric] = Arrays.copyOf(earlier, earlier.length + pairs.length);
    System.arraycopy(pairs, 0, histograms[metric], earlier.length, pairs.length);
  }

  /** Writes the observation. */
  public void write(DataOutput out) throws IOException {
    out.writeInt(histograms.length);
    for (double sum : sums) {
      out.writeDouble(sum);
    }
    for (long[] pairs : histograms) {
      QuantileGroups.writePairs(out, pairs);
    }
  }

  /** Reads what {@link #write} wrote. */
  public static BatchSums read(DataInput in) throws IOException {
    BatchSums batchSums = new BatchSums(in.readInt());
    for (int i = 0; i < batchSums.sums.length; i++) {
      batchSums.sums[i] = in.readDouble();
    }
    for (int i = 0; i < batchSums.histograms.length; i++) {
      batchSums.histograms[i] = QuantileGroups.readPairs(in);
    }
    return batchSums;
  }
}
