package org.sojourn.core.internal.table;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Names;
import org.sojourn.core.internal.text.Numbers;

/** Says how each column was read, with its first value as it was understood, and the log's span. */
final class ReadingLine {
  private static final int DIGITS = 9;

  /** The month is named, so that a wrong order of day and month shows. */
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);

  private final TableScan scan;
  private final ChronoUnit unit;

  private ReadingLine(TableScan scan) {
    this.scan = scan;
    unit = scan.unit().orElse(ChronoUnit.SECONDS);
  }

  static String of(TableScan scan) {
    ReadingLine line = new ReadingLine(scan);
    StringJoiner text = new StringJoiner("; ", "Read ", ".");
    scan.columns.stream().map(line::describe).distinct().forEach(text::add);
    return text + (scan.first == null ? "" : line.span(scan.first));
  }

  private String describe(ColumnValues column) {
    OptionalDouble first =
        DoubleStream.of(column.values).filter(value -> !Double.isNaN(value)).findFirst();
    if (first.isEmpty()) {
      return column.name() + " as empty";
    }
    double value = first.getAsDouble();
    return column.name()
        + " as "
        + switch (column.request.content()) {
          case INSTANTS -> kind(column) + ", first " + instant(column, value);
          case DURATIONS -> "lengths of time, first " + length(value);
          case COUNTS -> "counts, first " + Numbers.exact(value);
          case LABELS -> "labels, first " + Names.quoted(column.labels.texts().get((int) value));
        };
  }

  private String kind(ColumnValues column) {
    if (scan.axis.hasNumbers()) {
      return "instants in plain numbers";
    }
    if (column.ends != null) {
      return "intervals";
    }
    return scan.axis.hasTimesOfDay()
        ? "times of day"
        : hasClock(column) ? "dates and times" : "dates";
  }

  private static boolean hasClock(ColumnValues column) {
    return column.instants != null && column.instants.sawClock();
  }

  private String instant(ColumnValues column, double value) {
    Optional<LocalDateTime> zero = scan.axis.clockAtZero();
    if (zero.isEmpty()) {
      double number = scan.axis.numberAtZero() + value;
      return number == Math.rint(number) && Math.abs(number) < 1e15
          ? String.valueOf((long) number)
          : Numbers.rounded(number, 15);
    }
    Map.Entry<Double, Double> change = scan.axis.clockChanges().floorEntry(value);
    double seconds =
        TimeUnits.convert(
            value + (change == null ? 0 : change.getValue()), unit, ChronoUnit.SECONDS);
    double whole = Math.floor(seconds);
    LocalDateTime clock =
        zero.get().plusSeconds((long) whole).plusNanos(1000 * Math.round(1e6 * (seconds - whole)));
    String time = DateTimeFormatter.ISO_LOCAL_TIME.format(clock);
    return scan.axis.hasTimesOfDay()
        ? time
        : DATE.format(clock) + (hasClock(column) ? " " + time : "");
  }

  private String length(double value) {
    return Numbers.rounded(value, DIGITS)
        + (scan.unit().isPresent() ? " " + TimeUnits.symbol(unit) : "");
  }

  private String span(ColumnValues column) {
    double earliest = Double.POSITIVE_INFINITY;
    double latest = Double.NEGATIVE_INFINITY;
    double[] ends = Objects.requireNonNullElse(column.ends, column.values);
    for (int row = 0; row < ends.length; row++) {
      earliest = column.values[row] < earliest ? column.values[row] : earliest;
      latest = ends[row] > latest ? ends[row] : latest;
    }
    return earliest > latest
        ? ""
        : " The log spans %s, from %s to %s."
            .formatted(
                length(latest - earliest), instant(column, earliest), instant(column, latest));
  }
}
