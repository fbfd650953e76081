package org.sojourn.simulation.internal.measure;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.statistics.GroupDiagnostics;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.QuantileGroups;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.SmoothFunction;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.network.Network;

/** Everything merged so far about one metric, in constant memory. */
public final class MetricAccumulator {
  private final Measure measure;
  private final Groups groups = new Groups();
  private final @Nullable QuantileGroups quantiles;

  /** Creates an empty accumulator. */
  public MetricAccumulator(Measure measure) {
    this.measure = measure;
    quantiles =
        measure.metric().statistic() == Statistic.QUANTILE
            ? new QuantileGroups(measure.scale(), measure.metric().argument())
            : null;
  }

  /** Merges a unit's observation of this metric. */
  public void add(BatchSums batchSums, int index) {
    int group =
        groups.add(batchSums.weight(index), batchSums.first(index), batchSums.second(index));
    if (quantiles != null) {
      quantiles.add(group, batchSums.histogram(index));
    }
  }

  /** Returns the count of observations; for a time-weighted variable, of arrivals in that time. */
  public double observations(Network network) {
    return groups.weight()
        * (Measure.variable(measure.metric()).isTimeWeighted() ? network.arrivalRate() : 1);
  }

  /**
   * Returns how many observations are due on a quantile's short side; infinity for other metrics.
   */
  public double tailObservations(Network network) {
    double p = measure.metric().argument();
    return quantiles == null
        ? Double.POSITIVE_INFINITY
        : observations(network) * Math.min(p, 1 - p);
  }

  /** Returns, for a mean wait, the share of customers who waited. */
  public double delayedShare() {
    return groups.second() / groups.weight();
  }

  /**
   * Returns the part of a variance's error that its linear standard error leaves out: the squared
   * standard error of the mean, which is subtracted in it. Other metrics have 0.
   */
  public double curvature() {
    return measure.metric().statistic() == Statistic.VAR
        ? Math.pow(RatioInference.of(groups, SmoothFunction.RATIO).standardError(), 2)
        : 0;
  }

  /** Returns the estimate, which is good until the next merge. */
  public Inference inference() {
    if (quantiles != null) {
      return quantiles.inference();
    }
    RatioInference inference = RatioInference.of(groups, measure.form());
    double rounding = RatioInference.ROUNDING * measure.centre();
    if (Measure.isCentredOnMean(measure.metric())
        && groups.second() <= rounding * rounding * groups.weight()) {
      GroupDiagnostics seen =
          inference.diagnostics(); // A constant, whose spread is only that of rounding.
      return groups.weight() == 0
          ? inference
          : new RatioInference(
              0,
              0,
              new GroupDiagnostics(seen.groups(), 0, seen.degreesOfFreedom(), 0, seen.groups()),
              0);
    }
    return inference;
  }

  /** Writes the state. */
  public void write(DataOutput out) throws IOException {
    groups.write(out);
    if (quantiles != null) {
      quantiles.write(out);
    }
  }

  /** Takes on a written state. */
  public void read(DataInput in) throws IOException {
    groups.read(in);
    if (quantiles != null) {
      quantiles.read(in);
    }
  }
}
