package org.sojourn.simulation.internal.engine.general;

import java.util.Arrays;

/** The jobs in the system, as reusable rows of primitive arrays. A job is its row's number. */
final class JobRows {
  static final int NONE = -1;

  /** Where the job is, or was last served. */
  int[] node = new int[0];

  /** The destination drawn for this visit; once it is over, the one that the router chose. */
  int[] route = new int[0];

  /** The service that this visit requires. */
  double[] service = new double[0];

  /** What was left of it when the job last began to wait or to be served. */
  double[] remaining = new double[0];

  /** When that was, from the clock's origin. */
  double[] since = new double[0];

  /** The wait of this visit so far. */
  double[] waited = new double[0];

  /** The waits of the visits recorded so far. */
  double[] totalWait = new double[0];

  /** Their services. */
  double[] totalService = new double[0];

  /** When the job's event is due, from the clock's origin; NaN if it has none. */
  double[] eventTime = new double[0];

  /** That event's number among all those scheduled; kept only where ties occur. */
  long[] eventNumber = new long[0];

  /** The row of the next visit, if the whole route was drawn on arrival. */
  int[] nextVisit = new int[0];

  /** The job ahead in a {@link JobList}. */
  int[] previous = new int[0];

  /** The job behind in that list; for a closed row, the next closed one. */
  int[] next = new int[0];

  /** The first rows are the ends of lists, and are never closed. */
  private int reserved;

  private int used;
  private int free = NONE;

  /** Returns a row, stale but for having no event. The arrays may be replaced by longer ones. */
  int open() {
    int row = free;
    if (row != NONE) {
      free = next[row];
      return row;
    }
    if (used == node.length) {
      grow();
    }
    eventTime[used] = Double.NaN;
    return used++;
  }

  /** Returns a row that is kept for good. No job may have been opened yet. */
  int reserve() {
    if (reserved++ != used) {
      throw new IllegalStateException("a list must be made before the first job");
    }
    return open();
  }

  void close(int row) {
    next[row] = free;
    free = row;
  }

  /** Returns the most rows that have been open at once since the last clearing. */
  int used() {
    return used;
  }

  void rewind(double amount) {
    for (int row = 0; row < used; row++) {
      since[row] -= amount;
      eventTime[row] -= amount;
    }
  }

  void clear() {
    used = reserved;
    free = NONE;
  }

  private void grow() {
    int length = Math.max(64, used + used / 2);
    node = Arrays.copyOf(node, length);
    route = Arrays.copyOf(route, length);
    service = Arrays.copyOf(service, length);
    remaining = Arrays.copyOf(remaining, length);
    since = Arrays.copyOf(since, length);
    waited = Arrays.copyOf(waited, length);
    totalWait = Arrays.copyOf(totalWait, length);
    totalService = Arrays.copyOf(totalService, length);
    eventTime = Arrays.copyOf(eventTime, length);
    eventNumber = Arrays.copyOf(eventNumber, length);
    nextVisit = Arrays.copyOf(nextVisit, length);
    previous = Arrays.copyOf(previous, length);
    next = Arrays.copyOf(next, length);
  }
}
