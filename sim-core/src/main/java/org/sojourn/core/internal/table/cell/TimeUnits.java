package org.sojourn.core.internal.table.cell;

import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/** The units in which a log can be measured. */
public final class TimeUnits {
  /** Each unit's spellings: its symbol first and its full name last. */
  private static final Map<ChronoUnit, List<String>> SPELLINGS =
      new EnumMap<>(
          Map.of(
              ChronoUnit.NANOS, List.of("ns", "nanos", "nanosecond", "nanoseconds"),
              ChronoUnit.MICROS, List.of("us", "µs", "μs", "micros", "microsecond", "microseconds"),
              ChronoUnit.MILLIS, List.of("ms", "millis", "millisecond", "milliseconds"),
              ChronoUnit.SECONDS, List.of("s", "sec", "secs", "second", "seconds"),
              ChronoUnit.MINUTES, List.of("min", "mins", "minute", "minutes"),
              ChronoUnit.HOURS, List.of("h", "hr", "hrs", "hour", "hours"),
              ChronoUnit.DAYS, List.of("d", "day", "days"),
              ChronoUnit.WEEKS, List.of("w", "week", "weeks")));

  private TimeUnits() {}

  /** Reads a unit such as {@code ms} or {@code hours}. */
  public static ChronoUnit parse(String text) {
    return find(text).orElseThrow(() -> unknown(text));
  }

  /** Returns the unit if a log can be measured in it. Months and years have no fixed length. */
  public static ChronoUnit checked(ChronoUnit unit) {
    if (!SPELLINGS.containsKey(unit)) {
      throw unknown(unit.toString());
    }
    return unit;
  }

  /** Returns a unit's full name, in the plural. */
  public static String name(ChronoUnit unit) {
    List<String> spellings = SPELLINGS.getOrDefault(unit, List.of(unit.toString()));
    return spellings.get(spellings.size() - 1);
  }

  /** Returns a unit's symbol, such as {@code ms}. */
  public static String symbol(ChronoUnit unit) {
    return SPELLINGS.getOrDefault(unit, List.of(unit.toString())).get(0);
  }

  /** Converts a time. One unit is always a whole multiple of the other, so this rounds once. */
  public static double convert(double time, ChronoUnit from, ChronoUnit to) {
    if (from == to) {
      return time;
    }
    long source = from.getDuration().toNanos();
    long target = to.getDuration().toNanos();
    long ratio = Math.max(source, target) / Math.min(source, target);
    return source > target ? time * (double) ratio : time / (double) ratio;
  }

  static Optional<ChronoUnit> find(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    return SPELLINGS.entrySet().stream()
        .filter(unit -> unit.getValue().contains(word))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static InputException unknown(String text) {
    return new InputException(
        Names.quoted(text) + " is not a unit of time; choose from ns, us, ms, s, min, h, d, w");
  }
}
