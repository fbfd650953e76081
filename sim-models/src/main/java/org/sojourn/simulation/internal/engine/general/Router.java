package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.random.PathId;

/**
 * Decides where the jobs served at one node go next. It may choose only what the network's routing
 * gives a positive probability, since loads and collectors are derived from that.
 */
public interface Router {
  /** What a router may look at. */
  interface View {
    /** Returns the destination drawn for a job's visit, with the network's probabilities. */
    int drawnRoute(int job);

    /** Returns the jobs at a node or routed to it at this instant, without the one now leaving. */
    int population(int node);

    /** Returns the clock. */
    Clock clock();
  }

  /** Forgets the past, and moves any random stream of its own to the start of another path. */
  default void restart(PathId pathId) {}

  /** Returns the next node of a job just served; the number of nodes stands for the exit. */
  int next(int job, View view);
}
