package org.sojourn.simulation.internal.engine;

import org.sojourn.core.internal.calendar.EventTree;
import org.sojourn.model.internal.Network;

/** Nodes with routing between them. A pending event's payload is its customer's row. */
final class NetworkFloor extends Floor {
  private final Station[] stations;
  private final Draws draws;
  private final Visits visits = new Visits();
  private final int exit;

  /** Whether routes and services are drawn on arrival, as the recursion draws them. */
  private final boolean planned;

  /** The completions at this instant, by the order in which their services began. */
  private final EventTree tied = new EventTree();

  /** Routed customers who wait for the other completions at this instant; ~row for a revisit. */
  private final Line inTransit = new Line();

  private double servicesBegun;

  NetworkFloor(Network network, Sources sources, Scopes scopes) {
    super(network, sources, scopes);
    draws = sources.draws;
    exit = network.size();
    planned = network.isInfiniteServer();
    stations = new Station[network.size()];
    for (int j = 0; j < stations.length; j++) {
      int watch = scopes.watchNumber(j);
      stations[j] = new Station(network, j, watch < 0 ? null : watches[watch]);
    }
  }

  @Override
  void arrive(int node) {
    system.scope.offered++;
    int row = planned ? plan(node) : visits.open(node, 0);
    Station station = stations[node];
    if (station.admit(now)) {
      system.enter(now);
      seekServer(station, row);
    } else {
      system.scope.lost++;
      visits.close(row);
    }
  }

  @Override
  void advanceTo(double time) {
    if (tolerance > 0) {
      advanceWithTies(time);
      return;
    }
    while (completions.hasEventBy(time)) {
      now = completions.firstTime();
      complete(completions.removeFirst());
    }
    now = time;
  }

  /** Equal completions go in the order in which they began, so that rounding decides nothing. */
  private void advanceWithTies(double time) {
    while (true) {
      while (completions.hasEventBy(now + tolerance)) {
        int row = completions.removeFirst();
        tied.add(visits.begun[row], row);
      }
      if (tied.size() > 0) {
        complete(tied.removeFirst());
      } else if (inTransit.size() > 0) {
        reach(inTransit.removeFirst());
      } else if (completions.hasEventBy(time + tolerance)) {
        now = completions.firstTime();
      } else {
        moveClock(time);
        return;
      }
    }
  }

  /** Draws a whole route, and returns the row of its first visit. */
  private int plan(int entry) {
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
    system.scope.recordCustomer(0, total);
    return first;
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
    double service;
    if (planned) {
      service = visits.service[row];
    } else {
      int slot = draws.next(station.index);
      service = draws.services[slot];
      visits.next[row] = draws.routes[slot];
      visits.waiting[row] += wait;
      visits.service[row] += service;
    }
    completions.add(now + service, row);
    if (station.watch != null) {
      station.watch.scope.recordCustomer(wait, service);
      station.watch.lastService = service;
    }
    if (tolerance > 0) {
      visits.begun[row] = servicesBegun++;
    }
  }

  private void complete(int row) {
    Station station = stations[visits.node[row]];
    if (station.line.size() > 0) {
      double wait = now - station.line.firstTime();
      changeQueue(station, -1);
      serve(station, station.line.removeFirst(), wait);
    } else {
      station.busy--;
    }
    int onward = moveOn(row);
    if (onward == Visits.NONE) {
      station.vacate(now);
      system.leave(now, true);
      return;
    }
    if (visits.node[onward] == station.index) {
      station.revisit();
      onward = ~onward;
    } else {
      station.vacate(now);
    }
    if (tolerance > 0) {
      inTransit.add(now, onward);
    } else {
      reach(onward);
    }
  }

  /** Returns the row of a customer's next visit, if there is one. */
  private int moveOn(int row) {
    int next = visits.next[row];
    if (planned) {
      visits.close(row);
      return next;
    }
    if (next != exit) {
      visits.node[row] = next;
      return row;
    }
    system.scope.recordCustomer(visits.waiting[row], visits.service[row]);
    visits.close(row);
    return Visits.NONE;
  }

  /** A routed customer reaches its next node. One who comes straight back has kept its place. */
  private void reach(int transit) {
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

  private void changeQueue(Station station, int change) {
    if (station.watch != null) {
      station.watch.changeQueue(now, change);
    }
    system.changeQueue(now, change);
  }

  @Override
  int presentAt(int node) {
    return stations[node].present;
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
    visits.clear();
    for (Station station : stations) {
      station.clear();
    }
  }
}
