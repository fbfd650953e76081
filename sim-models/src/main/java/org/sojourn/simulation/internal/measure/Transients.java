package org.sojourn.simulation.internal.measure;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.Address;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.internal.Network;
import org.sojourn.simulation.internal.engine.Calendar;
import org.sojourn.simulation.internal.engine.Scopes;

/** Measures {@code renewals(t)} and {@code empty(t)} on independent paths from an empty start. */
public final class Transients {
  private final Network network;
  private final Calendar calendar;

  /** Creates a calendar of its own, so that these paths disturb no other metric. */
  public Transients(Network network, List<Metric> metrics, BooleanSupplier cancelled) {
    this.network = network;
    Scopes scopes = new Scopes(network);
    metrics.stream().filter(Measure::isTransient).forEach(metric -> scopes.watch(metric.node()));
    calendar = new Calendar(network, scopes, cancelled);
  }

  /**
   * Returns about how many customers one path of a metric takes, counting 1 for the path itself.
   */
  public static double pathLength(Network network, Metric metric) {
    return 1 + network.arrivalRate() * metric.argument();
  }

  /**
   * Adds as many paths as a quota of customers pays for, and at least one.
   *
   * @param first the first path's address; the others follow it
   * @return the customers simulated, counting at least 1 for each path
   */
  public long observe(Metric metric, Address first, long quota, Unit unit, int index) {
    boolean renewals = metric.statistic() == Statistic.RENEWALS;
    long paths = (long) Math.ceil((double) quota / pathLength(network, metric));
    long customers = 0;
    long sum = 0;
    for (long path = 0; path < paths; path++) {
      Address address = new Address(first.seed(), first.chunk(), first.path() + path);
      Calendar.Moment moment =
          calendar.runUntil(address, metric.argument(), renewals, metric.node());
      sum += renewals ? moment.busyPeriods() : moment.empty() ? 1 : 0;
      customers += Math.max(1, moment.customers());
    }
    unit.add(index, (double) paths, (double) sum, 0);
    return customers;
  }
}
