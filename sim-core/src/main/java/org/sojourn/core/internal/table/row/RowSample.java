package org.sojourn.core.internal.table.row;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;

/** The first rows of a table, by column, for telling what each holds. */
public record RowSample(List<String> names, List<List<String>> columns) {
  private static final int MAX_CELLS = 200_000;

  /** Takes up to so many rows. A faulty row ends the sample; the full reading will report it. */
  public static RowSample of(Rows rows, int most) {
    List<List<String>> columns =
        rows.names().stream().<List<String>>map(name -> new ArrayList<>()).toList();
    int limit = Math.min(most, MAX_CELLS / Math.max(1, columns.size()));
    int count = 0;
    try {
      for (; count < limit && rows.next(); count++) {
        for (int i = 0; i < columns.size(); i++) {
          columns.get(i).add(rows.cell(i));
        }
      }
    } catch (InputException e) {
      if (count == 0) {
        throw e;
      }
    }
    return new RowSample(rows.names(), columns);
  }

  public int size() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  /** Returns the name by which a user can give a column: its own, or else its position. */
  public String handle(int column) {
    String name = names.get(column);
    boolean unique =
        names.stream()
                .map(CellParser::comparable)
                .filter(CellParser.comparable(name)::equals)
                .count()
            == 1;
    return unique
            && !name.isEmpty()
            && !ColumnNames.isPosition(name)
            && name.chars().noneMatch(Character::isISOControl)
        ? name
        : String.valueOf(column + 1);
  }
}
