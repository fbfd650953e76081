package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.calendar.EventQueue;

/**
 * The pending events, at most one for each job.
 *
 * <p>A job's row holds the time of its event. Cancelling erases that and leaves the entry in the
 * queue, to be skipped when its turn comes. The queue is rebuilt once such entries outnumber the
 * rows, so they cost O(log n) each and no more memory than the jobs do.
 */
final class EventList {
  /** Stands for the time of an event that has moved to {@link #tied}. */
  private static final double TIED = -1;

  /** So few cancelled entries are never worth a rebuilding. */
  private static final int FEW = 64;

  private final Clock clock;
  private final JobRows jobs;
  private final EventQueue queue;
  private final double tolerance;

  /** The events of this instant, by the order in which they were scheduled. */
  private final JobHeap tied = new JobHeap(new JobHeap.Index());

  private long scheduled;
  private int cancelled;

  /** Times closer than the tolerance are equal. */
  EventList(Clock clock, JobRows jobs, EventQueue queue, double tolerance) {
    this.clock = clock;
    this.jobs = jobs;
    this.queue = queue;
    this.tolerance = tolerance;
  }

  /** Schedules the event of a job that has none. */
  void schedule(int job, double delay) {
    double time = clock.now + delay;
    jobs.eventTime[job] = time;
    queue.add(time, job);
    if (tolerance > 0) {
      jobs.eventNumber[job] = scheduled++;
    }
  }

  boolean isScheduled(int job) {
    return !Double.isNaN(jobs.eventTime[job]);
  }

  /** Cancels a job's event, if it has one. */
  void cancel(int job) {
    double time = jobs.eventTime[job];
    jobs.eventTime[job] = Double.NaN;
    if (time == TIED) {
      tied.remove(job);
    } else if (time >= 0 && ++cancelled > jobs.used() + FEW) {
      rebuild();
    }
  }

  /** Removes the first event by a limit, moves the clock to it and returns its job, or NONE. */
  int removeBy(double limit) {
    return take(limit, true);
  }

  /**
   * Removes an event that is due now, to within the tolerance, and returns its job, or NONE. They
   * go in the order scheduled, so that rounding decides nothing.
   */
  int removeTied() {
    double limit = clock.now + tolerance;
    for (int job = take(limit, false); job != JobRows.NONE; job = take(limit, false)) {
      tie(job);
    }
    if (tied.isEmpty()) {
      return JobRows.NONE;
    }
    jobs.eventTime[tied.first()] = Double.NaN;
    return tied.remove(tied.first());
  }

  /** Moves the clock to the next instant that has an event, if there is one by the limit. */
  boolean reachInstantBy(double limit) {
    int job = removeBy(limit);
    if (job != JobRows.NONE) {
      tie(job);
    }
    return job != JobRows.NONE;
  }

  /** Makes every entry earlier by as much of the clock's offset as it can, and returns that. */
  double rewind() {
    return queue.rewind(clock.now);
  }

  /** Forgets every entry. No event is tied between instants. */
  void clear() {
    queue.clear();
    cancelled = 0;
  }

  private int take(double limit, boolean movesClock) {
    while (queue.hasEventBy(limit)) {
      double time = queue.firstTime();
      int job = queue.removeFirst();
      // If a cancelled entry has the time of the job's present event, either may stand for it.
      if (jobs.eventTime[job] == time) {
        if (movesClock) {
          clock.now = time;
        }
        jobs.eventTime[job] = Double.NaN;
        return job;
      }
      cancelled--;
    }
    return JobRows.NONE;
  }

  private void tie(int job) {
    jobs.eventTime[job] = TIED;
    tied.add(job, 0, jobs.eventNumber[job]);
  }

  private void rebuild() {
    clear();
    for (int job = 0; job < jobs.used(); job++) {
      if (jobs.eventTime[job] >= 0) {
        queue.add(jobs.eventTime[job], job);
      }
    }
  }
}
