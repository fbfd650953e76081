package org.sojourn.benchmarks.ssj;

import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;

/**
 * One endless sample path in SSJ, measured a stretch at a time. Each family of models has a program
 * of its own, as a user of SSJ would write it, so none pays for generality.
 */
public abstract class Baseline {
  final Simulator simulator;
  private long remaining;

  Baseline(Simulator simulator) {
    this.simulator = simulator;
    simulator.init();
  }

  /**
   * Returns the program in the style of SSJ's guide: MRG32k3a, its variate generators, the default
   * event list, a new event each time, linked lists of customers and its statistical collectors.
   */
  public static Baseline idiomatic(Model model, Variable variable) {
    Network network = Network.of(model);
    if (!network.isSingleVisit()) {
      return new IdiomaticNetwork(network, variable);
    }
    if (network.has(Feature.PATIENCE)) {
      return new IdiomaticImpatientQueue(network);
    }
    if (network.has(Feature.PRIORITY)) {
      return new IdiomaticPriorityQueue(network);
    }
    return network.isInfiniteServer()
        ? new IdiomaticInfiniteServer(network, variable)
        : new IdiomaticQueue(network);
  }

  /**
   * Returns the program tuned within SSJ: LFSR113, cheaper exact samplers, the given event list,
   * reused events, no allocation of its own and plain sums.
   */
  public static Baseline tuned(Model model, Variable variable, EventList list) {
    Network network = Network.of(model);
    if (!network.features().isEmpty()) {
      throw new IllegalArgumentException("no tuned program has " + network.features());
    }
    if (!network.isSingleVisit()) {
      return new TunedNetwork(network, variable, list);
    }
    return network.isInfiniteServer()
        ? new TunedInfiniteServer(network, variable, list)
        : new TunedQueue(network, list);
  }

  /** Simulates this many more arrivals, and returns the variable's mean over that stretch. */
  public final double run(long customers) {
    remaining = customers;
    resetMean();
    simulator.start();
    return mean();
  }

  final void countArrival() {
    if (--remaining == 0) {
      simulator.stop();
    }
  }

  abstract void resetMean();

  abstract double mean();
}
