package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.calendar.EventHeap;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.model.internal.Network;

/**
 * The state of a network and the events that change it. The only events on the calendar are service
 * completions; whoever drives the floor keeps the next outside arrival.
 *
 * <p>At equal times completions come first, then routed arrivals, then outside arrivals.
 */
final class Floor {
  final Occupancy system;

  /** The watched nodes of a network; a model of a single visit has only its system. */
  final Occupancy[] watches;

  double now;

  private final Station[] stations;
  private final EventQueue completions;
  private final Visits visits = new Visits();

  /** Routed customers who wait for the other completions at this instant; ~row for a revisit. */
  private final Line inTransit = new Line();

  /** The completions at this instant, by the order in which their services began. */
  private final EventHeap tied = new EventHeap();

  private double servicesBegun;
  private final double tolerance;
  private final boolean singleVisit;

  /** Whether routes and services are drawn on arrival, as the recursion draws them. */
  private final boolean planned;

  Floor(Network network, Sources sources, Scopes scopes) {
    tolerance = sources.tolerance;
    singleVisit = network.isSingleVisit();
    planned = !singleVisit && network.isInfiniteServer();
    system = new Occupancy(scopes.system());
    stations = new Station[network.size()];
    List<Occupancy> watched = new ArrayList<>();
    double pending = 0;
    double rate = 0;
    for (int j = 0; j < stations.length; j++) {
      Scope scope = scopes.watched(j);
      Occupancy watch = scope == null ? null : new Occupancy(scope);
      if (watch != null) {
        watched.add(watch);
      }
      stations[j] = new Station(network, j, sources, singleVisit ? system : watch);
      double mean = network.service(j).mean();
      double flow = Math.min(network.flow(j), network.node(j).servers() / mean);
      pending += flow * mean;
      rate += flow;
    }
    watches = watched.toArray(Occupancy[]::new);
    completions = new EventQueue(pending, rate);
  }

  void clear() {
    now = 0;
    completions.clear();
    visits.clear();
    inTransit.clear();
    system.clear();
    for (Occupancy watch : watches) {
      watch.clear();
    }
    for (Station station : stations) {
      station.clear();
    }
  }

  /** A customer arrives from outside, now. */
  void arrive(int node) {
    if (singleVisit) {
      join(stations[0], 0);
      return;
    }
    system.scope.offered++;
    int row = planned ? plan(node) : visits.open(node, 0);
    if (join(stations[node], row)) {
      system.enter(now);
    } else {
      system.scope.lost++;
      visits.close(row);
    }
  }

  /** Handles every event up to and including the given time, and moves the clock there. */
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
        tied.add(singleVisit ? 0 : visits.begun[row], row);
      }
      if (tied.size() > 0) {
        complete(tied.removeFirst());
      } else if (inTransit.size() > 0) {
        reach(inTransit.removeFirst());
      } else if (completions.hasEventBy(time + tolerance)) {
        now = completions.firstTime();
      } else {
        now = time > now + tolerance ? time : now;
        return;
      }
    }
  }

  /** Sets the clock of an empty system back to 0. */
  void restartClock() {
    completions.clear();
    rewindWatches(now);
  }

  void checkStable() {
    for (Station station : stations) {
      station.checkStable();
    }
  }

  /** Sets the clock back as far as the pending events allow. */
  void rewindClock() {
    double amount = completions.rewind(now);
    for (Station station : stations) {
      station.line.rewind(amount);
    }
    rewindWatches(amount);
  }

  private void rewindWatches(double amount) {
    now -= amount;
    system.rewind(amount);
    for (Occupancy watch : watches) {
      watch.rewind(amount);
    }
  }

  /** Draws a whole route, and returns the row of its first visit. */
  private int plan(int entry) {
    double total = stations[entry].services.next();
    int first = visits.open(entry, total);
    int last = first;
    for (int node = stations[entry].routes.next();
        node != stations.length;
        node = stations[node].routes.next()) {
      double service = stations[node].services.next();
      int row = visits.open(node, service);
      visits.next[last] = row;
      last = row;
      total += service;
    }
    system.scope.recordCustomer(0, total);
    return first;
  }

  /** Returns false if the customer is turned away. */
  private boolean join(Station station, int row) {
    Occupancy watch = station.watch;
    boolean full = station.present == station.capacity;
    if (watch != null) {
      watch.scope.offered++;
      if (full) {
        watch.scope.lost++;
      } else {
        watch.enter(now);
      }
    }
    if (!full) {
      station.present++;
      seekServer(station, row);
    }
    return !full;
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
    double service = planned ? visits.service[row] : station.services.next();
    completions.add(now + service, row);
    if (station.watch != null) {
      station.watch.scope.recordCustomer(wait, service);
      station.watch.lastService = service;
    }
    if (tolerance > 0 && !singleVisit) {
      visits.begun[row] = servicesBegun++;
    }
    if (!singleVisit && !planned) {
      visits.waiting[row] += wait;
      visits.service[row] += service;
    }
  }

  private void complete(int row) {
    Station station = stations[singleVisit ? 0 : visits.node[row]];
    if (station.line.size() > 0) {
      double wait = now - station.line.firstTime();
      changeQueue(station, -1);
      serve(station, station.line.removeFirst(), wait);
    } else {
      station.busy--;
    }
    if (singleVisit) {
      vacate(station);
    } else {
      route(station, row);
    }
  }

  private void route(Station station, int row) {
    int onward = row;
    if (planned) {
      onward = visits.next[row];
      visits.close(row);
    } else {
      visits.node[row] = station.routes.next();
      if (visits.node[row] == stations.length) {
        system.scope.recordCustomer(visits.waiting[row], visits.service[row]);
        visits.close(row);
        onward = Visits.NONE;
      }
    }
    if (onward == Visits.NONE) {
      vacate(station);
      system.leave(now, true);
      return;
    }
    boolean revisit = visits.node[onward] == station.index;
    if (!revisit) {
      vacate(station);
    } else if (station.watch != null) {
      station.watch.revisit();
    }
    if (tolerance > 0) {
      inTransit.add(now, revisit ? ~onward : onward);
    } else {
      reach(revisit ? ~onward : onward);
    }
  }

  /** A routed customer reaches its next node. One who comes straight back has kept its place. */
  private void reach(int row) {
    if (row < 0) {
      seekServer(stations[visits.node[~row]], ~row);
    } else if (!join(stations[visits.node[row]], row)) {
      system.scope.lost++;
      system.scope.lostWaiting += visits.waiting[row];
      system.scope.lostService += visits.service[row];
      visits.close(row);
      system.leave(now, false);
    }
  }

  private void vacate(Station station) {
    station.present--;
    if (station.watch != null) {
      station.watch.leave(now, true);
    }
  }

  private void changeQueue(Station station, int change) {
    if (station.watch != null) {
      station.watch.changeQueue(now, change);
    }
    if (!singleVisit) {
      system.changeQueue(now, change);
    }
  }

  /** Returns the number present at a node. */
  int presentAt(int node) {
    return stations[node].present;
  }
}
