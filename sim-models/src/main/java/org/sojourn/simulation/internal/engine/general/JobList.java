package org.sojourn.simulation.internal.engine.general;

/**
 * A line of jobs, linked through their rows, so that any can leave it in constant time. A job is in
 * at most one list.
 */
public final class JobList {
  private final JobRows jobs;

  /** A row that closes the line into a ring, so that neither end is a special case. */
  private final int end;

  JobList(JobRows jobs) {
    this.jobs = jobs;
    end = jobs.reserve();
    clear();
  }

  /** Whether there is no job. */
  public boolean isEmpty() {
    return first() == end;
  }

  /** Returns the job at the front, which must exist. */
  public int first() {
    return jobs.next[end];
  }

  /** Returns the job at the back, which must exist. */
  public int last() {
    return jobs.previous[end];
  }

  /** Adds a job at the back. */
  public void addLast(int job) {
    link(last(), job);
    link(job, end);
  }

  /** Removes a job that is in the list, and returns it. */
  public int remove(int job) {
    link(jobs.previous[job], jobs.next[job]);
    return job;
  }

  /** Removes every job. */
  public void clear() {
    link(end, end);
  }

  private void link(int ahead, int behind) {
    jobs.next[ahead] = behind;
    jobs.previous[behind] = ahead;
  }
}
