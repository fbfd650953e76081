package org.sojourn.simulation.internal.engine.fcfs;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * A network of infinite-server nodes. A customer's route and services are drawn on arrival, as the
 * recursion draws them, and a node that nobody watches needs no state.
 */
final class InfiniteServerState extends NetworkState {
  private final @Nullable Occupancy[] nodes;
  private final boolean watched;

  InfiniteServerState(Network network, RandomSources sources, OccupancySet occupancies) {
    super(network, sources, occupancies);
    nodes = network.all().mapToObj(occupancies::at).toArray(Occupancy[]::new);
    watched = occupancies.watchesNodes();
  }

  @Override
  void arrive(int entry, double service) {
    int slot = draws.next(entry);
    double total = draws.services[slot];
    int first = visits.open(entry, total);
    int last = first;
    for (int node = draws.routes[slot]; node != exit; node = draws.routes[slot]) {
      slot = draws.next(node);
      int row = visits.open(node, draws.services[slot]);
      visits.next[last] = row;
      last = row;
      total += draws.services[slot];
    }
    visits.next[last] = VisitRows.NONE;
    system.collector.recordArrivals(1);
    system.collector.recordCustomer(0, total);
    system.enter(now);
    reach(first);
  }

  @Override
  void complete(int row) {
    int onward = visits.next[row];
    visits.close(row);
    int transit = watched ? watchLeaving(visits.node[row], onward) : onward;
    if (onward == VisitRows.NONE) {
      system.leave(now, true);
    } else if (!keepsBack(transit)) {
      reach(transit);
    }
  }

  @Override
  void reach(int transit) {
    int row = transit < 0 ? ~transit : transit;
    schedule(row, visits.service[row]);
    Occupancy watch = watched ? nodes[visits.node[row]] : null;
    if (watch != null) {
      if (transit >= 0) {
        watch.collector.recordArrivals(1);
        watch.enter(now);
      }
      watch.recordVisit(0, visits.service[row]);
    }
  }

  @Override
  int queueLength(int node) {
    return 0;
  }

  private int watchLeaving(int node, int onward) {
    Occupancy watch = nodes[node];
    if (watch != null && onward != VisitRows.NONE && visits.node[onward] == node) {
      watch.revisit();
      return ~onward;
    }
    if (watch != null) {
      watch.leave(now, true);
    }
    return onward;
  }
}
