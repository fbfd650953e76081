package org.sojourn.internal.log;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.core.internal.table.TimeColumns;
import org.sojourn.core.internal.table.cell.TimeUnits;

/**
 * Relates a log's times, which count from its first row, to the clock on the wall.
 *
 * @param zero the clock at the log's time 0. It counts from Monday 00:00 where there are dates,
 *     from midnight where there are only times of day, and otherwise as the file does.
 * @param day the length of a day; plain numbers in no stated unit are taken as seconds
 * @param kind what the file's instants are
 * @param changes those of daylight saving
 */
public record LogClock(double zero, double day, Kind kind, ClockChanges changes) {
  private static final int MINUTES_A_DAY = 1440;

  /** 1 January 1970 was a Thursday. */
  private static final int EPOCH_WEEKDAY = 3;

  /** What a file's instants are. */
  public enum Kind {
    NUMBERS,
    /** Numbers so large that they are taken to count from 1970, in UTC. */
    UNIX_TIME,
    TIMES_OF_DAY,
    DATES,
    DATES_AND_TIMES
  }

  /** Returns the clock of a table whose earliest and latest instants have these values. */
  static LogClock of(TimeColumns table, double first, double last) {
    return of(table, first, last, ClockChanges.NONE);
  }

  /** Returns such a clock that follows the changes of the table's offset. */
  static LogClock of(TimeColumns table, double first, double last, ClockChanges changes) {
    ChronoUnit unit = table.unit().orElse(ChronoUnit.SECONDS);
    double day = TimeUnits.convert(1, ChronoUnit.DAYS, unit);
    double origin = 0;
    Kind kind = Kind.NUMBERS;
    if (table.clockAtZero().isPresent()) {
      LocalDateTime clock = table.clockAtZero().get();
      int weekday = table.hasDates() ? clock.getDayOfWeek().getValue() - 1 : 0;
      origin = weekday * day + since(clock.toLocalTime(), day);
      kind =
          table.hasDatesOnly()
              ? Kind.DATES
              : table.hasDates() ? Kind.DATES_AND_TIMES : Kind.TIMES_OF_DAY;
    } else if (table.numberAtZero() != 0) {
      origin = (table.numberAtZero() + EPOCH_WEEKDAY * day) % (7 * day);
      kind = Kind.UNIX_TIME;
    }
    double zero = origin + first + changes.lead(first);
    if (kind != Kind.NUMBERS && kind != Kind.TIMES_OF_DAY) {
      zero -= 7 * day * Math.floor(zero / (7 * day));
    }
    // Rounding must not put an arrival on the hour into the hour before.
    return new LogClock(
        zero + RecordingGrid.rounding(origin, first, last, zero), day, kind, changes.since(first));
  }

  /** Whether the file says what time of day it is. */
  public boolean showsTimeOfDay() {
    return kind != Kind.NUMBERS && kind != Kind.DATES;
  }

  /** Returns how far a time of the log lies into a period of the clock, such as a day. */
  public double phase(double time, double period) {
    return phase(time, 0, period);
  }

  /** Returns that for periods that begin so long after the clock's own. */
  double phase(double time, double start, double period) {
    double clock = zero + (changes.reading(time) - start);
    return Math.max(0, clock - period * Math.floor(clock / period));
  }

  /** Returns the time from midnight. */
  public double since(LocalTime time) {
    return since(time, day);
  }

  private static double since(LocalTime time, double day) {
    return time.toNanoOfDay() / 1e9 * day / 86_400;
  }

  /** Writes a time from midnight as in 09:30. The end of the day is 24:00. */
  public String timeOfDay(double sinceMidnight) {
    long minutes = Math.round(sinceMidnight / day * MINUTES_A_DAY);
    return String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
  }
}
