package org.sojourn.simulation.internal.engine.general;

import java.util.Arrays;

/** The jobs in the system, as numbered rows that are reused. */
final class JobRows {
  private JobRow[] rows = new JobRow[0];

  /** The closed rows, as a stack that this row ends. */
  private final JobRow bottom = new JobRow(-1);

  private JobRow free = bottom;
  private int used;

  JobRow get(int id) {
    return rows[id];
  }

  /** Returns a row, stale but for having no event. */
  JobRow open() {
    JobRow job = free;
    if (job == bottom) {
      return openUnused();
    }
    free = job.next;
    return job;
  }

  void close(JobRow job) {
    job.next = free;
    free = job;
  }

  /** Returns the most rows that have been open at once since the last clearing. */
  int used() {
    return used;
  }

  void rewind(double amount) {
    for (int id = 0; id < used; id++) {
      rows[id].since -= amount;
      rows[id].eventTime -= amount;
    }
  }

  void clear() {
    used = 0;
    free = bottom;
  }

  private JobRow openUnused() {
    if (used == rows.length) {
      rows = Arrays.copyOf(rows, Math.max(64, used + used / 2));
      for (int id = used; id < rows.length; id++) {
        rows[id] = new JobRow(id);
      }
    }
    JobRow job = rows[used++];
    job.eventTime = Double.NaN;
    job.keepsPlace = false;
    return job;
  }
}
