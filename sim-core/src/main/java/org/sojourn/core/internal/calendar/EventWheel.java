package org.sojourn.core.internal.calendar;

import java.util.Arrays;

/**
 * Events that are not due soon, unsorted in a ring of time buckets (after Brown, 1988). A bucket is
 * a chain of pages from one pool, so adding an event writes to a single cache line.
 */
final class EventWheel {
  private static final int PAGE_EVENTS = 16;
  private static final int PAGE_WORDS = 2 * PAGE_EVENTS;

  private final double width;
  private final double perWidth;

  /** For each bucket, the next word to write; 0 if it has no page, since page 0 is never used. */
  private final int[] tails;

  private long[] words = new long[0];
  private int[] earlierPage = new int[0];
  private int unusedFrom = 1;
  private int freePage;
  private int size;

  /** The number, counted from time 0, of the first bucket not yet unloaded. */
  private long cursor;

  /** Both the width and the number of buckets must be powers of two, to keep arithmetic exact. */
  EventWheel(double width, int buckets, int expectedEvents) {
    this.width = width;
    perWidth = 1 / width;
    tails = new int[buckets];
    resize(expectedEvents / PAGE_EVENTS + buckets + 2);
  }

  /** Returns the time before which the wheel holds no event. */
  double horizon() {
    return (double) cursor * width;
  }

  /** Adds an event at or after the horizon. */
  void add(double time, int payload) {
    int bucket = (int) (long) (time * perWidth) & (tails.length - 1);
    int tail = tails[bucket];
    if (tail % PAGE_WORDS == 0) {
      tail = takePage((tail - 1) / PAGE_WORDS) * PAGE_WORDS;
    }
    words[tail] = Double.doubleToRawLongBits(time);
    words[tail + 1] = payload;
    tails[bucket] = tail + 2;
    size++;
  }

  /** Moves the horizon on by one bucket, and the events that it passes to those that are near. */
  void unloadInto(NearEvents near) {
    int bucket = (int) cursor++ & (tails.length - 1);
    double horizon = horizon();
    int end = tails[bucket];
    tails[bucket] = 0;
    for (int page = (end - 1) / PAGE_WORDS; page != 0; end = (page + 1) * PAGE_WORDS) {
      for (int word = page * PAGE_WORDS; word < end; word += 2) {
        double time = Double.longBitsToDouble(words[word]);
        size--;
        if (time < horizon) {
          near.add(time, (int) words[word + 1]);
        } else {
          add(time, (int) words[word + 1]); // It is due on a later turn of the wheel.
        }
      }
      int earlier = earlierPage[page];
      earlierPage[page] = freePage;
      freePage = page;
      page = earlier;
    }
  }

  /** Moves time 0 forward by as many whole turns as fit before now, and returns the amount. */
  double rewind(double now) {
    long turns = Math.min(cursor, (long) (now * perWidth)) / tails.length;
    double amount = (double) (turns * tails.length) * width;
    cursor -= turns * tails.length;
    for (int word = PAGE_WORDS; word < unusedFrom * PAGE_WORDS; word += 2) {
      words[word] = Double.doubleToRawLongBits(Double.longBitsToDouble(words[word]) - amount);
    }
    return amount;
  }

  void clear() {
    if (size > 0) {
      Arrays.fill(tails, 0);
    }
    size = 0;
    cursor = 0;
    unusedFrom = 1;
    freePage = 0;
  }

  private int takePage(int earlier) {
    int page = freePage;
    if (page != 0) {
      freePage = earlierPage[page];
    } else {
      if (unusedFrom == earlierPage.length) {
        resize(unusedFrom + unusedFrom / 4 + 1);
      }
      page = unusedFrom++;
    }
    earlierPage[page] = earlier;
    return page;
  }

  private void resize(int pages) {
    words = Arrays.copyOf(words, Math.multiplyExact(pages, PAGE_WORDS));
    earlierPage = Arrays.copyOf(earlierPage, pages);
  }
}
