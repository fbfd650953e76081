package org.sojourn.simulation.internal.engine.general;

import java.util.Arrays;

/** The jobs in the system, as numbered rows that are reused. */
final class JobRows {
  static final int NONE = -1;

  private JobRow[] rows = new JobRow[0];

  /** The job ahead in a {@link JobList}. */
  int[] previous = new int[0];

  /** The job behind in that list; for a closed row, the next closed one. */
  int[] next = new int[0];

  /** The first rows are the ends of lists, and are never closed. */
  private int reserved;

  private int used;
  private int free = NONE;

  JobRow get(int id) {
    return rows[id];
  }

  /** Returns a row, stale but for having no event. The arrays may be replaced by longer ones. */
  JobRow open() {
    int id = free;
    if (id == NONE) {
      return openUnused();
    }
    free = next[id];
    return rows[id];
  }

  /** Returns the number of a row that is kept for good. No job may have been opened yet. */
  int reserve() {
    if (reserved++ != used) {
      throw new IllegalStateException("a list must be made before the first job");
    }
    return open().id;
  }

  void close(JobRow job) {
    next[job.id] = free;
    free = job.id;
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
    used = reserved;
    free = NONE;
  }

  private JobRow openUnused() {
    if (used == rows.length) {
      int length = Math.max(64, used + used / 2);
      rows = Arrays.copyOf(rows, length);
      previous = Arrays.copyOf(previous, length);
      next = Arrays.copyOf(next, length);
      for (int id = used; id < length; id++) {
        rows[id] = new JobRow(id);
      }
    }
    JobRow job = rows[used++];
    job.eventTime = Double.NaN;
    job.keepsPlace = false;
    return job;
  }
}
