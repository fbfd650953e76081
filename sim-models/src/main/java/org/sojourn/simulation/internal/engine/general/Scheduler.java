package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.random.PathId;

/**
 * Decides which of the jobs at one node are served, by calling its {@link ServiceNode}. It must not
 * leave a server idle while a job waits, and should allocate nothing for a job.
 */
public interface Scheduler {
  /** Forgets every job, and moves any random stream of its own to the start of another path. */
  void restart(PathId pathId);

  /** A job has joined. The node's count includes it. */
  void arrive(int job);

  /** A job's service is complete. The node's count no longer includes it. */
  void depart(int job);

  /**
   * Whether a service, once begun, may be stopped or slowed. A job's wait is then all of its stay
   * beyond the service that it requires, and is known only when it departs.
   */
  boolean interrupts();
}
