package org.sojourn.simulation.internal.measure;

import java.util.Objects;
import org.sojourn.core.internal.statistics.HistogramScale;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.SmoothFunction;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.Peakedness;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.Observer;

/**
 * How a metric is simulated: what is summed, and what function of the sums it is. A new statistic
 * is added here.
 *
 * @param metric the metric
 * @param centre for a variance, a guess at the mean; for a quantile, a guess at it
 */
public record Measure(Metric metric, double centre) {
  /** Time-weighted histograms count this many ticks in a mean gap. */
  private static final double TICKS = 1 << 16;

  /** Whether a metric needs paths of its own from an empty start. */
  public static boolean isTransient(Metric metric) {
    return metric.statistic() == Statistic.RENEWALS || metric.statistic() == Statistic.EMPTY;
  }

  /** Whether a metric has one observation for each busy cycle of its collector. */
  public static boolean isPerCycle(Metric metric) {
    return metric.statistic() == Statistic.ENTRIES || variable(metric).isPerCycle();
  }

  /** Returns the variable whose sampling behaviour a metric shares. */
  public static Variable variable(Metric metric) {
    return switch (metric.statistic()) {
      case RENEWALS_VARIANCE_RATE -> Variable.BUSY_CYCLE;
      default -> Objects.requireNonNullElse(metric.variable(), Variable.IN_SYSTEM);
    };
  }

  /** Returns the metric whose rough value a pilot should find as the centre; itself if none. */
  public static Metric centring(Metric metric) {
    return isCentredOnMean(metric)
        ? new Metric(Statistic.MEAN, variable(metric), metric.node(), 0)
        : metric;
  }

  /** Whether a metric's sums are taken about a guess at the mean. */
  public static boolean isCentredOnMean(Metric metric) {
    return metric.statistic() == Statistic.VAR
        || metric.statistic() == Statistic.RENEWALS_VARIANCE_RATE;
  }

  /** Attaches what the metric needs, and no more. Transient metrics have nothing to attach. */
  public MetricReader attach(Network network, CollectorSet collectors) {
    if (isTransient(metric)) {
      return (batchSums, index) -> {};
    }
    Collector collector = collectors.watch(metric.node());
    Variable variable = variable(metric);
    double x = metric.argument();
    return switch (metric.statistic()) {
      case MEAN ->
          variable == Variable.PEAK
              ? observer(collector, WeightedSums.power(1))
              : mean(collector, variable);
      case VAR, RENEWALS_VARIANCE_RATE -> observer(collector, WeightedSums.about(centre));
      case MOMENT -> observer(collector, WeightedSums.power((int) x));
      case CDF -> observer(collector, WeightedSums.between(-1, threshold()));
      case SURVIVAL -> observer(collector, WeightedSums.above(threshold()));
      case PMF -> observer(collector, WeightedSums.between(x, x));
      case LST -> observer(collector, WeightedSums.transform(x));
      case PEAKEDNESS, MODIFIED_PEAKEDNESS ->
          observer(
              collector,
              WeightedSums.transform(Peakedness.of(network, metric).transform().argument()));
      case QUANTILE ->
          observer(
              collector,
              new QuantileHistogram(
                  scale(), variable.isTimeWeighted() ? TICKS * network.arrivalRate() : 1));
      case ENTRIES -> entries(collector, x);
      case THROUGHPUT ->
          (batchSums, index) ->
              batchSums.add(
                  index,
                  collector.weight(Variable.IN_SYSTEM),
                  collector.weight(Variable.SOJOURN),
                  0);
      case LOSS ->
          (batchSums, index) ->
              batchSums.add(index, (double) collector.offered(), (double) collector.lost(), 0);
      case RENEWALS, EMPTY -> throw new AssertionError(metric);
    };
  }

  SmoothFunction form() {
    if (metric.statistic() != Statistic.RENEWALS_VARIANCE_RATE) {
      return metric.statistic() == Statistic.VAR ? SmoothFunction.VARIANCE : SmoothFunction.RATIO;
    }
    return (a, b) -> { // Var Z / E[Z]³
      double mean = centre + a;
      double perCube = 1 / (mean * mean * mean);
      double rate = SmoothFunction.VARIANCE.at(a, b).value() * perCube;
      return new SmoothFunction.Tangent(rate, -2 * a * perCube - 3 * rate / mean, perCube);
    };
  }

  HistogramScale scale() {
    return new HistogramScale(centre, variable(metric).isCount());
  }

  /** Returns the largest value that counts as at most t: a time may pass t by its rounding. */
  private double threshold() {
    return metric.argument() * (variable(metric).isCount() ? 1 : 1 + RatioInference.ROUNDING);
  }

  private <T extends Observer & MetricReader> MetricReader observer(
      Collector collector, T observer) {
    collector.attach(variable(metric), observer);
    return observer;
  }

  /** The second sum of a mean wait counts those who waited, which tells whether waits are rare. */
  private static MetricReader mean(Collector collector, Variable variable) {
    collector.require(variable);
    return (batchSums, index) ->
        batchSums.add(
            index,
            collector.weight(variable),
            collector.total(variable),
            variable == Variable.WAIT ? (double) collector.delayed() : 0);
  }

  private static MetricReader entries(Collector collector, double state) {
    WeightedSums entered = WeightedSums.between(state, state);
    collector.attachToEntries(entered);
    return (batchSums, index) -> {
      entered.weight = collector.weight(Variable.BUSY_PERIOD);
      entered.read(batchSums, index);
    };
  }
}
