package org.sojourn.simulation.internal.measure;

import java.util.Objects;
import org.sojourn.core.internal.statistics.Form;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.Ruler;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.Network;
import org.sojourn.model.internal.Peakedness;
import org.sojourn.simulation.internal.engine.Probe;
import org.sojourn.simulation.internal.engine.Scope;
import org.sojourn.simulation.internal.engine.Scopes;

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

  /** Whether a metric has one observation for each busy cycle of its scope. */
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
  public Gauge attach(Network network, Scopes scopes) {
    if (isTransient(metric)) {
      return (unit, index) -> {};
    }
    Scope scope = scopes.watch(metric.node());
    Variable variable = variable(metric);
    double x = metric.argument();
    return switch (metric.statistic()) {
      case MEAN -> variable == Variable.PEAK ? probe(scope, Sums.power(1)) : mean(scope, variable);
      case VAR, RENEWALS_VARIANCE_RATE -> probe(scope, Sums.about(centre));
      case MOMENT -> probe(scope, Sums.power((int) x));
      case CDF -> probe(scope, Sums.between(-1, threshold()));
      case SURVIVAL -> probe(scope, Sums.above(threshold()));
      case PMF -> probe(scope, Sums.between(x, x));
      case LST -> probe(scope, Sums.transform(x));
      case PEAKEDNESS, MODIFIED_PEAKEDNESS ->
          probe(scope, Sums.transform(Peakedness.of(network, metric).transform().argument()));
      case QUANTILE ->
          probe(
              scope,
              new Bins(ruler(), variable.isTimeWeighted() ? TICKS * network.arrivalRate() : 1));
      case ENTRIES -> entries(scope, x);
      case THROUGHPUT ->
          (unit, index) ->
              unit.add(index, scope.weight(Variable.IN_SYSTEM), scope.weight(Variable.SOJOURN), 0);
      case LOSS ->
          (unit, index) -> unit.add(index, (double) scope.offered(), (double) scope.lost(), 0);
      case RENEWALS, EMPTY -> throw new AssertionError(metric);
    };
  }

  Form form() {
    if (metric.statistic() != Statistic.RENEWALS_VARIANCE_RATE) {
      return metric.statistic() == Statistic.VAR ? Form.VARIANCE : Form.RATIO;
    }
    return (a, b) -> { // Var Z / E[Z]³
      double mean = centre + a;
      double perCube = 1 / (mean * mean * mean);
      double rate = Form.VARIANCE.at(a, b).value() * perCube;
      return new Form.Tangent(rate, -2 * a * perCube - 3 * rate / mean, perCube);
    };
  }

  Ruler ruler() {
    return new Ruler(centre, variable(metric).isCount());
  }

  /** Returns the largest value that counts as at most t: a time may pass t by its rounding. */
  private double threshold() {
    return metric.argument() * (variable(metric).isCount() ? 1 : 1 + RatioInference.ROUNDING);
  }

  private <T extends Probe & Gauge> Gauge probe(Scope scope, T probe) {
    scope.attach(variable(metric), probe);
    return probe;
  }

  /** The second sum of a mean wait counts those who waited, which tells whether waits are rare. */
  private static Gauge mean(Scope scope, Variable variable) {
    scope.require(variable);
    return (unit, index) ->
        unit.add(
            index,
            scope.weight(variable),
            scope.total(variable),
            variable == Variable.WAIT ? (double) scope.delayed() : 0);
  }

  private static Gauge entries(Scope scope, double state) {
    Sums entered = Sums.between(state, state);
    scope.attachToEntries(entered);
    return (unit, index) -> {
      entered.weight = scope.weight(Variable.BUSY_PERIOD);
      entered.read(unit, index);
    };
  }
}
