package org.sojourn.internal.plan;

import java.util.List;
import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.Network;
import org.sojourn.simulation.internal.measure.Measure;

/**
 * The size of the system's busy cycles; NaN where it is not known, and infinite beyond a double.
 *
 * @param served the mean number served in one
 * @param customers the mean number that arrive in one, the lost included
 */
record Cycles(double served, double customers) {
  static final List<Metric> METRICS =
      List.of(Metric.mean(Variable.SERVED), Metric.mean(Variable.BUSY_CYCLE));

  static Cycles exact(Network network, Theory theory) {
    return new Cycles(
        size(theory.solve(METRICS.get(0))),
        network.arrivalRate() * size(theory.solve(METRICS.get(1))));
  }

  static Cycles observed(Network network, PilotRun pilot) {
    return new Cycles(
        pilot.value(METRICS.get(0)), network.arrivalRate() * pilot.value(METRICS.get(1)));
  }

  /** Returns what one cycle takes, if a metric is observed once in each and theory knows it. */
  static Optional<Cost> costOf(Network network, Theory theory, Metric metric) {
    if (!Measure.isPerCycle(metric)) {
      return Optional.empty();
    }
    ExactValue cycle =
        theory.solve(new Metric(Statistic.MEAN, Variable.BUSY_CYCLE, metric.node(), 0));
    double customers = network.arrivalRate() * size(cycle);
    if (Double.isNaN(customers)) {
      return Optional.empty();
    }
    String text =
        cycle.status() == ExactValue.Status.INFINITE
            ? "the system never empties"
            : "busy periods take "
                + (Double.isFinite(customers)
                    ? "about " + Numbers.rounded(customers, 2)
                    : "more than 1e308")
                + " customers each";
    return Optional.of(new Cost(customers, text));
  }

  /** The customers in one cycle, as a number and in words. */
  record Cost(double customers, String text) {}

  boolean isKnown() {
    return !Double.isNaN(customers);
  }

  private static double size(ExactValue value) {
    return value.status() == ExactValue.Status.BEYOND_DOUBLE
        ? Double.POSITIVE_INFINITY
        : value.value();
  }
}
