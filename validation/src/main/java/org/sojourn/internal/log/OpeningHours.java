package org.sojourn.internal.log;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.sojourn.Log;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.DailyHours;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;

/**
 * The part of each day in which customers can come.
 *
 * @param opens the time from midnight to opening
 * @param length how long it stays open, at most a day
 */
public record OpeningHours(LogClock clock, double opens, double length) {
  private static final int MAX_DAYS = 1_000_000;
  private static final int HALF_HOURS = 48;

  /** A half-hour is as good as closed with this share of the arrivals of an average one. */
  private static final double QUIET = 0.1;

  /** Chance does not empty a stretch in which this many arrivals are due. */
  private static final int MISSED = 20;

  /** Returns the hours that a log is said to have. */
  static Optional<OpeningHours> stated(Log log, LogClock clock) {
    if (log.opening().isEmpty()) {
      return Optional.empty();
    }
    if (clock.kind() == LogClock.Kind.DATES) {
      throw new InputException(
          "opening hours need times of day, and %s has only dates; join the column of times to it, as in date+time"
              .formatted(Names.quoted(log.arrival())));
    }
    double opens = clock.since(log.opening().get());
    double length = clock.since(log.closing().orElseThrow()) - opens;
    return Optional.of(new OpeningHours(clock, opens, length > 0 ? length : length + clock.day()));
  }

  /** Returns the hours outside which a log of a day or more has next to no arrivals, if any. */
  public static Optional<OpeningHours> apparent(LogClock clock, double[] arrivals) {
    if (arrivals[arrivals.length - 1] < clock.day() || clock.kind() == LogClock.Kind.DATES) {
      return Optional.empty();
    }
    double width = clock.day() / HALF_HOURS;
    int[] counts = new int[HALF_HOURS];
    for (double arrival : arrivals) {
      counts[Math.min(HALF_HOURS - 1, (int) (clock.phase(arrival, clock.day()) / width))]++;
    }
    double average = (double) arrivals.length / HALF_HOURS;
    int longest = 0;
    int reopens = 0;
    for (int k = 0, run = 0; k < 2 * HALF_HOURS; k++) {
      run = counts[k % HALF_HOURS] <= QUIET * average ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        reopens = (k + 1) % HALF_HOURS;
      }
    }
    // Rows that all fall in a half-hour or two are a daily timetable, not opening hours.
    return longest < 2 || longest > HALF_HOURS - 3 || longest * average < MISSED
        ? Optional.empty()
        : Optional.of(new OpeningHours(clock, reopens * width, (HALF_HOURS - longest) * width));
  }

  /** Whether it is open at a time of the log. */
  public boolean contains(double time) {
    return sinceOpening(time) < length;
  }

  /** Returns how far the clock has moved since it last opened. */
  double sinceOpening(double time) {
    return clock.phase(time, opens, clock.day());
  }

  /** Returns the clock's reading when it last opened. */
  private double opening(double time) {
    return clock.changes().reading(time) - sinceOpening(time);
  }

  /** Returns the time from midnight to closing, which is a whole day rather than 0. */
  public double closes() {
    return opens + length > clock.day() ? opens + length - clock.day() : opens + length;
  }

  /**
   * Returns the open time of the days from that of the first arrival to that of the last. Days with
   * no arrival are left out, with a note, unless the log is so sparse that chance explains them.
   *
   * @param arrivals in order, and all within these hours
   */
  public Exposure days(double[] arrivals, List<String> notes) {
    double day = clock.day();
    double first = opening(arrivals[0]);
    double days = Math.rint((opening(arrivals[arrivals.length - 1]) - first) / day) + 1;
    if (days > MAX_DAYS) {
      throw new InputException(
          "the log spans over a million days; give the unit of its times with "
              + Caller.choose("--time-unit", "DataFile.withTimeUnit"));
    }
    BitSet logged = new BitSet();
    for (double arrival : arrivals) {
      logged.set((int) Math.rint((opening(arrival) - first) / day));
    }
    if (arrivals.length < DailyHours.BUSY_DAY * logged.cardinality()) {
      logged.set(0, (int) days);
    } else if (logged.cardinality() < days) {
      notes.add(
          "Days with no arrival are taken as closed or not logged, and left out: %s of %s."
              .formatted((int) days - logged.cardinality(), (int) days));
    }
    double[] starts = logged.stream().mapToDouble(k -> first + k * day).toArray();
    return Exposure.union(
        Arrays.stream(starts).map(clock.changes()::time).toArray(),
        Arrays.stream(starts).map(start -> clock.changes().time(start + length)).toArray());
  }

  /** Returns the hours as in 09:00-17:00. */
  @Override
  public String toString() {
    return clock.timeOfDay(opens) + "-" + clock.timeOfDay(closes());
  }
}
