package org.sojourn.simulation.internal.measure;

import org.sojourn.core.internal.statistics.HistogramScale;
import org.sojourn.core.internal.statistics.SignedHistogram;
import org.sojourn.simulation.internal.engine.Observer;

/** The histogram behind a quantile. Durations are counted in ticks, since it counts in integers. */
final class QuantileHistogram implements Observer, MetricReader {
  private final SignedHistogram histogram = new SignedHistogram(SignedHistogram.FINE);
  private final HistogramScale scale;
  private final double ticksPerWeight;
  private double weight;

  /** The part of a tick carried over, so that stays shorter than a tick get their share. */
  private double phase = 0.5;

  QuantileHistogram(HistogramScale scale, double ticksPerWeight) {
    this.scale = scale;
    this.ticksPerWeight = ticksPerWeight;
  }

  @Override
  public void accept(double[] values, double[] weights, int count) {
    for (int i = 0; i < count; i++) {
      weight += weights[i];
      phase += weights[i] * ticksPerWeight;
      long ticks = (long) phase;
      phase -= (double) ticks;
      histogram.record(scale.key(values[i]), ticks);
    }
  }

  @Override
  public void read(BatchSums batchSums, int metric) {
    batchSums.add(metric, weight, 0, 0);
    batchSums.addHistogram(metric, histogram.pairs());
    histogram.clear();
    phase = 0.5;
    weight = 0;
  }
}
