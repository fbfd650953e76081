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

  /** The part of a tick carried over, so that stays shorter than a tick get their share. */
  private double phase = 0.5;

  Bins(Ruler ruler, double ticksPerWeight) {
    this.ruler = ruler;
    this.ticksPerWeight = ticksPerWeight;
  }

  @Override
  public void accept(double[] values, double[] weights, int count) {
    for (int i = 0; i < count; i++) {
      weight += weights[i];
      phase += weights[i] * ticksPerWeight;
      long ticks = (long) phase;
      phase -= (double) ticks;
      histogram.record(ruler.key(values[i]), ticks);
    }
  }

  @Override
  public void read(Unit unit, int metric) {
    unit.add(metric, weight, 0, 0);
    unit.add(metric, histogram.pairs());
    histogram.clear();
    phase = 0.5;
    weight = 0;
  }
}
