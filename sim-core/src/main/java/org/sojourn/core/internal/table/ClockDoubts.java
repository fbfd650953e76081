package org.sojourn.core.internal.table;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.core.DataFile;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.ColumnWords;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.table.row.Rows;
import org.sojourn.core.internal.text.Names;

/**
 * Notes the signs that times of day are not on the clock, or the day, that they were taken to be.
 */
final class ClockDoubts {
  private static final double HOUR = 3600;
  private static final double DAY = 24 * HOUR;

  /** Rows are in order of time if at most one in so many, or only one, goes back. */
  private static final int SELDOM = 10;

  private final TableScan scan;
  private final ColumnValues column;
  private final ChronoUnit unit;
  private final double midnight;

  private ClockDoubts(TableScan scan, ColumnValues column, LocalDateTime zero) {
    this.scan = scan;
    this.column = column;
    unit = scan.unit().orElseThrow();
    midnight = -zero.toLocalTime().toSecondOfDay();
  }

  /** Looks at the first column of instants, if it has a clock. */
  static void check(TableScan scan, ColumnValues column) {
    scan.axis
        .clockAtZero()
        .map(zero -> new ClockDoubts(scan, column, zero))
        .ifPresent(
            doubts -> {
              doubts.noteStopwatch();
              doubts.noteStepsBack();
            });
  }

  /** Notes a time of day that takes its row's first date, though the column before has its own. */
  static void noteOwnDates(TableScan scan, Rows row) {
    for (ColumnValues column : scan.columns) {
      int before = column.indices[0] - 1;
      if (column.instants != null
          && column != scan.first
          && column.indices.length == 1
          && before >= 0
          && before + 1 < row.names().size()
          && scan.columns.stream()
              .flatMapToInt(each -> IntStream.of(each.indices))
              .noneMatch(index -> index == before)
          && ColumnWords.namesDate(row.names().get(before))
          && CellKind.of(row.cell(before + 1)) == CellKind.CLOCK) {
        String date = row.names().get(before);
        scan.doubt(
            "The times in %s are taken to be within a day of the row's first. If %s has their dates, join the two, as in %s."
                .formatted(
                    column.name(),
                    Names.quoted(date),
                    Names.quoted(date + "+" + column.request.name())));
      }
    }
  }

  /** Returns the seconds from the first row's midnight. */
  private double seconds(int row) {
    return TimeUnits.convert(column.values[row], unit, ChronoUnit.SECONDS) - midnight;
  }

  /** A stopwatch starts near 0, and may run past 24. */
  private void noteStopwatch() {
    boolean usesShortDurations =
        scan.columns.stream().anyMatch(each -> each.instants == null && each.hasUnit);
    boolean stated =
        scan.file.shortDuration().equals(Optional.of(DataFile.ShortDuration.MINUTES_SECONDS));
    if (scan.axis.hasTimesOfDay()
        && scan.file.timeFormat().isEmpty()
        && column.sample.stream().allMatch(cell -> cell.matches("\\d+:\\d\\d"))
        && !column.sample.stream().allMatch(cell -> cell.matches(".*:(00|15|30|45)"))
        && (seconds(0) < HOUR
            || (stated && !usesShortDurations)
            || (seconds(0) < DAY / 2
                && IntStream.range(0, column.values.length).anyMatch(row -> seconds(row) > DAY)))) {
      scan.doubt(
          "The times in %s are taken as hours and minutes. If they are a stopwatch's minutes and seconds, add %s."
              .formatted(column.name(), FileSetting.TIME_FORMAT.spell(scan.syntax, "m:ss")));
    }
  }

  /** In rows that are otherwise in order, nearly 12 or 24 hours back is more likely a step on. */
  private void noteStepsBack() {
    int size = column.values.length;
    int falls = 0;
    int noon = 0;
    int night = 0;
    for (int row = 1; row < size; row++) {
      if (column.values[row] < column.values[row - 1]) {
        falls++;
        double back = (seconds(row - 1) - seconds(row)) / HOUR;
        noon = noon == 0 && back > 9 && back < 12 ? row : noon;
        night = night == 0 && back > 22 && back < 24 ? row : night;
      }
    }
    if (falls > Math.max(1, size / SELDOM)) {
      return;
    }
    if (noon > 0
        && IntStream.range(0, size)
            .mapToDouble(row -> (seconds(row) % DAY + DAY) % DAY)
            .allMatch(time -> time >= HOUR && time < 13 * HOUR)) {
      scan.doubt(
          "On line %s the time goes back by nearly 12 hours, and none is after 12:59. If the clock is a 12-hour one, the afternoon is read as the night before; add AM and PM."
              .formatted(scan.lines[noon]));
    } else if (night > 0 && column.indices.length > 1) {
      scan.doubt(
          "On line %s the time goes back by nearly a day. If the date is that of a shift which passes midnight, give the later rows the next date."
              .formatted(scan.lines[night]));
    }
  }
}
