package org.sojourn.internal.replay;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distribution;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.Peakedness;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Summand;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.adequacy.NetworkScales;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.estimate.MetricEstimate.Scaling;
import org.sojourn.simulation.internal.estimate.MetricEstimates;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** Reads any metric off a sample path. */
final class LogMeasurement {
  /** With fewer cycles, the batches are too short for their means to be near normal. */
  private static final int CYCLES_FOR_INTERVALS = 200;

  private static final double STABLE_LOAD = 1 - 1e-9;
  private static final double CONFIDENCE = 0.95;
  private static final double MUCH_LEFT_OUT = 0.25;

  private static final String NO_CYCLE =
      "the log has no complete cycle; its last busy period is left out, since later arrivals might"
          + " have lengthened it";
  private static final String NO_SPAN = "no time passes between the first arrival and the last";
  private static final String TOO_SHORT = "the log is too short to show this";

  private final LoggedCustomers customers;
  private final SamplePath path;
  private final @Nullable Model model;

  /** The queue that the log's own gaps and services make; null if no interval is to be given. */
  private final @Nullable NetworkScales scales;

  /**
   * Prepares to measure a path.
   *
   * @param model supplies the services, and the constants in the definition of peakedness
   * @param gaps the law of the gaps, if the arrivals are stationary
   */
  LogMeasurement(
      LoggedCustomers customers, SamplePath path, @Nullable Model model, @Nullable Law gaps) {
    this.customers = customers;
    this.path = path;
    this.model = model;
    scales =
        model != null && gaps != null && path.cycles() >= CYCLES_FOR_INTERVALS
            ? scales(gaps, model.nodes().get(0).service(), path.servers())
            : null;
  }

  private static @Nullable NetworkScales scales(Law gaps, Distribution service, int servers) {
    if (!(gaps.mean() > 0 && service.mean() < STABLE_LOAD * servers * gaps.mean())) {
      return null;
    }
    Network network = Network.of(Model.queue(gaps, service, servers));
    return new NetworkScales(network, new double[] {network.flow(0)});
  }

  Estimate of(Metric metric) {
    double argument = metric.argument();
    return switch (StatisticDefinition.of(metric).basis()) {
      case VARIABLE, PEAKEDNESS, RENEWAL_CYCLE -> withLastCycle(metric, ofVariable(metric));
      case STATE_ENTRIES -> plain((double) path.entries((int) argument) / path.cycles(), NO_CYCLE);
      case DEPARTURES ->
          plain(span() > 0 ? (double) path.departed() / span() : Double.NaN, NO_SPAN);
      case ARRIVALS -> plain(Double.NaN, "a log does not show who was turned away");
      case ABANDONMENTS ->
          plain(
              customers.hasOutcomes ? path.abandonment() : Double.NaN,
              "the log does not show who left without service; mark them with "
                  + Caller.choose("--abandoned", "Log.withAbandoned"));
      case SERVICE_STARTS ->
          average(
              RelatedMetrics.of(metric, Statistic.CDF, Variable.WAIT, argument),
              path.timesToService());
      case SERVER_TIME -> utilization();
      case RENEWAL_PATH -> plain(renewals(argument), TOO_SHORT);
      case EMPTY_START -> plain(emptyAfter(argument), TOO_SHORT);
    };
  }

  /** Those present and not waiting are the busy servers. */
  private Estimate utilization() {
    if (path.servers() == Node.INFINITE) {
      return plain(Double.NaN, "it needs a limited number of servers");
    }
    ToDoubleFunction<Variable> mean =
        count -> ofVariable(Metric.mean(count)).value().orElse(Double.NaN);
    return plain(
        (mean.applyAsDouble(Variable.IN_SYSTEM) - mean.applyAsDouble(Variable.IN_QUEUE))
            / path.servers(),
        NO_SPAN);
  }

  private Estimate withLastCycle(Metric metric, Estimate estimate) {
    double leftOut = (double) path.inLastBusyPeriod() / customers.count();
    return StatisticDefinition.isPerCycle(metric)
            && estimate.value().isPresent()
            && leftOut > MUCH_LEFT_OUT
            && path.inLastBusyPeriod() > 1
        ? new Estimate(
            estimate.value(), Optional.empty(), Optional.of(cutShort(leftOut)), Estimator.PLAIN)
        : estimate;
  }

