package org.sojourn.internal.log;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.Log;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.core.internal.table.TimeColumns;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.log.LogRows.Field;

/** Reads a log: its rows in order of arrival, within its opening hours. */
public final class LogReader {
  /** Beyond this a double does not count exactly. */
  private static final double MAX_ARRIVALS = 1e15;

  private final Log log;
  private final LogRows rows;
  private final List<String> notes;
  private final List<String> warnings = new ArrayList<>();
  private final LogContext context;
  private final ClockChanges changes;
  private final double rounding;

  private LogReader(Log log, Optional<String> classColumn) {
    this.log = log;
    LogColumns columns = new LogColumns(log, classColumn);
    TimeColumns table = columns.table;
    rows = columns.rows();
    notes = columns.notes;
    if (log.count().isEmpty()) {
      Misreadings.ofColumns(log, table, rows, notes, warnings);
    }
    if (rows.sort()) {
      notes.add("The rows were not in order of arrival, and have been sorted.");
    }
    Optional<ClockChanges> followed = ClockChanges.of(table, rows.get(Field.ARRIVAL));
    changes = followed.orElse(ClockChanges.NONE);
    if (!table.clockChanges().isEmpty()) {
      notes.add(
          followed.isPresent()
              ? "The times change their offset, as for daylight saving. Lengths of time allow for that, and hours of the day follow the clock."
              : "The times have several offsets, as if from different places. Hours of the day are in the offset of the first row.");
    }
    if (log.count().isPresent()) {
      addEnds(table);
    }
    Optional<OpeningHours> hours = OpeningHours.stated(log, clock(table));
    hours.ifPresent(this::keepWithin);
    LogClock clock = clock(table);
    double last = rows.get(Field.ARRIVAL)[rows.size() - 1];
    double first = rows.rebase();
    rounding = RecordingGrid.rounding(first, last, last - first);
    context =
        new LogContext(
            table.unit(),
            clock,
            OpeningHours.stated(log, clock),
            columns.classes(),
            table.reading(),
            notes,
            warnings);
  }

  /** Reads a log, with each row's class from a column if one is given. */
  public static LoggedArrivals read(Log log, Optional<String> classColumn) {
    LogReader reader = new LogReader(log, classColumn);
    return log.count().isPresent() ? reader.counts() : reader.customers();
  }

  /** Says how plain numbers are set against the clock. */
  public static Optional<String> clockAssumption(LogContext context) {
    String unit = TimeUnits.name(context.unit().orElse(ChronoUnit.SECONDS));
    return switch (context.clock().kind()) {
      case NUMBERS -> Optional.of("The times are taken as " + unit + " since a midnight.");
      case UNIX_TIME ->
          Optional.of("The times are taken as " + unit + " since 1970, so hours are in UTC.");
      default -> Optional.empty();
    };
  }

  private LogClock clock(TimeColumns table) {
    double[] arrivals = rows.get(Field.ARRIVAL);
    return LogClock.of(table, arrivals[0], arrivals[arrivals.length - 1], changes);
  }

  /** An interval lasts as long as most do, or until the next begins. */
  private void addEnds(TimeColumns table) {
    double[] starts = rows.get(Field.ARRIVAL);
    double usual = LoggedCounts.usualGap(starts, table.unit());
    if (rows.find(Field.END) != null && !endsATickEarly(usual, table.unit().orElseThrow())) {
      return;
    }
    if (Double.isNaN(usual)) {
      throw new InputException(
          log.file()
              + ": one time does not show how long an interval is; give more rows, or write it as in 09:00 - 09:30");
    }
    double slack = 2 * RecordingGrid.rounding(starts[0], starts[starts.length - 1]);
    double[] ends = new double[starts.length];
    double next = Double.POSITIVE_INFINITY;
    for (int row = starts.length - 1; row >= 0; row--) {
      next = row + 1 < starts.length && starts[row + 1] > starts[row] ? starts[row + 1] : next;
      ends[row] = next <= starts[row] + usual + slack ? next : starts[row] + usual;
    }
    rows.put(Field.END, ends);
    notes.add(
        "Each row is taken as the %s %s from its time."
            .formatted(
                Numbers.rounded(usual, 6),
                table
                    .unit()
                    .map(unit -> usual == 1 ? TimeUnits.symbol(unit) : TimeUnits.name(unit))
                    .orElse("time units")));
  }

