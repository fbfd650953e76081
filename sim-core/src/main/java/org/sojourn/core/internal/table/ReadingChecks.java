package org.sojourn.core.internal.table;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sojourn.core.DataFile.DecimalMark;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.ColumnWords;
import org.sojourn.core.internal.table.cell.DigitTimes;
import org.sojourn.core.internal.table.cell.DottedTimes;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.InferredFormat;
import org.sojourn.core.internal.table.cell.InstantText;
import org.sojourn.core.internal.table.cell.TimePattern;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.table.format.AccessLog;
import org.sojourn.core.internal.table.row.TableText;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Names;

/** Refuses a file that was read on a guess, and notes what may not mean what it was taken to. */
final class ReadingChecks {
  private ReadingChecks() {}

  static void refuseAmbiguity(TableScan scan, char separator) {
    FileSetting.Syntax syntax = scan.syntax;
    // Semicolons separate cells where the comma is taken by the numbers.
    DecimalMark custom = separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    refuse(
        scan,
        scan.cells.decimalMark.unsettled(custom),
        "a fraction or thousands",
        FileSetting.DECIMAL_MARK.spell(syntax, "point"),
        FileSetting.DECIMAL_MARK.spell(syntax, "comma"));
    refuse(
        scan,
        scan.cells.dateOrder.unsettled(null),
        "day first or month first",
        FileSetting.DATE_ORDER.spell(syntax, "dmy"),
        FileSetting.DATE_ORDER.spell(syntax, "mdy"));
    refuse(
        scan,
        scan.cells.dottedTimes.unsettled(),
        "a date or a time of day",
        FileSetting.DATE_ORDER.spell(syntax, "dmy"),
        FileSetting.TIME_FORMAT.spell(syntax, DottedTimes.PATTERN));
  }

  private static void refuse(
      TableScan scan,
      Optional<InferredFormat.Witness> doubt,
      String readings,
      String one,
      String other) {
    if (doubt.isPresent()) {
      throw new InputException(
          "%s:%s: %s is ambiguous: it may be %s, and no other row tells; add %s or %s"
              .formatted(
                  scan.file,
                  doubt.get().line(),
                  Names.quoted(doubt.get().text()),
                  readings,
                  one,
                  other));
    }
  }

  /** Looks at a file that has been read to its end. */
  static void check(TableScan scan) {
    ColumnValues first = scan.first;
    if (scan.cells.ignoredPattern() && first != null) {
      throw new InputException(
          "%s:%s: column %s: %s does not follow the time format %s; correct the format, or drop it"
              .formatted(
                  scan.file,
                  scan.lines[0],
                  first.name(),
                  Names.quoted(first.sample.stream().findFirst().orElse("")),
                  Names.quoted(scan.file.timeFormat().orElseThrow())));
    }
    if (first != null && scan.axis.hasTimesOfDay()) {
      refuseMidnight(scan, first.values);
    }
    if (first != null && scan.axis.hasNumbers() && scan.file.timeUnit().isEmpty()) {
      noteDayNumbers(scan, first);
    }
    if (first != null && scan.axis.hasNumbers()) {
      noteDigits(scan, first);
    }
    if (first != null) {
      ClockDoubts.check(scan, first);
    }
    if (scan.unit().isPresent()) {
      noteUnits(scan);
    }
    if (scan.origin == TableText.Origin.ACCESS_LOG && scan.file.timeUnit().isEmpty()) {
      scan.columns.forEach(column -> refuseWholeResponseTimes(scan, column));
    }
  }

  /** With no dates, a long step back is more likely the next day than a row out of order. */
  private static void refuseMidnight(TableScan scan, double[] times) {
    double halfDay = TimeUnits.convert(12, ChronoUnit.HOURS, scan.unit().orElseThrow());
    for (int row = 1; row < times.length; row++) {
      if (times[row] < times[row - 1] - halfDay && !scan.isOneDay()) {
        throw new InputException(
            scan.file
                + ":"
                + scan.lines[row]
                + ": the time goes back by over 12 hours; if the log passes midnight, add the dates, as in date+time, or write 00:10 as 24:10, and if not, sort it");
      }
    }
  }

