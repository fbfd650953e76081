package org.sojourn.simulation.internal.measure;

import org.sojourn.core.internal.statistics.Ruler;
import org.sojourn.core.internal.statistics.SignedHistogram;
import org.sojourn.simulation.internal.engine.Probe;

/** The histogram behind a quantile. Durations are counted in ticks, since it counts in integers. */
final class Bins implements Probe, Gauge {
  private final SignedHistogram histogram = new SignedHistogram(SignedHistogram.FINE);
  private final Ruler ruler;
  private final double ticksPerWeight;
  private double weight;

  Bins(Ruler ruler, double ticksPerWeight) {
    this.ruler = ruler;
    this.ticksPerWeight = ticksPerWeight;
  }

  @Override
  public void accept(double[] values, double[] weights, int count) {
    for (int i = 0; i < count; i++) {
      weight += weights[i];
      histogram.record(ruler.key(values[i]), (long) (weights[i] * ticksPerWeight + 0.5));
    }
  }

  @Override
  public void read(Unit unit, int metric) {
    unit.add(metric, weight, 0, 0);
    unit.add(metric, histogram.pairs());
    histogram.clear();
    weight = 0;
  }
}
