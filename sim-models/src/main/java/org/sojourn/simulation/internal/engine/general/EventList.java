package org.sojourn.simulation.internal.engine.general;

import org.jspecify.annotations.Nullable;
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
  void schedule(JobRow job, double delay) {
    double time = clock.now + delay;
    job.eventTime = time;
    queue.add(time, job.id);
    if (tolerance > 0) {
      job.eventNumber = scheduled++;
    }
  }

  boolean isScheduled(JobRow job) {
    return !Double.isNaN(job.eventTime);
  }

  /** Cancels a job's event, if it has one. */
  void cancel(JobRow job) {
    double time = job.eventTime;
    job.eventTime = Double.NaN;
    if (time == TIED) {
      tied.remove(job.id);
    } else if (time >= 0 && ++cancelled > jobs.used() + FEW) {
      rebuild();
    }
  }

  /** Removes the first event by a limit, moves the clock to it and returns its job, if any. */
  @Nullable JobRow removeBy(double limit) {
    return take(limit, true);
  }

  /**
   * Removes an event that is due now, to within the tolerance, and returns its job, if any. Ends of
   * service go before ends of patience, and otherwise they go in the order scheduled, so that
   * rounding decides nothing.
   */
  @Nullable JobRow removeTied() {
    double limit = clock.now + tolerance;
    for (JobRow job = take(limit, false); job != null; job = take(limit, false)) {
      tie(job);
    }
    if (tied.isEmpty()) {
      return null;
    }
    JobRow first = jobs.get(tied.remove(tied.first()));
    first.eventTime = Double.NaN;
    return first;
  }

  /** Moves the clock to the next instant that has an event, if there is one by the limit. */
  boolean reachInstantBy(double limit) {
    JobRow job = removeBy(limit);
    if (job != null) {
      tie(job);
    }
    return job != null;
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

  private @Nullable JobRow take(double limit, boolean movesClock) {
    while (queue.hasEventBy(limit)) {
      double time = queue.firstTime();
      JobRow job = jobs.get(queue.removeFirst());
      // If a cancelled entry has the time of the job's present event, either may stand for it.
      if (job.eventTime == time) {
        if (movesClock) {
          clock.now = time;
        }
        job.eventTime = Double.NaN;
        return job;
      }
      cancelled--;
    }
    return null;
  }

  private void tie(JobRow job) {
    job.eventTime = TIED;
    tied.add(job.id, job.phase == JobRow.BEGUN ? 0 : 1, job.eventNumber);
  }

  private void rebuild() {
    clear();
    for (int id = 0; id < jobs.used(); id++) {
      if (jobs.get(id).eventTime >= 0) {
        queue.add(jobs.get(id).eventTime, id);
      }
    }
  }
}
