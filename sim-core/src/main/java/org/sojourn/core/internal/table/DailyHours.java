package org.sojourn.core.internal.table;

import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Names;

/** Opening hours, which may pass midnight. Equal times mean all day. */
public record DailyHours(LocalTime opens, LocalTime closes) {
  /** With this many arrivals a day, chance leaves under 1% of open days empty. */
  public static final double BUSY_DAY = 5;

  private static final String TIME = "(\\d\\d?)(?:[:.]([0-5]\\d))?(?::([0-5]\\d))?";
  private static final Pattern HOURS = Pattern.compile(TIME + " *(?:-|–|\\.\\.|to) *" + TIME);

  /** Reads text such as 09:00-17:00. */
  public static DailyHours parse(String text) {
    Matcher parts = HOURS.matcher(text.strip());
    if (!parts.matches() || seconds(parts, 1) > 86_400 || seconds(parts, 4) > 86_400) {
      throw new InputException(
          Names.quoted(text) + " is no pair of times on the 24-hour clock, as in 09:00-17:00");
    }
    return new DailyHours(
        LocalTime.MIDNIGHT.plusSeconds(seconds(parts, 1)),
        LocalTime.MIDNIGHT.plusSeconds(seconds(parts, 4)));
  }

  private static int seconds(Matcher parts, int firstGroup) {
    int seconds = 0;
    for (int group = firstGroup; group < firstGroup + 3; group++) {
      seconds =
          60 * seconds + Integer.parseInt(Objects.requireNonNullElse(parts.group(group), "0"));
    }
    return seconds;
  }

  /**
   * Returns the instants of a table's first column that fall within these hours, in order, on a
   * clock that stops while it is closed. It also stops on days with no instant, unless chance
   * explains those.
   */
  double[] openTimes(TimeColumns table) {
    if (table.clockAtZero().isEmpty() || table.hasDatesOnly()) {
      throw new InputException(
          "opening hours need times of day; join a column of them to the dates, as in date+time, or give the format of the times");
    }
    double day = TimeUnits.convert(1, ChronoUnit.DAYS, table.unit().orElseThrow());
    double open = since(opens, closes, day) > 0 ? since(opens, closes, day) : day;
    double origin = since(opens, table.clockAtZero().get().toLocalTime(), day);
    double slack =
        4 * Math.max(RecordingGrid.rounding(table.values(0)), RecordingGrid.rounding(day));
    NavigableMap<Double, Double> changes = table.clockChanges();
    double[] times =
        Arrays.stream(table.values(0))
            .map(
                time ->
                    origin
                        + time
                        + Optional.ofNullable(changes.floorEntry(time))
                            .map(Map.Entry::getValue)
                            .orElse(0.0))
            .filter(time -> time + slack - day * Math.floor((time + slack) / day) < open)
            .sorted()
            .toArray();
    double[] days = Arrays.stream(times).map(time -> Math.floor((time + slack) / day)).toArray();
    boolean skipsEmptyDays =
        times.length >= BUSY_DAY * (double) Arrays.stream(days).distinct().count();
    double passed = 0;
    for (int i = 0; i < times.length; i++) {
      double step = i == 0 ? 0 : days[i] - days[i - 1];
      passed += skipsEmptyDays ? Math.signum(step) : step;
      times[i] += passed * open - days[i] * day;
    }
    return times;
  }

  private static double since(LocalTime from, LocalTime to, double day) {
    long whole = ChronoUnit.DAYS.getDuration().toNanos();
    return (double) Math.floorMod(to.toNanoOfDay() - from.toNanoOfDay(), whole)
        / 1e9
        * day
        / 86_400;
  }

  @Override
  public String toString() {
    return opens + "-" + closes;
  }
}
