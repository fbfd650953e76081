package org.sojourn.model.internal.network;

import java.util.function.IntPredicate;

/** Which nodes of a routing matrix lead to which. */
final class Reachability {
  private Reachability() {}

  /** Marks the start nodes and all that they lead to, or with {@code forward} false, come from. */
  static boolean[] reach(double[][] routing, IntPredicate start, boolean forward) {
    int size = routing.length;
    boolean[] reached = new boolean[size];
    int[] open = new int[size];
    int count = 0;
    for (int j = 0; j < size; j++) {
      if (start.test(j)) {
        reached[j] = true;
        open[count++] = j;
      }
    }
    while (count > 0) {
      int i = open[--count];
      for (int j = 0; j < size; j++) {
        if (!reached[j] && (forward ? routing[i][j] : routing[j][i]) > 0) {
          reached[j] = true;
          open[count++] = j;
        }
      }
    }
    return reached;
  }
}
