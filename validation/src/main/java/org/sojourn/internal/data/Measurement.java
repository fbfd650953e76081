package org.sojourn.internal.data;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.Distribution;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.Peakedness;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.internal.adequacy.NetworkScales;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.estimate.MetricEstimate;

/** Reads any metric off a sample path. */
final class Measurement {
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

  private final Customers customers;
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
  Measurement(Customers customers, SamplePath path, @Nullable Model model, @Nullable Law gaps) {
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
    if (metric.variable() != null) {
      Estimate estimate = ofVariable(metric, metric.variable());
      double leftOut = (double) path.inLastBusyPeriod() / customers.count();
      return metric.variable().isPerCycle()
              && estimate.value().isPresent()
              && leftOut > MUCH_LEFT_OUT
              && path.inLastBusyPeriod() > 1
          ? new Estimate(estimate.value(), Optional.empty(), Optional.of(cutShort(leftOut)))
          : estimate;
    }
    double argument = metric.argument();
    return switch (metric.statistic()) {
      case ENTRIES -> plain((double) path.entries((int) argument) / path.cycles(), NO_CYCLE);
      case THROUGHPUT ->
          plain(customers.span() > 0 ? path.departed() / customers.span() : Double.NaN, NO_SPAN);
      case LOSS -> plain(Double.NaN, "a log does not show who was turned away");
      case RENEWALS -> plain(renewals(argument), TOO_SHORT);
      case EMPTY -> plain(emptyAfter(argument), TOO_SHORT);
      case RENEWALS_VARIANCE_RATE -> {
        Observations cycles = path.of(Variable.BUSY_CYCLE);
        yield plain(cycles.variance() / Math.pow(cycles.mean(), 3), TOO_SHORT);
      }
      default -> plain(Double.NaN, "this cannot be measured in a log");
    };
  }

  private String cutShort(double leftOut) {
    return "%sthe last busy period is left out as unfinished but holds %s%% of the customers, so the long cycles are missing"
        .formatted(
            path.servers() == Node.INFINITE ? "" : "with limited servers, ",
            Numbers.rounded(100 * leftOut, 3));
  }

  private Estimate ofVariable(Metric metric, Variable variable) {
    Observations values = path.of(variable);
    if (values.isEmpty()) {
      return plain(Double.NaN, variable.isPerCycle() ? NO_CYCLE : NO_SPAN);
    }
    double a = metric.argument();
    double limit = variable.isCount() ? a : a + customers.rounding;
    return switch (metric.statistic()) {
      case MEAN -> average(metric, values, x -> x);
      case MOMENT -> average(metric, values, x -> Math.pow(x, a));
      case CDF -> average(metric, values, x -> x <= limit ? 1 : 0);
      case SURVIVAL -> average(metric, values, x -> x > limit ? 1 : 0);
      case PMF -> average(metric, values, x -> x == a ? 1 : 0);
      case LST -> average(metric, values, x -> Math.exp(-a * x));
      case VAR -> plain(values.variance(), "a variance needs two values");
      case QUANTILE -> plain(values.quantile(a), TOO_SHORT);
      default -> peakedness(metric);
    };
  }

  private Estimate peakedness(Metric metric) {
    if (model == null || !Peakedness.appliesTo(metric)) {
      return plain(Double.NaN, NO_SPAN);
    }
    Peakedness definition = Peakedness.of(Network.of(model), metric);
    double transform = of(definition.transform()).value().orElse(Double.NaN);
    return plain(definition.offset() + definition.factor() * transform, TOO_SHORT);
  }

  private Estimate average(Metric metric, Observations values, DoubleUnaryOperator function) {
    Groups sums = values.sums(function);
    RunLength need = scales == null ? null : new RunLength(scales, metric);
    return need == null || need.isCertain()
        ? plain(sums.first() / sums.weight(), TOO_SHORT)
        : MetricEstimate.ofLog(metric, need, sums, customers.count()).estimate(CONFIDENCE);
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
    return time <= customers.span() + customers.rounding;
  }

  private static Estimate plain(double value, String whyMissing) {
    return Double.isNaN(value)
        ? new Estimate(OptionalDouble.empty(), Optional.empty(), Optional.of(whyMissing))
        : new Estimate(OptionalDouble.of(value), Optional.empty(), Optional.empty());
  }
}
