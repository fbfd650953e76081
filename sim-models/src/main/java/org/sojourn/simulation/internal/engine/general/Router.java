package org.sojourn.simulation.internal.engine.general;

/**
 * Decides where a job goes next, in place of the route drawn with its service. It may choose only
 * what the network's routing gives a positive probability, since loads are derived from that.
 */
public interface Router {
  /** What a router may look at. */
  interface View {
    /** Returns the jobs at a node or routed to it at this instant, without the one now leaving. */
    int population(int node);
  }

  /** Forgets the past. */
  default void restart() {}

  /** Returns the next node of a job just served. */
  int next(View view);
}
