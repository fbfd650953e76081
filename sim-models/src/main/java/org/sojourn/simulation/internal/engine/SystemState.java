package org.sojourn.simulation.internal.engine;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.model.internal.network.Network;

/**
 * The state of a model and the events that change it. The only events on the calendar are service
 * completions; whoever drives the floor keeps the next outside arrival.
 *
 * <p>At equal times completions come first, then routed arrivals, then outside arrivals.
 */
abstract sealed class SystemState permits SingleNodeState, NetworkState {
  final Occupancy system;

  /** The watched nodes of a network. A model of a single visit has only its system. */
  final Occupancy[] watches;

  final EventQueue completions;
  final double tolerance;
  double now;

  SystemState(Network network, RandomSources sources, CollectorSet collectors) {
    tolerance = sources.tolerance;
    system = new Occupancy(collectors.system());
    watches = collectors.watched().stream().map(Occupancy::new).toArray(Occupancy[]::new);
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

  static SystemState of(Network network, RandomSources sources, CollectorSet collectors) {
    if (network.isSingleVisit()) {
      return new SingleNodeState(network, sources, collectors);
    }
    return network.isInfiniteServer()
        ? new InfiniteServerState(network, sources, collectors)
        : new QueueingState(network, sources, collectors);
  }

  /** A customer arrives from outside, now. Only one of a single visit brings its service along. */
  abstract void arrive(int node, double service);

  /** Handles every event up to and including the given time, and moves the clock there. */
  abstract void advanceTo(double time);

  /** Makes earlier the times at which those now waiting joined their lines. */
  void rewindLines(double amount) {}

  /** Returns the watch of each node that has one. */
  final @Nullable Occupancy[] byNode(Network network, CollectorSet collectors) {
    @Nullable Occupancy[] nodes = new Occupancy[network.size()];
    for (int j = 0; j < nodes.length; j++) {
      int number = collectors.watchNumber(j);
      nodes[j] = number < 0 ? null : watches[number];
    }
    return nodes;
  }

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
