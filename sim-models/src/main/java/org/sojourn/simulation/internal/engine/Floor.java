package org.sojourn.simulation.internal.engine;

import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.model.internal.Network;

/**
 * The state of a model and the events that change it. The only events on the calendar are service
 * completions; whoever drives the floor keeps the next outside arrival.
 *
 * <p>At equal times completions come first, then routed arrivals, then outside arrivals.
 */
abstract sealed class Floor permits NodeFloor, NetworkFloor {
  final Occupancy system;

  /** The watched nodes of a network. A model of a single visit has only its system. */
  final Occupancy[] watches;

  final EventQueue completions;
  final double tolerance;
  double now;

  Floor(Network network, Sources sources, Scopes scopes) {
    tolerance = sources.tolerance;
    system = new Occupancy(scopes.system());
    watches = scopes.watched().stream().map(Occupancy::new).toArray(Occupancy[]::new);
    double pending = 0;
    double rate = 0;
    for (int j = 0; j < network.size(); j++) {
      double mean = network.service(j).mean();
      double flow = Math.min(network.flow(j), network.node(j).servers() / mean);
      pending += flow * mean;
      rate += flow;
    }
    completions = new EventQueue(pending, rate);
  }

  static Floor of(Network network, Sources sources, Scopes scopes) {
    return network.isSingleVisit()
        ? new NodeFloor(network, sources, scopes)
        : new NetworkFloor(network, sources, scopes);
  }

  /** A customer arrives from outside, now. */
  abstract void arrive(int node);

  /** Handles every event up to and including the given time, and moves the clock there. */
  abstract void advanceTo(double time);

  /** Returns the number present at a node. */
  abstract int presentAt(int node);

  /** Makes earlier the times at which those now waiting joined their lines. */
  abstract void rewindLines(double amount);

  /** Refuses a model whose queue is seen to grow for good. */
  void checkStable() {}

  void clear() {
    now = 0;
    completions.clear();
    system.clear();
    for (Occupancy watch : watches) {
      watch.clear();
    }
  }

  /** Moves the clock on, unless only rounding would move it. */
  final void moveClock(double time) {
    if (tolerance == 0 || time > now + tolerance) {
      now = time;
    }
  }

  /** Sets the clock of an empty system back to 0. */
  final void restartClock() {
    completions.clear();
    rewindWatches(now);
  }

  /** Sets the clock back as far as the pending events allow. */
  final void rewindClock() {
    double amount = completions.rewind(now);
    rewindLines(amount);
    rewindWatches(amount);
  }

  private void rewindWatches(double amount) {
    now -= amount;
    system.rewind(amount);
    for (Occupancy watch : watches) {
      watch.rewind(amount);
    }
  }
}
