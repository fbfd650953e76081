package org.sojourn.simulation.internal.estimate;

import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Peakedness;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.adequacy.Adequacy;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.control.ControlState;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** Draws a metric's estimate from the sums of a run or of a log. */
public final class MetricEstimates {
  /** Controls may leave an error that rests on rare events, which this many groups must share. */
  private static final int MIN_EFFECTIVE = 8;

  private MetricEstimates() {}

  /**
   * Judges what a run has merged so far for one of its metrics. The estimate is the controlled one
   * if the run has controls, and their fit is narrower than the plain estimate and as trustworthy.
   */
  public static MetricEstimate of(
      Job job, int index, Adequacy.Rule need, RunState state, boolean stopsByPrecision) {
    Metric metric = job.metrics().get(index);
    Peakedness definition = Peakedness.of(job.network(), metric);
    MetricEstimate.Scaling scaling =
        new MetricEstimate.Scaling(definition.factor(), definition.offset());
    String obstacle = job.design().settings().get(index).obstacle();
    Sample sample =
        Sample.of(
            job, index, state, job.design().rare().isPresent() ? Estimator.RARE : Estimator.PLAIN);
    Inference own = state.accumulator(index).inference();
    MetricEstimate plain =
        new MetricEstimate(scaling, metric, need, own, sample, obstacle, stopsByPrecision, null);
    if (state.controls().isEmpty()
        || plain.isRare()
        || !need.meetsDetours(sample.customers(), ControlState.FEW_DRAWS)) {
      return plain;
    }
    Sample fitted = Sample.of(job, index, state, Estimator.CONTROLLED);
    double relevant =
        StatisticDefinition.of(metric).isProbability() ? Math.min(own.value(), 1 - own.value()) : 1;
    return state
        .controlled(index, plain.diagnostics(), relevant, fitted.spansLongServices())
        .filter(fit -> betters(fit, own))
        .map(
            fit ->
                new MetricEstimate(
                    scaling, metric, need, fit, fitted, obstacle, stopsByPrecision, plain))
        .filter(controlled -> controlled.quality().compareTo(plain.quality()) <= 0)
        .orElse(plain);
  }

  private static boolean betters(Inference fit, Inference plain) {
    return fit.standardError() < plain.standardError()
        && fit.diagnostics().effective() >= MIN_EFFECTIVE
        && Math.abs(fit.diagnostics().skew()) <= MetricEstimate.MILD_SKEW;
  }

  /** Judges so many groups of independent replications, which the caller has merged itself. */
  public static MetricEstimate ofReplications(
      Metric metric, Adequacy.Rule need, MetricAccumulator sums, double customers, long groups) {
    Sample sample = Sample.ofGroups("run", customers, groups, sums.curvature());
    return new MetricEstimate(
        new MetricEstimate.Scaling(1, 0), metric, need, sums.inference(), sample, "", false, null);
  }

  /** Judges groups of whole cycles in a log, exactly as those of a run are judged. */
  public static MetricEstimate ofLog(
      Metric metric,
      MetricEstimate.Scaling scaling,
      RunLength need,
      MetricAccumulator sums,
      double customers) {
    Inference inference = sums.inference();
    Sample sample =
        Sample.ofGroups("log", customers, inference.diagnostics().groups(), sums.curvature());
    return new MetricEstimate(scaling, metric, need, inference, sample, "", false, null);
  }
}