  /** Spreadsheets count days from 1900, so this range runs from 2000 to 2050. */
  private static void noteDayNumbers(TableScan scan, ColumnValues column) {
    if (DoubleStream.of(column.values).allMatch(time -> time > 36_526 && time < 54_789)
        && DoubleStream.of(column.values).anyMatch(time -> time != Math.rint(time))) {
      scan.doubt(
          "The numbers in %s may be a spreadsheet's day numbers. If so, add %s, and give the unit of any other plain numbers."
              .formatted(column.name(), FileSetting.TIME_UNIT.spell(scan.syntax, "d")));
    }
  }

  private static void noteDigits(TableScan scan, ColumnValues column) {
    List<String> patterns = DigitTimes.patterns(column.sample, InstantText.Part.FIRST);
    Optional<String> unit =
        DigitTimes.epochUnit(column.sample)
            .filter(name -> !name.equals("s") && scan.file.timeUnit().isEmpty());
    if (!patterns.isEmpty()) {
      scan.doubt(
          "The values in %s are taken as plain numbers, but look like %s. If they are, add %s."
              .formatted(
                  column.name(),
                  TimePattern.of(patterns.get(0)).hasDate() ? "dates" : "times of day",
                  patterns.stream()
                      .map(pattern -> FileSetting.TIME_FORMAT.spell(scan.syntax, pattern))
                      .collect(Collectors.joining(" or "))));
    } else if (unit.isPresent()) {
      scan.doubt(
          "The numbers in %s look like %s since 1970. If they are, add %s, and give the unit of any other plain numbers."
              .formatted(
                  column.name(),
                  TimeUnits.name(TimeUnits.parse(unit.get())),
                  FileSetting.TIME_UNIT.spell(scan.syntax, unit.get())));
    }
  }

  /** Plain numbers are in the unit that is stated or assumed, whatever their heading says. */
  private static void noteUnits(TableScan scan) {
    List<ColumnValues> assumed = new ArrayList<>();
    for (ColumnValues column : scan.columns) {
      if (!(column.instants != null ? scan.axis.hasNumbers() : column.hasPlainNumbers)) {
        continue;
      }
      ChronoUnit taken =
          Objects.requireNonNullElse(column.request.unit(), scan.unit().orElseThrow());
      Optional<ChronoUnit> named = ColumnWords.unit(column.heading);
      if (named.isPresent() && named.get() != taken) {
        scan.doubt(
            "The heading %s says %s, but its plain numbers are taken as %s; if the heading is right, they need %s."
                .formatted(
                    Names.quoted(column.heading),
                    TimeUnits.name(named.get()),
                    TimeUnits.name(taken),
                    unitSetting(scan, column, TimeUnits.symbol(named.get()))));
      } else if (named.isEmpty()
          && column.request.unit() == null
          && scan.file.timeUnit().isEmpty()) {
        assumed.add(column);
      }
    }
    if (!assumed.isEmpty()) {
      ColumnValues column = assumed.get(0);
      scan.notes.add(
          "The plain numbers in %s are taken as seconds; if they are not, add a unit, as in %s."
              .formatted(
                  assumed.stream().map(ColumnValues::name).collect(Collectors.joining(" and ")),
                  unitSetting(
                      scan,
                      column,
                      column.instants == null && scan.columns.indexOf(column) > 0 ? "ms" : "min")));
    }
  }

  /**
   * Apache writes whole microseconds for %D and whole seconds for %T, and Tomcat whole
   * milliseconds.
   */
  private static void refuseWholeResponseTimes(TableScan scan, ColumnValues column) {
    if (CellParser.comparable(column.request.name()).equals(AccessLog.RESPONSE_TIME)
        && column.hasPlainNumbers
        && !column.hasUnit
        && column.sample.stream().noneMatch(cell -> cell.contains("."))) {
      throw new InputException(
          "%s: the whole numbers in %s may be microseconds, milliseconds or seconds; add their unit, as in %s"
              .formatted(scan.file, column.name(), unitSetting(scan, column, "us")));
    }
  }

  private static String unitSetting(TableScan scan, ColumnValues column, String unit) {
    return column.instants == null && scan.columns.indexOf(column) > 0
        ? Caller.choose(
            "--service-unit " + unit, "Log.withServiceUnit(" + TimeUnits.parse(unit).name() + ")")
        : FileSetting.TIME_UNIT.spell(scan.syntax, unit);
  }
}
