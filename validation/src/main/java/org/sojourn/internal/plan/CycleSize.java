package org.sojourn.internal.plan;

import java.util.List;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * The size of the system's busy cycles; NaN where it is not known, and infinite beyond a double.
 *
 * @param served the mean number served in one
 * @param customers the mean number that arrive in one, the lost included
 */
record CycleSize(double served, double customers) {
  static final List<Metric> METRICS =
      List.of(Metric.mean(Variable.SERVED), Metric.mean(Variable.BUSY_CYCLE));

  static CycleSize exact(Network network, Theory theory) {
    return new CycleSize(
        size(theory.solve(METRICS.get(0))),
        network.arrivalRate() * size(theory.solve(METRICS.get(1))));
  }

  static CycleSize observed(Network network, PilotRun pilot) {
    return new CycleSize(
        pilot.value(METRICS.get(0)), network.arrivalRate() * pilot.value(METRICS.get(1)));
  }

  boolean isKnown() {
    return !Double.isNaN(customers);
  }

  /** Returns a value, taking one beyond a double to be infinite. */
  static double size(ExactValue value) {
    return value.status() == ExactValue.Status.BEYOND_DOUBLE
        ? Double.POSITIVE_INFINITY
        : value.value();
  }
}
