package org.sojourn.simulation.internal.measure;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.sojourn.core.internal.statistics.HistogramScale;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.PathProperties;
import org.sojourn.model.internal.network.Peakedness;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Summand;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.Observer;

/**
 * The plain estimator: it sums what a metric's {@link StatisticDefinition} says, and nothing else.
 *
 * @param metric the metric
 * @param centre for a variance, a guess at the mean; for a quantile, a guess at it
 */
public record Measure(Metric metric, double centre) implements MetricEstimator {
  /** Time-weighted histograms count this many ticks in a mean gap. */
  private static final double TICKS = 1 << 16;

  /** Returns the metric whose rough value a pilot should find as the centre, if one is needed. */
  public static Optional<Metric> centring(Metric metric) {
    return switch (StatisticDefinition.of(metric).form()) {
      case AVERAGE -> Optional.empty();
      case VARIANCE, VARIANCE_RATE ->
          Optional.of(RelatedMetrics.mean(metric, StatisticDefinition.variable(metric)));
      case QUANTILE -> Optional.of(metric);
    };
  }

  /** Transient metrics have nothing to attach: {@link TransientPaths} observes them. */
  @Override
  public MetricReader attach(Network network, CollectorSet collectors) {
    if (StatisticDefinition.isTransient(metric)) {
      return (batchSums, index) -> {};
    }
    Collector collector = collectors.watch(metric.node(), metric.customerClass());
    return switch (StatisticDefinition.of(metric).basis()) {
      case VARIABLE, RENEWAL_CYCLE -> ofVariable(network, collector);
      case PEAKEDNESS ->
          new Measure(Peakedness.of(network, metric).transform(), centre)
              .ofVariable(network, collector);
      case STATE_ENTRIES -> entries(collector, metric.argument());
      case DEPARTURES ->
          (batchSums, index) ->
              batchSums.add(
                  index,
                  collector.weight(Variable.IN_SYSTEM),
                  collector.weight(Variable.SOJOURN),
                  0);
      case ARRIVALS ->
          (batchSums, index) ->
              batchSums.add(index, (double) collector.offered(), (double) collector.lost(), 0);
      case ABANDONMENTS ->
          (batchSums, index) ->
              batchSums.add(index, (double) collector.offered(), (double) collector.abandoned(), 0);
      case SERVICE_STARTS -> serviceLevel(collector);
      case SERVER_TIME -> utilization(network, collector);
      case RENEWAL_PATH, EMPTY_START -> throw new AssertionError(metric);
    };
  }

  /** A mean is read off the totals that a collector keeps in any case, except that of the peak. */
  private MetricReader ofVariable(Network network, Collector collector) {
    Variable variable = StatisticDefinition.variable(metric);
    StatisticDefinition definition = StatisticDefinition.of(metric);
    if (definition.isQuantile()) {
      double ticks = variable.isTimeWeighted() ? TICKS * network.arrivalRate() : 1;
      return observer(collector, new QuantileHistogram(scale(), ticks));
    }
    return definition.summand() == Summand.VALUE
            && variable != Variable.PEAK
            && !followsLevel(network)
        ? mean(collector, variable)
        : observer(collector, sums());
  }

  /**
   * The totals credit a whole stay when it ends. Where a customer can be passed over a stay may
   * outlast many batches, or the run, so a count is integrated over time instead. A class's share
   * of those who wait under sharing is no count, and has only its total.
   */
  private boolean followsLevel(Network network) {
    Variable variable = StatisticDefinition.variable(metric);
    boolean isShare =
        variable == Variable.IN_QUEUE
            && metric.customerClass() != null
            && network.has(Feature.SHARING);
    return variable.isTimeWeighted() && !PathProperties.hasPromptStays(network) && !isShare;
  }

  /** Its weight is the arrivals whose outcome is known, so that the share never passes 1. */
  private MetricReader serviceLevel(Collector collector) {
    WeightedSums inTime = WeightedSums.between(-1, threshold());
    collector.attachToStarts(inTime);
    return (batchSums, index) -> {
      inTime.weight += (double) (collector.lost() + collector.abandoned());
      inTime.read(batchSums, index);
    };
  }

  /** Where the servers may be saturated they are counted over time, which cannot pass 1 either. */
  private MetricReader utilization(Network network, Collector collector) {
    int j = metric.node() == null ? 0 : network.indexOf(metric.node());
    int servers = network.node(j).servers();
    boolean ofAll = metric.customerClass() == null || network.classes().size() == 1;
    if (ofAll
        && (!PathProperties.hasPromptStays(network)
            || network.has(Feature.SHORTEST_QUEUE)
            || network.load(j) >= 1)) {
      return observer(collector, WeightedSums.shareOf(servers));
    }
    return (batchSums, index) ->
        batchSums.add(
            index, collector.weight(Variable.IN_SYSTEM), collector.busyTime() / servers, 0);
  }

  /**
   * Hands a source what must see the values of the metric's variable, and returns how to read it
   * off.
   *
   * @param timeScale for a time-weighted quantile, a duration that is short beside those observed
   */
  public MetricReader attach(Consumer<Observer> source, OptionalDouble timeScale) {
    if (StatisticDefinition.of(metric).isQuantile()) {
      QuantileHistogram histogram =
          new QuantileHistogram(
              scale(), timeScale.isPresent() ? TICKS / timeScale.getAsDouble() : 1);
      source.accept(histogram);
      return histogram;
    }
    WeightedSums sums = sums();
    source.accept(sums);
    return sums;
  }

  /** Returns the sums to take of a variable's values, for any of its statistics but a quantile. */
  public WeightedSums sums() {
    double x = metric.argument();
    return switch (StatisticDefinition.of(metric).summand()) {
      case VALUE -> WeightedSums.power(1);
      case POWER -> WeightedSums.power((int) x);
      case DEVIATION -> WeightedSums.about(centre);
      case AT_MOST -> WeightedSums.between(-1, threshold());
      case ABOVE -> WeightedSums.above(threshold());
      case EQUAL -> WeightedSums.between(x, x);
      case DECAY -> WeightedSums.transform(x);
      case BUCKET, COUNT, EVENT -> throw new IllegalStateException(metric + " sums no values");
    };
  }

  @Override
  public MetricAccumulator accumulator() {
    StatisticDefinition definition = StatisticDefinition.of(metric);
    return definition.isQuantile()
        ? new QuantileAccumulator(scale(), metric.argument())
        : new RatioAccumulator(definition.form(), centre);
  }

  private HistogramScale scale() {
    return new HistogramScale(centre, StatisticDefinition.variable(metric).isCount());
  }

  /** Returns the largest value that counts as at most t: a time may pass t by its rounding. */
  public double threshold() {
    return metric.argument()
        * (StatisticDefinition.variable(metric).isCount() ? 1 : 1 + RatioInference.ROUNDING);
  }

  private <T extends Observer & MetricReader> MetricReader observer(
      Collector collector, T observer) {
    collector.attach(StatisticDefinition.variable(metric), observer);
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
            switch (variable) {
              case WAIT -> (double) collector.delayed();
              case QUEUE_TIME -> (double) (collector.delayed() + collector.abandoned());
              default -> 0;
            });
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