  /** Where 09:00-09:14 is followed by 09:15-09:29, an interval includes the minute that ends it. */
  private boolean endsATickEarly(double usual, ChronoUnit unit) {
    double[] starts = rows.get(Field.ARRIVAL);
    double[] ends = rows.get(Field.END);
    return Stream.of(ChronoUnit.MINUTES, ChronoUnit.SECONDS)
        .mapToDouble(tick -> TimeUnits.convert(1, tick, unit))
        .anyMatch(
            tick ->
                IntStream.range(0, ends.length)
                    .allMatch(
                        row -> Math.abs(starts[row] + usual - ends[row] - tick) < 1e-3 * tick));
  }

  /** An interval counts only if all of it is open. */
  private void keepWithin(OpeningHours hours) {
    double[] arrivals = rows.get(Field.ARRIVAL);
    double[] ends = Objects.requireNonNullElse(rows.find(Field.END), arrivals);
    double first = arrivals[0];
    if (hours.length() >= hours.clock().day()) {
      return; // It never closes, so an interval may pass the hour of opening.
    }
    double slack = 4 * RecordingGrid.rounding(hours.clock().zero(), first, ends[ends.length - 1]);
    int dropped =
        rows.keep(
            row ->
                hours.contains(arrivals[row] - first)
                    && hours.sinceOpening(arrivals[row] - first) + (ends[row] - arrivals[row])
                        <= hours.length() + slack);
    if (rows.size() == 0) {
      throw new InputException(
          "%s: no row lies within the hours %s; give the hours in which it is open"
              .formatted(log.file(), hours));
    }
    if (dropped > 0) {
      notes.add("Rows left out as outside the hours %s: %s.".formatted(hours, dropped));
    }
  }

  private LoggedCustomers customers() {
    double[] arrivals = rows.get(Field.ARRIVAL);
    context.hours().flatMap(hours -> clockAssumption(context)).ifPresent(notes::add);
    Exposure exposure =
        context
            .hours()
            .map(hours -> hours.days(arrivals, notes).cut(0, Double.MAX_VALUE))
            .orElseGet(() -> Exposure.between(0, Double.MAX_VALUE));
    LoggedCustomers customers = new LoggedCustomers(log, rows, rounding, exposure, context);
    Misreadings.ofCustomers(log, customers, notes);
    return customers;
  }

  private LoggedCounts counts() {
    context.hours().flatMap(hours -> clockAssumption(context)).ifPresent(notes::add);
    double total = Arrays.stream(rows.get(Field.COUNT)).sum();
    if (total == 0 || total > MAX_ARRIVALS) {
      throw new InputException(
          "%s: the counts in %s add up to %s; check the column"
              .formatted(
                  log.file(),
                  Names.quoted(log.count().orElseThrow()),
                  total == 0 ? "0" : "over 1e15"));
    }
    LoggedCounts counts = new LoggedCounts(rows, context);
    double[] starts = counts.starts;
    if (IntStream.range(1, starts.length)
        .anyMatch(i -> starts[i] == starts[i - 1] && counts.classOf(i) == counts.classOf(i - 1))) {
      warnings.add(
          "Several rows share an interval, and their counts are added up. If they are of different"
              + " days, join the column of dates to the times, as in date+time.");
    }
    double share = counts.exposure().total() / counts.span();
    if (share < 1 - 1e-9 && lacksZeros(counts.counts)) {
      warnings.add(
          "Many rows count 1 and none 0, as when empty intervals are not listed. Then the rate is too high; add rows that count 0.");
    }
    if (share < 1 - 1e-9 && context.hours().isEmpty()) {
      notes.add(
          "The rows cover %s%% of the span. The rest is taken as closed or not logged; if it was open and nobody came, add rows that count 0."
              .formatted(Numbers.rounded(100 * share, 3)));
    }
    return counts;
  }

  /** Where a fifth of Poisson counts are 1, at least one in thirteen is 0. */
  private static boolean lacksZeros(double[] counts) {
    long ones = Arrays.stream(counts).filter(count -> count == 1).count();
    return ones >= 3
        && 5 * ones >= counts.length
        && Arrays.stream(counts).allMatch(count -> count > 0);
  }
}
