package org.sojourn.internal.exact.varying.mtmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.internal.exact.varying.WorkLimit;

/**
 * A customer's {@link Outlook} at every time. It is followed back from the end of each shift until
 * it settles. Shifts that repeat are gone through until a period leaves it as it was.
 */
final class Prospects {
  private static final int MAX_STORED = 20_000_000;

  private final QueueRates rates;
  private final ShiftTable shifts;
  private final TaggedChain chain;

  /** For each shift, outlooks by the time to its end. */
  private final List<TreeMap<Double, Outlook>> outlooks = new ArrayList<>();

  /** For each shift, by a number of values, the time to its end beyond which they do not change. */
  private final List<TreeMap<Integer, Double>> settling = new ArrayList<>();

  private double longestStay;
  private double chanceError;
  private double timeError;

  Prospects(QueueRates rates, ShiftTable shifts, int ceiling, WorkLimit work) {
    this.rates = rates;
    this.shifts = shifts;
    chain = new TaggedChain(rates, work);
    int most = shifts.list().stream().mapToInt(ShiftTable.Shift::servers).max().orElseThrow();
    Outlook end = chain.steady(most, ceiling + 1);
    if (!shifts.repeat()) {
      goBack(end);
      return;
    }
    boolean hasConverged;
    do {
      Outlook start = goBack(end.withErrors(0, 0));
      double chance = 0;
      double time = 0;
      for (int part = 0; part < start.parts(); part++) {
        chance += part == Outlook.SERVED ? start.distance(end, part) : 0;
        time += part == Outlook.SERVED ? 0 : start.distance(end, part);
      }
      hasConverged = chance <= start.chanceError() && time <= start.timeError();
      // What one period misses counts once for each start of a period that a customer sees.
      double starts = 1 + longestStay / shifts.period();
      chanceError = starts * (chance + start.chanceError());
      timeError = starts * (time + start.timeError());
      end = start;
    } while (!hasConverged);
  }

  /** Goes through the shifts from the last to the first, and returns the outlook at time 0. */
  private Outlook goBack(Outlook last) {
    outlooks.clear();
    settling.clear();
    double longestWait = last.longestWait();
    long stored = 0;
    Outlook now = last;
    for (int i = shifts.list().size() - 1; i >= 0; i--) {
      ShiftTable.Shift shift = shifts.list().get(i);
      double length = Double.isFinite(shift.to()) ? shift.to() - shift.from() : 0;
      TreeMap<Double, Outlook> byTime = new TreeMap<>(Map.of(0.0, now));
      TreeMap<Integer, Double> settled =
          new TreeMap<>(length == 0 ? Map.of(now.size(), 0.0) : Map.of());
      for (double back = 0; back < length; ) {
        TaggedChain.Earlier earlier =
            chain.earlier(now, now.size(), shift.servers(), length - back);
        now = earlier.outlook();
        settled.putIfAbsent(earlier.settled(), back);
        // Within a step the wait exceeds that at its start by no more than the step.
        double step = Double.isFinite(earlier.time()) ? earlier.time() : 0;
        longestWait = Math.max(longestWait, now.longestWait() + step);
        back = earlier.time() >= length - back ? length : back + earlier.time();
        byTime.put(back, now);
        stored += (long) now.size() * now.parts();
        WorkLimit.require(stored <= MAX_STORED, "20 million values of the backward equations");
      }
      outlooks.add(byTime);
      settling.add(settled);
    }
    Collections.reverse(outlooks);
    Collections.reverse(settling);
    longestStay = longestWait + 1 / rates.service();
    return now;
  }

  /** Returns the time until which so many values in a shift are as if the shift had no end. */
  double settledUntil(ShiftTable.Shift shift, int size) {
    return shift.to() - settledFrom(shift, size);
  }

  private double settledFrom(ShiftTable.Shift shift, int size) {
    Map.Entry<Integer, Double> first = settling.get(shift.index()).ceilingEntry(size);
    return first == null ? Double.MAX_VALUE : first.getValue();
  }

  /** Returns those values, with the errors that they have first and at the start of the shift. */
  private Outlook settled(ShiftTable.Shift shift, int size) {
    TreeMap<Double, Outlook> byTime = outlooks.get(shift.index());
    Outlook first = Objects.requireNonNull(byTime.get(settledFrom(shift, size)));
    Outlook last = byTime.lastEntry().getValue();
    return first.withErrors(last.chanceError(), first.timeError() + last.timeError());
  }

  /** Returns a bound on any customer's mean time to come. */
  double longestStay() {
    return longestStay;
  }

  /** Returns the error of a part, without what that of the chance does to the times. */
  double error(Outlook outlook, int part) {
    return part == Outlook.SERVED
        ? chanceError + outlook.chanceError()
        : timeError + outlook.timeError();
  }

  /** Returns a bound on the error of the chance at any time at which it is kept. */
  double worstChanceError() {
    return error(outlooks.get(0).lastEntry().getValue(), Outlook.SERVED);
  }

  /** Returns a reader for so many numbers ahead. It keeps what it finds, for the times near by. */
  Reader reader(int size) {
    return new Reader(size);
  }

  /** Reads outlooks between the times at which they are kept. */
  final class Reader {
    private final int size;
    private final Map<Integer, TreeMap<Double, Outlook>> found = new HashMap<>();

    private Reader(int size) {
      this.size = size;
    }

    /** Reads back over a stretch in some hops, so that no later reading there has far to go. */
    void prepare(double from, double to, int hops) {
      for (int i = hops - 1; i > 0; i--) {
        at(from + (to - from) * i / hops);
      }
    }

    Outlook at(double t) {
      ShiftTable.Shift shift = shifts.at(t);
      if (t <= settledUntil(shift, size)) {
        return settled(shift, size);
      }
      TreeMap<Double, Outlook> byTime =
          found.computeIfAbsent(shift.index(), i -> new TreeMap<>(outlooks.get(i)));
      double back = shift.to() - t;
      Map.Entry<Double, Outlook> nearest = Objects.requireNonNull(byTime.floorEntry(back));
      Outlook now = nearest.getValue();
      for (double left = back - nearest.getKey(); left > 0; ) {
        TaggedChain.Earlier earlier = chain.earlier(now, size, shift.servers(), left);
        now = earlier.outlook();
        left -= earlier.time();
      }
      byTime.put(back, now);
      return now;
    }

    /**
     * Returns, as the one part of an outlook, the chance that a service has not begun after a delay
     * while the customer is still there, and if asked that it is later served in full.
     */
    Outlook late(double t, double delay, boolean thenServed) {
      List<ShiftTable.Shift> passed = new ArrayList<>(List.of(shifts.at(t)));
      while (passed.get(passed.size() - 1).to() < t + delay) {
        WorkLimit.require(passed.size() < 10_000, "a delay of 10,000 shifts");
        passed.add(shifts.at(passed.get(passed.size() - 1).to()));
      }
      Outlook chance = finalChance(thenServed && rates.impatience() > 0 ? at(t + delay) : null);
      for (int i = passed.size() - 1; i >= 0; i--) {
        ShiftTable.Shift shift = passed.get(i);
        double time = Math.min(delay, shift.to() - t) - Math.max(0, shift.from() - t);
        chance = chain.stillWaiting(chance, shift.servers(), time);
      }
      return chance;
    }

    private Outlook finalChance(@Nullable Outlook then) {
      double[] chances = new double[size];
      Arrays.setAll(chances, n -> then == null ? 1 : then.get(Outlook.SERVED, n));
      return new Outlook(
          new double[][] {chances}, 0, then == null ? 0 : error(then, Outlook.SERVED));
    }
  }
}
