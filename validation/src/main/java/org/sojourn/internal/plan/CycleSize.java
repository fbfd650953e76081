package org.sojourn.internal.plan;

import java.util.List;
import org.sojourn.internal.compare.RunForecast;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.request.Request;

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
    if (forecast.request().network().has(Feature.CLOSED_CLASSES)) {
      return new CycleSize(Double.NaN, Double.NaN);
    }
    return new CycleSize(
        RunForecast.size(forecast.theory().solve(METRICS.get(0))), forecast.customersPerCycle());
  }

  /** With features, looking for cycles is dear and may be in vain, so it must be asked for. */
  static boolean isWorthObserving(Request request) {
    Network network = request.network();
    return network.features().isEmpty()
        || (!network.has(Feature.CLOSED_CLASSES)
            && (request.stop().countsCycles()
                || request.metrics().stream().anyMatch(StatisticDefinition::isPerCycle)));
  }

  static CycleSize observed(Network network, PilotRun pilot) {
    return new CycleSize(
        pilot.value(METRICS.get(0)),
        network.has(Feature.FINITE_SOURCES)
            ? pilot.customersPerCycle()
            : network.arrivalRate() * pilot.value(METRICS.get(1)));
  }

  boolean isKnown() {
    return !Double.isNaN(customers);
  }
}
