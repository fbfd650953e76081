package org.sojourn.simulation;

/**
 * Watches a long task, and may cancel it. Short of that, nothing that it does changes a digit.
 * Every method has a default, as any that a later release adds will.
 */
public interface ProgressMonitor {
  /**
   * Called on the thread that started the task: in a run, at most about ten times a second, and so
   * perhaps never in a short one.
   *
   * @param count what is done: customers when simulating, claims when checking, and models when
   *     solving or planning
   * @param share the estimated share of the task that is done, from 0 to 1; it may fall, as a run
   *     learns what its precision takes
   */
  default void progress(long count, double share) {}

  /** Called as soon as a warning is known, which for a length that is too short is at the start. */
  default void warning(String message) {}

  /** Polled often, from any thread. Once it has returned true it must go on doing so. */
  default boolean cancelled() {
    return false;
  }
}
