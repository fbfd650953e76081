package org.sojourn.core.internal.calendar;

import java.util.Arrays;

/**
 * A 4-ary heap of (time, payload) pairs in primitive arrays. Times are not negative, and equal
 * times leave in no stated order.
 *
 * <p>Non-negative doubles order as their bits do, so the least of four children is found by integer
 * arithmetic, with no branch to mispredict.
 */
public final class EventHeap {
  private static final long VACANT = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
  private static final int ARITY = 4;

  private long[] keys = new long[0];
  private int[] payloads = new int[0];
  private int size;

  /** Creates an empty heap. */
  public EventHeap() {
    grow();
  }

  /** Returns the number of events. */
  public int size() {
    return size;
  }

  /** Returns the earliest time, or positive infinity if there is no event. */
  public double firstTime() {
    return Double.longBitsToDouble(keys[0]);
  }

  /** Adds an event. */
  public void add(double time, int payload) {
    if (size + ARITY >= keys.length) {
      grow();
    }
    long key = Double.doubleToRawLongBits(time) & Long.MAX_VALUE; // The mask turns -0 into 0.
    int hole = size++;
    while (hole > 0) {
      int parent = (hole - 1) >> 2;
      if (keys[parent] <= key) {
        break;
      }
      keys[hole] = keys[parent];
      payloads[hole] = payloads[parent];
      hole = parent;
    }
    keys[hole] = key;
    payloads[hole] = payload;
  }

  /** Removes the earliest event, which must exist, and returns its payload. */
  public int removeFirst() {
    int first = payloads[0];
    int last = --size;
    long key = keys[last];
    int payload = payloads[last];
    int hole = 0;
    // The last event stays in place as a child while it sinks, and vacant slots hold infinity,
    // so four children can always be read.
    for (int child = 1; child < last; child = ARITY * hole + 1) {
      long leftGap = keys[child + 1] - keys[child];
      long rightGap = keys[child + 3] - keys[child + 2];
      long left = keys[child] + (leftGap & (leftGap >> 63));
      long right = keys[child + 2] + (rightGap & (rightGap >> 63));
      int leftIndex = (int) (leftGap >>> 63);
      int rightIndex = 2 + (int) (rightGap >>> 63);
      long rightWins = (right - left) >> 63;
      long least = left + ((right - left) & rightWins);
      if (key <= least) {
        break;
      }
      int chosen = child + leftIndex + ((rightIndex - leftIndex) & (int) rightWins);
      keys[hole] = least;
      payloads[hole] = payloads[chosen];
      hole = chosen;
    }
    keys[hole] = key;
    payloads[hole] = payload;
    keys[last] = VACANT;
    return first;
  }

  /** Moves every event earlier by an amount that is at most the first time. */
  public void shift(double amount) {
    for (int i = 0; i < size; i++) {
      keys[i] = Double.doubleToRawLongBits(Double.longBitsToDouble(keys[i]) - amount);
    }
  }

  /** Removes every event. */
  public void clear() {
    Arrays.fill(keys, 0, size, VACANT);
    size = 0;
  }

  private void grow() {
    int length = Math.max(16, keys.length + keys.length / 2);
    keys = Arrays.copyOf(keys, length);
    payloads = Arrays.copyOf(payloads, length);
    Arrays.fill(keys, size, length, VACANT);
  }
}
