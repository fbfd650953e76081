package org.sojourn.simulation.internal.engine.fcfs;

import java.util.Arrays;

/**
 * The customers of a network, as reusable rows of primitive arrays. A customer whose route is drawn
 * on arrival is a chain of rows, one for each visit; any other is one row of running totals.
 */
final class VisitRows {
  static final int NONE = -1;

  int[] node = new int[0];

  /** In a chain, the next row; otherwise the next node. For a closed row, the next closed one. */
  int[] next = new int[0];

  double[] waiting = new double[0];
  double[] service = new double[0];

  /** The number of the present service among all those begun; kept only where ties occur. */
  double[] begun = new double[0];

  private int unusedFrom;
  private int free = NONE;

  int open(int at, double serviceTime) {
    int row = free;
    if (row != NONE) {
      free = next[row];
    } else {
      if (unusedFrom == node.length) {
        grow();
      }
      row = unusedFrom++;
    }
    node[row] = at;
    service[row] = serviceTime;
    return row;
  }

  void close(int row) {
    next[row] = free;
    free = row;
  }

  void clear() {
    unusedFrom = 0;
    free = NONE;
  }

  private void grow() {
    int length = Math.max(64, node.length + node.length / 2);
    node = Arrays.copyOf(node, length);
    next = Arrays.copyOf(next, length);
    waiting = Arrays.copyOf(waiting, length);
    service = Arrays.copyOf(service, length);
    begun = Arrays.copyOf(begun, length);
  }
}
