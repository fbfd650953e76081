package org.sojourn.internal.plan;

import java.util.List;
import org.sojourn.internal.compare.RunForecast;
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

  static CycleSize exact(RunForecast forecast) {
    return new CycleSize(
        RunForecast.size(forecast.theory().solve(METRICS.get(0))), forecast.customersPerCycle());
  }

  static CycleSize observed(Network network, PilotRun pilot) {
    return new CycleSize(
        pilot.value(METRICS.get(0)), network.arrivalRate() * pilot.value(METRICS.get(1)));
  }

  boolean isKnown() {
    return !Double.isNaN(customers);
  }
}
