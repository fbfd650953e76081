package org.sojourn.core.internal.calendar;

import org.jspecify.annotations.Nullable;

/**
 * Pending events in time order. When there are many, only those due soon are kept in the tree and
 * the rest wait in an {@link EventWheel}, so the cost of an event hardly grows with their number.
 */
public final class EventQueue {
  private static final int WHEEL_FROM = Integer.getInteger("wf", 256);
  private static final int MOST_EXPECTED = 1 << 24;

  private final EventTree tree = new EventTree();
  private final @Nullable EventWheel wheel;
  private double horizon;

  /**
   * Creates an empty queue. The two figures affect speed alone.
   *
   * @param pending about how many events are pending at once
   * @param rate about how many fall due in a unit of time
   */
  public EventQueue(double pending, double rate) {
    if (pending >= WHEEL_FROM) {
      int expected = (int) Math.min(pending, MOST_EXPECTED);
      // Small buckets keep the tree shallow; large ones keep a big wheel within the cache.
      int perBucket = Integer.getInteger("pb", 32);
      double width = Math.scalb(1.0, Math.getExponent(1.5 * perBucket / rate));
      wheel = new EventWheel(width, Integer.highestOneBit(4 * expected / perBucket), expected);
    } else {
      wheel = null;
    }
    clear();
  }

  /** Adds an event at a time that is not negative. */
  public void add(double time, int payload) {
    if (time < horizon || wheel == null) {
      tree.add(time, payload);
    } else {
      wheel.add(time, payload);
    }
  }

  /** Whether an event is due at or before the limit; only then may the first be read or removed. */
  public boolean hasEventBy(double limit) {
    while (horizon <= limit && horizon <= tree.firstTime() && wheel != null) {
      wheel.unloadInto(tree);
      horizon = wheel.horizon();
    }
    return tree.firstTime() <= limit;
  }

  /** Returns the time of the first event. */
  public double firstTime() {
    return tree.firstTime();
  }

  /** Removes the first event and returns its payload. */
  public int removeFirst() {
    return tree.removeFirst();
  }

  /**
   * Moves time 0 forward, so that the clock keeps its precision in a long run.
   *
   * @param now a time that no event precedes
   * @return the amount, at most {@code now}, by which every event is now earlier
   */
  public double rewind(double now) {
    double amount = now;
    if (wheel != null) {
      amount = wheel.rewind(now);
      horizon = wheel.horizon();
    }
    tree.shift(amount);
    return amount;
  }

  /** Removes every event and starts again from time 0. */
  public void clear() {
    tree.clear();
    if (wheel != null) {
      wheel.clear();
    }
    horizon = wheel == null ? Double.POSITIVE_INFINITY : 0;
  }
}
