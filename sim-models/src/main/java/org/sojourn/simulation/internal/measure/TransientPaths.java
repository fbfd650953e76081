package org.sojourn.simulation.internal.measure;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.selection.Engines;

/** Measures {@code renewals(t)} and {@code empty(t)} on independent paths from an empty start. */
public final class TransientPaths {
  private final Network network;
  private final EventDrivenEngine engine;

  /** Creates an engine of its own, so that these paths disturb no other metric. */
  public TransientPaths(
      Engines engines, Network network, List<Metric> metrics, BooleanSupplier cancelled) {
    this.network = network;
    CollectorSet collectors = new CollectorSet(network);
    List<Metric> transients = metrics.stream().filter(StatisticDefinition::isTransient).toList();
    transients.forEach(metric -> collectors.watch(metric.node()));
    engine = engines.createTransient(network, transients, collectors, cancelled);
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
  public long observe(Metric metric, PathId first, long quota, BatchSums batchSums, int index) {
    boolean renewals = StatisticDefinition.of(metric).countsRenewals();
    long paths = (long) Math.ceil((double) quota / pathLength(network, metric));
    long customers = 0;
    long sum = 0;
    for (long path = 0; path < paths; path++) {
      PathId pathId = new PathId(first.seed(), first.chunk(), first.path() + path);
      EventDrivenEngine.Snapshot end =
          engine.runUntil(pathId, metric.argument(), renewals, metric.node());
      sum += renewals ? end.busyPeriods() : end.empty() ? 1 : 0;
      customers += Math.max(1, end.customers());
    }
    batchSums.add(index, (double) paths, (double) sum, 0);
    return customers;
  }
}
