package org.sojourn.core.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.DottedTimes;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.row.RowSample;
import org.sojourn.core.internal.table.row.Rows;
import org.sojourn.core.internal.text.Names;

/**
 * A better way to read a file, which a pass over it has shown.
 *
 * @param settings what the user would add to be spared the second pass
 * @param note what to tell the user
 */
record Correction(
    DataFile file, List<ColumnRequest> requests, String settings, Optional<String> note) {
  /** Finds whether early cells were read on a guess that later ones overturned. */
  static Optional<Correction> overturning(TableScan scan) {
    DataFile file = scan.file;
    FileSetting.Syntax syntax = scan.syntax;
    CellParser cells = scan.cells;
    DataFile settled = file;
    settled = cells.decimalMark.overturned().map(settled::withDecimalMark).orElse(settled);
    settled = cells.dateOrder.overturned().map(settled::withDateOrder).orElse(settled);
    Optional<String> note = cells.dateOrder.finding();
    if (cells.dottedTimes.isOverturned() && file.timeFormat().isEmpty()) {
      settled = settled.withTimeFormat(DottedTimes.PATTERN);
      note =
          Optional.of(
              "The cells with two dots are read as times of day, since as dates they would be invalid or far out of order. If they are dates, add "
                  + FileSetting.DATE_ORDER.spell(syntax, "dmy")
                  + ".");
    }
    StringJoiner settings = new StringJoiner(" ");
    for (FileSetting setting :
        List.of(FileSetting.DECIMAL_MARK, FileSetting.DATE_ORDER, FileSetting.TIME_FORMAT)) {
      setting.valuesIn(settled).forEach(value -> settings.add(setting.spell(syntax, value)));
    }
    return settled.equals(file)
        ? Optional.empty()
        : Optional.of(new Correction(settled, scan.requests, settings.toString(), note));
  }

  /**
   * Joins times of day to the dates that have changed in this row, or refuses if they may be
   * others.
   */
  static Optional<Correction> joining(
      TableScan scan, Rows rows, UnusedDates unusedDates, UnusedDates.Watched dates) {
    DataFile file = scan.file;
    FileSetting.Syntax syntax = scan.syntax;
    ColumnValues times = Objects.requireNonNull(scan.first);
    String date = new RowSample(rows.names(), List.of()).handle(dates.index);
    String joined = date + "+" + times.request.name();
    boolean isColumn = times.indices[0] < rows.names().size();
    String fold =
        "%s has times of day, and %s changes on line %s"
            .formatted(times.name(), Names.quoted(date), rows.line());
    if (isColumn && unusedDates.isSoleDate(dates) && !rows.has(joined)) {
      List<ColumnRequest> better = new ArrayList<>(scan.requests);
      better.set(
          scan.columns.indexOf(times),
          new ColumnRequest(joined, times.request.content(), null, times.request.isOptional()));
      return Optional.of(
          new Correction(
              file,
              better,
              "the dates, as in " + Names.quoted(joined),
              Optional.of(fold + ", so the two are read as " + Names.quoted(joined) + ".")));
    }
    if (scan.mayFoldDays) {
      scan.doubt(
          fold
              + ". If that is their date, several days fall into one; join the two, as in "
              + Names.quoted(joined)
              + ".");
      return Optional.empty();
    }
    throw new InputException(
        "%s: %s, so several days would fall into one; %sjoin the two, as in %s, or pick a day with %s; if it is not their date, add %s"
            .formatted(
                file,
                fold,
                dates.first().matches("\\d{1,3}|\\p{L}+")
                    ? "write the days as dates, such as 2024-03-04, and "
                    : "",
                isColumn
                    ? Names.quoted(joined)
                    : FileSetting.EVENT_TIME.spell(syntax, date + "+COL"),
                FileSetting.WHERE.spell(syntax, date + "=" + dates.first()),
                FileSetting.TIME_FORMAT.spell(syntax, "H:mm[:ss]")));
  }
}
