package org.sojourn.internal.exact.varying.mtmc;

import java.util.Arrays;

/** A working vector that is 0 outside [low, high]. */
final class Band {
  final double[] values;
  int low = Integer.MAX_VALUE;
  int high = 0;

  Band(int size) {
    values = new double[size];
  }

  void clear() {
    if (low <= high) {
      Arrays.fill(values, low, high + 1, 0);
    }
    low = Integer.MAX_VALUE;
    high = 0;
  }

  void add(double factor, Band other) {
    double[] mine = values;
    double[] theirs = other.values;
    for (int i = other.low, stop = other.high + 1; i < stop; i++) {
      mine[i] += factor * theirs[i];
    }
    low = Math.min(low, other.low);
    high = Math.max(high, other.high);
  }

  /** Drops small values from both ends, and returns their total size. */
  double trim(double least) {
    double dropped = 0;
    for (; low < high && Math.abs(values[low]) <= least; low++) {
      dropped += Math.abs(values[low]);
      values[low] = 0;
    }
    for (; low < high && Math.abs(values[high]) <= least; high--) {
      dropped += Math.abs(values[high]);
      values[high] = 0;
    }
    return dropped;
  }
}
