package org.sojourn.simulation.internal.engine.general;

/**
 * A line of jobs, linked through their rows, so that any can leave it in constant time. A job is in
 * at most one list.
 */
public final class JobList {
  /** A row that closes the line into a ring, so that neither end is a special case. */
  private final JobRow end = new JobRow(-1);

  /** Creates an empty list. */
  public JobList() {}

  /** Whether there is no job. */
  public boolean isEmpty() {
    return end.next == end;
  }

  /** Adds a job at the back. */
  public void addLast(JobRow job) {
    link(end.previous, job);
    link(job, end);
  }

  /** Adds a job at the front. */
  public void addFirst(JobRow job) {
    link(job, end.next);
    link(end, job);
  }

  /** Removes the job at the front, which must exist, and returns it. */
  public JobRow removeFirst() {
    return remove(end.next);
  }

  /** Removes the job at the back, which must exist, and returns it. */
  public JobRow removeLast() {
    return remove(end.previous);
  }

  /** Removes a job that is in the list, and returns it. */
  public JobRow remove(JobRow job) {
    link(job.previous, job.next);
    return job;
  }

  /** Removes every job. */
  public void clear() {
    link(end, end);
  }

  private static void link(JobRow ahead, JobRow behind) {
    ahead.next = behind;
    behind.previous = ahead;
  }
}
