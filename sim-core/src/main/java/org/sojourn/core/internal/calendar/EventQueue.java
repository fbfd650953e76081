package org.sojourn.core.internal.calendar;

import org.jspecify.annotations.Nullable;

/**
 * Pending events in time order. When there are many, only those due soon are kept sorted and the
 * rest wait in an {@link EventWheel}, so the cost of an event hardly grows with their number.
 */
public final class EventQueue {
  private static final int FEW = 8;
  private static final int WHEEL_FROM = 256;

  /** Small buckets keep the sorted part short; large ones keep a big wheel within the cache. */
  private static final int LARGE_BUCKETS_FROM = 1 << 15;

  private static final int MAX_EXPECTED = 1 << 24;

  private final NearEvents near;
  private final @Nullable EventWheel wheel;
  private double horizon;

  /**
   * Creates an empty queue. The two figures affect speed alone.
   *
   * @param pending about how many events are pending at once
   * @param rate about how many fall due in a unit of time
   */
  public EventQueue(double pending, double rate) {
    near = new NearEvents(pending < FEW || (pending >= WHEEL_FROM && pending < LARGE_BUCKETS_FROM));
    if (pending >= WHEEL_FROM) {
      int expected = (int) Math.min(pending, MAX_EXPECTED);
      int perBucket = expected < LARGE_BUCKETS_FROM ? 8 : 32;
      double width = Math.scalb(1.0, Math.getExponent(1.5 * perBucket / rate));
      wheel = new EventWheel(width, Integer.highestOneBit(4 * expected / perBucket), expected);
    } else {
      wheel = null;
    }
  }

  /** Whether {@link #rewind} goes all the way, in a queue made for this many pending events. */
  public static boolean rewindsFully(double pending) {
    return pending < WHEEL_FROM;
  }

  /** Adds an event at a time that is not negative. */
  public void add(double time, int payload) {
    if (wheel != null && time >= horizon) {
      wheel.add(time, payload);
    } else {
      near.add(time, payload);
    }
  }

  /** Whether an event is due at or before the limit; only then may the first be read or removed. */
  public boolean hasEventBy(double limit) {
    while (wheel != null && horizon <= limit && horizon <= near.firstTime()) {
      wheel.unloadInto(near);
      horizon = wheel.horizon();
    }
    return near.firstTime() <= limit;
  }

  /** Returns the time of the first event. */
  public double firstTime() {
    return near.firstTime();
  }

  /** Removes the first event and returns its payload. */
  public int removeFirst() {
    return near.removeFirst();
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
    near.shift(amount);
    return amount;
  }

  /** Removes every event and starts again from time 0. */
  public void clear() {
    near.clear();
    if (wheel != null) {
      wheel.clear();
    }
    horizon = 0;
  }
}
