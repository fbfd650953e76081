package org.sojourn.core.internal.table.row;

import java.util.List;
import java.util.Optional;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.text.Names;

/** The data rows of a table, one at a time. */
public interface Rows {
  /** Returns the names of the columns, which are their positions where there is no header. */
  List<String> names();

  /** Returns the index of a column given by name or by position from 1, or refuses the name. */
  int index(String column);

  /** Moves to the next row, if there is one. */
  boolean next();

  /** Returns a cell of this row, tidied. */
  String cell(int index);

  /** Returns the line on which this row starts. */
  long line();

  /** Returns what the user should know about the rows so far. */
  List<String> notes();

  /** Says why there was no row. */
  String emptiness();

  /** Says that a cell of this row has no value, and how to give it one. */
  default String absence(int index) {
    return "the value is missing"
        + (cell(index).isEmpty() ? "" : " (" + Names.quoted(cell(index)) + ")")
        + "; fill it in";
  }

  /** Whether a column has this name or position. */
  default boolean has(String column) {
    return ColumnNames.isPosition(column)
        ? Integer.parseInt(column.strip()) <= names().size()
        : names().stream()
            .map(CellParser::comparable)
            .anyMatch(CellParser.comparable(column)::equals);
  }

  /** Returns the index of a column, or failing that of the two that {@code date+time} joins. */
  default int[] indices(String column) {
    if (!has(column)) {
      List<List<String>> pairs = ColumnNames.pairs(column);
      Optional<List<String>> pair =
          pairs.stream()
              .filter(parts -> parts.stream().allMatch(this::has))
              .findFirst()
              .or(
                  () ->
                      pairs.stream()
                          .filter(parts -> parts.stream().anyMatch(this::has))
                          .findFirst());
      if (pair.isPresent()) {
        return pair.get().stream().mapToInt(this::index).toArray();
      }
    }
    return new int[] {index(column)};
  }
}
