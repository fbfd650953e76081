package org.sojourn.spark.internal;

/**
 * Sizes one run's tasks. A customer costs from nanoseconds to microseconds, so the limits are
 * times, turned into customers at the speed that the executors report.
 */
final class TaskSizer {
  private static final long MIN_CUSTOMERS = 1 << 14;
  private static final double SHORT_SECONDS = 0.25;

  /** It bounds what a lost worker or Ctrl-C wastes, and the gap between checkpoints. */
  private static final double LONG_SECONDS = 2;

  /** One driver schedules every task, so many cores need longer ones. */
  private static final double SECONDS_PER_CORE = 0.02;

  /** A run may end at any chunk, so it stays within this multiple of what it is known to need. */
  private static final int LOOK_AHEAD = 4;

  private static final int TASKS_PER_CORE_SO_FAR = 8;

  private double customers;
  private double seconds;

  /** Records a task that an executor has finished. */
  void record(long taskCustomers, double taskSeconds) {
    customers += (double) taskCustomers;
    seconds += taskSeconds;
  }

  /** Returns the customers in a task, this far into a run. */
  long taskLength(long done, int cores) {
    double speed = seconds > 0 ? customers / seconds : 0;
    double shortest = Math.min(speed * SHORT_SECONDS, 2.0 * (double) done);
    double longest = speed * Math.max(LONG_SECONDS, SECONDS_PER_CORE * cores);
    double share = (double) done / cores / TASKS_PER_CORE_SO_FAR;
    return Math.max(MIN_CUSTOMERS, (long) Math.min(longest, Math.max(shortest, share)));
  }

  /** Returns how many tasks to have under way, at most the number given. */
  int window(long done, int cores, int most) {
    return (int)
        Math.max(1, Math.min(most, LOOK_AHEAD * (double) done / (double) taskLength(done, cores)));
  }
}
