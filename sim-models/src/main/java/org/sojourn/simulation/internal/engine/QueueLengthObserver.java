package org.sojourn.simulation.internal.engine;

/** Takes a network's draws as they came from the samplers, between the changes in its queues. */
public interface QueueLengthObserver {
  /** The network is emptied. */
  void clear();

  /** The number present at a node changes. */
  void change(int node, int step);

  /** The node is drawn at which an outside arrival enters. */
  void entry(int node);

  /** The gap after an outside arrival is drawn. */
  void gap(double length);

  /**
   * A service begins, and its route is drawn: the next node, or the number of nodes for the exit.
   */
  void visit(int node, double service, int route);
}
