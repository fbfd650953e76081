package org.sojourn.simulation.internal.engine;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.Network;

/**
 * A network in which customers may wait or be lost. A service and its route are drawn as it begins.
 */
final class QueueingFloor extends RoutedFloor {
  private final Station[] stations;
  private final boolean followsQueues;

  QueueingFloor(Network network, Sources sources, Scopes scopes) {
    super(network, sources, scopes);
    @Nullable Occupancy[] nodes = byNode(network, scopes);
    stations =
        network.all().mapToObj(j -> new Station(network, j, nodes[j])).toArray(Station[]::new);
    followsQueues = watches.length > 0 || scopes.system().needsPath();
  }

  @Override
  void arrive(int node, double service) {
    system.scope.offered++;
    Station station = stations[node];
    if (station.admit(now)) {
      int row = visits.open(node, 0);
      visits.waiting[row] = 0;
      system.enter(now);
      seekServer(station, row);
    } else {
      system.scope.lost++;
    }
  }

  @Override
  void complete(int row) {
    Station station = stations[visits.node[row]];
    if (station.line.size() > 0) {
      double wait = now - station.line.firstTime();
      changeQueue(station, -1);
      serve(station, (int) station.line.removeFirst(), wait);
    } else {
      station.busy--;
    }
    int next = visits.next[row];
    if (next == station.index) {
      station.revisit();
    } else {
      station.vacate(now);
    }
    if (next == exit) {
      system.scope.recordCustomer(visits.waiting[row], visits.service[row]);
      visits.close(row);
      system.leave(now, true);
      return;
    }
    visits.node[row] = next;
    int transit = next == station.index ? ~row : row;
    if (!keepsBack(transit)) {
      reach(transit);
    }
  }

  /** One who comes straight back has kept its place. */
  @Override
  void reach(int transit) {
    int row = transit < 0 ? ~transit : transit;
    Station station = stations[visits.node[row]];
    if (transit < 0 || station.admit(now)) {
      seekServer(station, row);
      return;
    }
    system.scope.lost++;
    system.scope.lostWaiting += visits.waiting[row];
    system.scope.lostService += visits.service[row];
    visits.close(row);
    system.leave(now, false);
  }

  private void seekServer(Station station, int row) {
    if (station.busy < station.servers) {
      station.busy++;
      serve(station, row, 0);
    } else {
      station.line.add(now, row);
      changeQueue(station, 1);
    }
  }

  private void serve(Station station, int row, double wait) {
    int slot = draws.next(station.index);
    double service = draws.services[slot];
    visits.next[row] = draws.routes[slot];
    visits.waiting[row] += wait;
    visits.service[row] += service;
    schedule(row, service);
    if (station.watch != null) {
      station.watch.begin(wait, service);
    }
  }

  private void changeQueue(Station station, int change) {
    if (followsQueues) {
      system.changeQueue(now, change);
      if (station.watch != null) {
        station.watch.changeQueue(now, change);
      }
    }
  }

  @Override
  void rewindLines(double amount) {
    for (Station station : stations) {
      station.line.rewind(amount);
    }
  }

  @Override
  void checkStable() {
    for (Station station : stations) {
      station.checkStable();
    }
  }

  @Override
  void clear() {
    super.clear();
    for (Station station : stations) {
      station.clear();
    }
  }
}