  private String cutShort(double leftOut) {
    return "%sthe last busy period is left out as unfinished but holds %s%% of the customers, so the long cycles are missing"
        .formatted(
            path.servers() == Node.INFINITE ? "" : "with limited servers, ",
            Numbers.rounded(100 * leftOut, 3));
  }

  private Estimate ofVariable(Metric metric) {
    Variable variable = StatisticDefinition.variable(metric);
    Observations values = path.of(variable);
    if (values.isEmpty()) {
      String other = variable.isTimeWeighted() ? NO_SPAN : "nobody is served";
      return plain(Double.NaN, variable.isPerCycle() ? NO_CYCLE : other);
    }
    return switch (StatisticDefinition.of(metric).form()) {
      case AVERAGE -> average(metric, values);
      case VARIANCE, VARIANCE_RATE -> {
        double centre = values.average(RelatedMetrics.mean(metric, variable));
        yield Double.isFinite(values.besselCorrection())
            ? estimate(
                new Measure(metric, centre), new Scaling(values.besselCorrection(), 0), values)
            : plain(Double.NaN, "a variance needs two values");
      }
      case QUANTILE -> plain(values.quantile(metric), TOO_SHORT);
    };
  }

  /** A time counts as at most t if it passes t by no more than the log's rounding. */
  private Estimate average(Metric metric, Observations values) {
    if (Peakedness.appliesTo(metric)) {
      if (model == null) {
        return plain(Double.NaN, NO_SPAN);
      }
      Peakedness definition = Peakedness.of(Network.of(model), metric);
      Scaling scaling = new Scaling(definition.factor(), definition.offset());
      return estimate(new Measure(definition.transform(), 0), scaling, values);
    }
    Summand summand = StatisticDefinition.of(metric).summand();
    boolean compared = summand == Summand.AT_MOST || summand == Summand.ABOVE;
    double slack =
        compared && !StatisticDefinition.variable(metric).isCount() ? customers.rounding : 0;
    Metric rounded = RelatedMetrics.of(metric, metric.statistic(), metric.argument() + slack);
    return estimate(new Measure(rounded, 0), new Scaling(1, 0), values);
  }

  private Estimate estimate(Measure measure, Scaling scaling, Observations values) {
    MetricAccumulator sums = values.accumulate(measure);
    RunLength need = scales == null ? null : new RunLength(scales, measure.metric());
    return need == null || need.isCertain()
        ? plain(scaling.offset() + scaling.factor() * sums.inference().value(), TOO_SHORT)
        : MetricEstimates.ofLog(measure.metric(), scaling, need, sums, customers.count())
            .estimate(CONFIDENCE);
  }

  /** Counts the busy periods begun within t of each one that the log follows for so long. */
  private double renewals(double t) {
    long begun = 0;
    int first = 0;
    for (int next = 0; first <= path.cycles() && isSeen(path.start(first) + t); first++) {
      next = firstBegunAfter(path.start(first) + t, next);
      begun += next - first;
    }
    return (double) begun / first;
  }

  /** Looks at the system a time t after each busy period ends. */
  private double emptyAfter(double t) {
    long empty = 0;
    int cycle = 0;
    for (int next = 0; cycle < path.cycles() && isSeen(path.end(cycle) + t); cycle++) {
      double time = path.end(cycle) + t;
      next = firstBegunAfter(time, next);
      empty += next <= path.cycles() && path.end(next - 1) <= time + customers.rounding ? 1 : 0;
    }
    return (double) empty / cycle;
  }

  private int firstBegunAfter(double time, int from) {
    int cycle = from;
    while (cycle <= path.cycles() && path.start(cycle) <= time + customers.rounding) {
      cycle++;
    }
    return cycle;
  }

  private boolean isSeen(double time) {
    return time <= span() + customers.rounding;
  }

  private double span() {
    return customers.openSpan();
  }

  private static Estimate plain(double value, String whyMissing) {
    return Double.isNaN(value)
        ? new Estimate(
            OptionalDouble.empty(), Optional.empty(), Optional.of(whyMissing), Estimator.PLAIN)
        : new Estimate(
            OptionalDouble.of(value), Optional.empty(), Optional.empty(), Estimator.PLAIN);
  }
}
