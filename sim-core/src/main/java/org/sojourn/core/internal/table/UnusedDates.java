package org.sojourn.core.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.ColumnWords;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.InstantText;
import org.sojourn.core.internal.table.row.Rows;

/**
 * Watches the columns of dates that stand beside times of day and are not joined to them. Once such
 * a date changes, several days would fold into one.
 */
final class UnusedDates {
  private final List<Watched> columns = new ArrayList<>();

  /** Finds the columns that have a date in this row, or that are named as if they had. */
  UnusedDates(DataFile file, FileSetting.Syntax syntax, Rows row, Set<Integer> used) {
    for (int i = 0; i < row.names().size(); i++) {
      Watched column = new Watched(i, row.names().get(i), new CellParser(file, syntax));
      String cell = row.cell(i);
      column.first = CellParser.isMissing(cell) ? "" : cell;
      column.day = column.dayOf(cell);
      CellKind kind = CellKind.of(cell);
      boolean isDate =
          kind == CellKind.DATE
              || kind == CellKind.DATE_AND_TIME
              || (((column.isNamed && column.day.isPresent())
                      || ColumnWords.namesDateSurely(row.names().get(i)))
                  && kind != CellKind.CLOCK
                  && kind != CellKind.INTERVAL);
      if (!used.contains(i)
          && (isDate || (cell.matches("(19|20)\\d{6}") && column.day.isPresent()))) {
        columns.add(column);
      }
    }
  }

  /**
   * Returns the column whose date in this row is not its first, preferring one named as dates are.
   */
  @Nullable Watched changed(Rows row) {
    Watched found = null;
    for (Watched column : columns) {
      if (column.changes(row.cell(column.index))
          && (found == null || (column.isNamed && !found.isNamed))) {
        found = column;
      }
    }
    return found;
  }

  /** Whether some column is named for dates, and has had one in every row. */
  boolean hasDate() {
    return columns.stream().anyMatch(column -> column.isNamed && !column.hasGaps);
  }

  /** Whether nothing but this column can be the date of the rows. */
  boolean isSoleDate(Watched column) {
    return column.isNamed
        && column.day.isPresent()
        && columns.stream().filter(each -> each.isNamed && each.day.isPresent()).count() == 1;
  }

  /** One column that may hold dates. */
  static final class Watched {
    final int index;
    private final boolean isNamed;
    private final InstantText dates;
    private String first = "";
    private boolean hasGaps;
    private OptionalLong day = OptionalLong.empty();

    private Watched(int index, String name, CellParser cells) {
      this.index = index;
      isNamed = ColumnWords.namesDate(name);
      dates = new InstantText(cells, InstantText.Part.DATE);
    }

    /** Returns its first value. */
    String first() {
      return first;
    }

    private boolean changes(String cell) {
      hasGaps |= CellParser.isMissing(cell);
      if (cell.equalsIgnoreCase(first) || CellParser.isMissing(cell)) {
        return false;
      }
      if (first.isEmpty()) {
        first = cell;
        day = dayOf(cell);
        return false;
      }
      return day.isEmpty() || !day.equals(dayOf(cell));
    }

    private OptionalLong dayOf(String cell) {
      try {
        return dates.day(cell, 0);
      } catch (InputException e) {
        return OptionalLong.empty(); // A column that is not read is not refused.
      }
    }
  }
}
