package org.sojourn.simulation.internal.measure;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.HistogramScale;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.QuantileGroups;

/** Merges histograms for one quantile. */
final class QuantileAccumulator implements MetricAccumulator {
  private final Groups weights = new Groups();
  private final QuantileGroups histograms;

  QuantileAccumulator(HistogramScale scale, double probability) {
    histograms = new QuantileGroups(scale, probability);
  }

  @Override
  public void add(BatchSums batchSums, int index) {
    histograms.add(weights.add(batchSums.weight(index), 0, 0), batchSums.histogram(index));
  }

  @Override
  public double weight() {
    return weights.weight();
  }

  @Override
  public Inference inference() {
    return histograms.inference();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    weights.write(out);
    histograms.write(out);
  }

  @Override
  public void read(DataInput in) throws IOException {
    weights.read(in);
    histograms.read(in);
  }
}
