package org.sojourn.simulation.internal.engine.general;

/**
 * Carries out a discipline: it decides which of the jobs at one node are served, by calling its
 * {@link ServiceNode}. It must not leave a server idle while a job waits, and should allocate
 * nothing for a job.
 */
public interface Scheduler {
  /** Forgets every job. */
  void restart();

  /**
   * A job has joined, and the node's count includes it. See {@link #interrupts} for an exception.
   */
  void arrive(JobRow job);

  /**
   * A job's service is complete. The node's count no longer includes it, nor its servers one who
   * leaves with it.
   */
  void depart(JobRow job);

  /** A job whose service has not begun has run out of patience. */
  void abandon(JobRow job);

  /** A server has come on duty while a job waits. The node's servers include it. */
  void addServer();

  /**
   * A busy server must leave at once, and the node's servers no longer include it. Only a scheduler
   * that {@link #interrupts} is told this.
   */
  void removeServer();

  /**
   * Whether a service, once begun, may be stopped or slowed. A job's wait is then all of its stay
   * beyond the service that it requires, and is known only when it departs. If not, the scheduler
   * has a choice only while jobs wait, and is told of no other arrival or departure.
   */
  boolean interrupts();

  /**
   * The clock's origin has moved on, so that every {@link JobRow#finish} is earlier by this much.
   */
  default void rewind(double amount) {}
}
