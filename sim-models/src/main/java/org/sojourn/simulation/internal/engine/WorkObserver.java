package org.sojourn.simulation.internal.engine;

/**
 * Takes a single queue's draws as they came from the samplers, each with the work in the system
 * just before it: the work for each server or, with infinitely many, the time that it takes to
 * drain.
 */
public interface WorkObserver {
  /** Takes a block of customers: the work found, the service, the work left, and the next gap. */
  void accept(double[] before, double[] services, double[] after, double[] gaps, int count);

  /** Takes the work that the next customer finds, and its variance among the servers. */
  void endSegment(double work, double spread);
}
