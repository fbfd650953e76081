package org.sojourn.simulation.internal.engine;

import org.sojourn.core.internal.random.PathId;

/** Produces sample paths into collectors. An engine is reused for many paths, by one thread. */
public interface PathEngine {
  /** Starts a path: the system is empty, and a customer is about to arrive. */
  void start(PathId pathId);

  /** Extends the path. A segment that ends with a cycle is the last of its path. */
  void run(RunSegment segment);

  /** Returns the number of customers present; 0 if this engine does not count them. */
  default long population() {
    return 0;
  }

  /** Whether it feeds a {@link WorkObserver}. */
  default boolean reportsWork() {
    return false;
  }

  /**
   * After the last segment of a path has been read, follows it until each node's open idle period
   * has ended. A node's idle period outlasts the system's cycle, and cutting it would bias its law.
   *
   * @param discard called once the path has ended, to forget all else that was recorded meanwhile
   */
  default void finishIdlePeriods(long maxCustomers, Runnable discard) {}
}
