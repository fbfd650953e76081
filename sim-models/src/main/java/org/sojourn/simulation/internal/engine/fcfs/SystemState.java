package org.sojourn.simulation.internal.engine.fcfs;

import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * The state of a model and the events that change it. The only events on the calendar are service
 * completions; the engine keeps the next outside arrival.
 *
 * <p>At equal times completions come first, then routed arrivals, then outside arrivals.
 */
abstract sealed class SystemState permits SingleNodeState, NetworkState {
  final Occupancy system;

  private final OccupancySet occupancies;
  final EventQueue completions;
  final double tolerance;
  double now;

  SystemState(Network network, RandomSources sources, OccupancySet occupancies) {
    tolerance = sources.tolerance;
    this.occupancies = occupancies;
    system = occupancies.system;
    completions = EventDrivenEngine.completionQueue(network);
  }

  static SystemState of(Network network, RandomSources sources, OccupancySet occupancies) {
    if (network.isSingleVisit()) {
      return new SingleNodeState(network, sources, occupancies);
    }
    return network.isInfiniteServer()
        ? new InfiniteServerState(network, sources, occupancies)
        : new QueueingState(network, sources, occupancies, null);
  }

  /** A customer arrives from outside, now. Only one of a single visit brings its service along. */
  abstract void arrive(int node, double service);

  /** Handles every event up to and including the given time, and moves the clock there. */
  abstract void advanceTo(double time);

  /** Makes earlier the times at which those now waiting joined their lines. */
  void rewindLines(double amount) {}

  /** Returns the number waiting at a node. */
  abstract int queueLength(int node);

  void clear() {
    now = 0;
    completions.clear();
    occupancies.clear();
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
    setClockBack(now);
  }

  /** Sets the clock back as far as the pending events allow. */
  final void rewindClock() {
    double amount = completions.rewind(now);
    rewindLines(amount);
    setClockBack(amount);
  }

  private void setClockBack(double amount) {
    now -= amount;
    occupancies.rewind(amount);
  }
}
