package org.sojourn.core.internal.table.row;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.core.internal.table.cell.CellParser;

/** How a user names columns: by name, by position from 1, or as two joined by a plus sign. */
public final class ColumnNames {
  private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,2}");

  private ColumnNames() {}

  public static boolean isPosition(String column) {
    return POSITION.matcher(column.strip()).matches();
  }

  /** Returns each way to cut a name at a plus sign. */
  static List<List<String>> pairs(String column) {
    return IntStream.range(1, column.length() - 1)
        .filter(at -> column.charAt(at) == '+')
        .mapToObj(at -> List.of(column.substring(0, at).strip(), column.substring(at + 1).strip()))
        .toList();
  }

  /** Returns the names that a header may hold for these columns, as they are compared. */
  public static List<String> names(List<String> columns) {
    return withParts(columns)
        .filter(name -> !isPosition(name))
        .map(CellParser::comparable)
        .toList();
  }

  /** Returns the positions among these columns. */
  public static IntStream positions(List<String> columns) {
    return withParts(columns)
        .filter(ColumnNames::isPosition)
        .mapToInt(position -> Integer.parseInt(position.strip()));
  }

  private static Stream<String> withParts(List<String> columns) {
    return columns.stream()
        .flatMap(
            column -> {
              List<String> parts = pairs(column).stream().flatMap(List::stream).toList();
              boolean positions =
                  !parts.isEmpty() && parts.stream().allMatch(ColumnNames::isPosition);
              return positions ? parts.stream() : Stream.concat(Stream.of(column), parts.stream());
            });
  }
}
