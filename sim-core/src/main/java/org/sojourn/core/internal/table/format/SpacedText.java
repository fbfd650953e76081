package org.sojourn.core.internal.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.row.ColumnNames;
import org.sojourn.core.internal.table.row.RowCounter;
import org.sojourn.core.internal.table.row.TableText;
import org.sojourn.core.internal.text.Names;

/**
 * A trace: cells between spaces, and comments that start with # or a semicolon. The last comment
 * above the rows is their header if it has a name for each column.
 */
final class SpacedText extends TabbedText {
  private static final int SAMPLE = 100;
  private static final Pattern THOUSANDS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}( \\d{3})+(\\.\\d+)?");
  private static final Pattern HALF_OF_DAY = Pattern.compile("(?i)[ap]\\.?m\\.?");
  private static final Pattern SEPARATOR = Pattern.compile("[;|,]");

  private final TableText text;
  private final TextLines lines;
  private final long headerLine;
  private final RowCounter comments = new RowCounter("Comment lines left out");

  SpacedText(DataFile file, TableText text, List<String> columns) {
    this.text = text;
    lines = new TextLines(file, text);
    headerLine = commentedHeader(text, ColumnNames.names(columns));
  }

  /**
   * Whether spaces separate the cells. A file that may also be one column of thousands is refused.
   */
  static boolean suits(
      DataFile file, FileSetting.Syntax syntax, TableText text, List<String> columns) {
    List<String> lines = dataLines(text).limit(SAMPLE).toList();
    List<List<String>> rows = lines.stream().map(SpacedText::cells).toList();
    if (lines.isEmpty()) {
      return false;
    }
    List<String> names = ColumnNames.names(columns);
    boolean commented = text.wholeLines().lines().limit(SAMPLE).anyMatch(SpacedText::isComment);
    boolean numeric =
        most(rows, row -> row.stream().allMatch(cell -> CellKind.of(cell) == CellKind.NUMBER));
    boolean separated =
        most(rows, row -> row.stream().anyMatch(cell -> SEPARATOR.matcher(cell).find()))
            || (most(lines, line -> line.contains("\t"))
                && !(commented && numeric && alignsWithTabs(lines)));
    if (separated) {
      // Only a header can show that commas are decimal marks.
      return names.size() > 0
          && IntStream.range(0, Math.min(SAMPLE / 10, lines.size()))
              .anyMatch(
                  i ->
                      !lines.get(i).matches(".*[\t;|,].*")
                          && rows.get(i).size() > 1
                          && mentions(rows.get(i), names))
          && !text.mentions(columns);
    }
    if (text.mentions(columns)) {
      return commented
          && rows.stream().allMatch(row -> row.size() == 1 || text.head().contains(";"))
          && rows.stream().anyMatch(row -> mentions(row, names));
    }
    if (!most(rows, row -> row.size() > 1)) {
      return commented;
    }
    if (most(lines, line -> CellKind.of(CellParser.tidy(line)) == CellKind.LENGTH)) {
      return false; // The unit of 90 min is no column.
    }
    if (ColumnNames.positions(columns).anyMatch(position -> position > 1)
        || rows.stream().anyMatch(row -> mentions(row, names))
        || (!names.isEmpty() && commentedHeader(text, names) > 0)) {
      return true;
    }
    if (!numeric) {
      return !most(lines, line -> CellKind.of(CellParser.tidy(line)).isTime());
    }
    int width = rows.get(rows.size() - 1).size();
    List<String> numbers =
        lines.stream().filter(line -> line.chars().noneMatch(Character::isLetter)).toList();
    if (numbers.isEmpty()
        || !numbers.stream()
            .allMatch(
                line -> cells(line).size() == 1 || THOUSANDS.matcher(line.strip()).matches())) {
      return true;
    }
    if (names.isEmpty() && rows.stream().allMatch(row -> row.size() == width)) {
      throw new InputException(
          "%s: %s is ambiguous: it may be %s cells or one number in thousands, and none of the first rows tells; add %s or %s"
              .formatted(
                  file,
                  Names.quoted(numbers.get(0)),
                  width,
                  FileSetting.SEPARATOR.spell(syntax, "space"),
                  FileSetting.SEPARATOR.spell(syntax, "none")));
    }
    return false;
  }

  /** Whether tabs only line the cells up: none is empty, and none holds a number in thousands. */
  private static boolean alignsWithTabs(List<String> lines) {
    return lines.stream().map(line -> cells(line).size()).distinct().count() == 1
        && lines.stream()
            .flatMap(line -> Stream.of(line.split("\t", -1)))
            .noneMatch(cell -> THOUSANDS.matcher(cell.strip()).matches());
  }

  /** Returns the line of a comment that serves as the header, or 0. */
  private static long commentedHeader(TableText text, List<String> wanted) {
    List<String> first = dataLines(text).findFirst().map(SpacedText::cells).orElse(List.of());
    List<String> above =
        text.wholeLines().lines().takeWhile(line -> line.isBlank() || isComment(line)).toList();
    if (mentions(first, wanted) || first.stream().noneMatch(cell -> CellKind.of(cell).isTime())) {
      return 0;
    }
    for (int i = above.size() - 1; i >= 0; i--) {
      List<String> names = cells(uncommented(above.get(i)));
      if (names.stream().anyMatch(name -> name.chars().anyMatch(Character::isLetter))) {
        boolean fits =
            names.size() == first.size()
                && names.stream()
                    .allMatch(name -> Character.isLetter(name.codePoints().findFirst().orElse(0)));
        return fits ? i + 1 : 0;
      }
    }
    return 0;
  }

  @Override
  @Nullable List<String> nextRow() throws IOException {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    if (lines.number() == headerLine) {
      return cells(uncommented(line));
    }
    if (isComment(line)) {
      comments.add(lines.number());
    }
    return cells(line);
  }

  @Override
  List<String> notes() {
    return Stream.concat(text.notes().stream(), comments.note().stream()).toList();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /**
   * Cuts a line at its spaces, but not within quotes or before AM or PM, and ends it at a comment.
   */
  static List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      char c = line.charAt(at);
      if (c <= ' ') {
        at++;
        continue;
      }
      // Further on in a line, #3 and #N/A are cells.
      if ((c == '#' || c == ';')
          && (cells.isEmpty() || at + 1 == line.length() || line.charAt(at + 1) <= ' ')) {
        break;
      }
      int end = c == '"' ? line.indexOf('"', at + 1) : -1;
      if (end > 0 && (end + 1 == line.length() || line.charAt(end + 1) <= ' ')) {
        cells.add(line.substring(at + 1, end));
        at = end + 1;
      } else {
        int start = at;
        while (at < line.length() && line.charAt(at) > ' ') {
          at++;
        }
        String word = line.substring(start, at);
        int last = cells.size() - 1;
        if (last >= 0 && HALF_OF_DAY.matcher(word).matches() && cells.get(last).contains(":")) {
          cells.set(last, cells.get(last) + " " + word);
        } else {
          cells.add(word);
        }
      }
    }
    return cells;
  }

  private static Stream<String> dataLines(TableText text) {
    return text.wholeLines().lines().filter(line -> !line.isBlank() && !isComment(line));
  }

  private static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("#") || text.startsWith(";");
  }

  private static String uncommented(String line) {
    return line.replaceFirst("^[\\s#;]+(Fields: )?", ""); // The W3C's extended logs say Fields.
  }

  private static boolean mentions(List<String> cells, List<String> names) {
    return cells.stream().map(CellParser::comparable).anyMatch(names::contains);
  }

  /** Whether a test holds for half of the rows, so that a header and one row are enough. */
  private static <T> boolean most(List<T> rows, Predicate<T> test) {
    return 2 * rows.stream().filter(test).count() >= rows.size();
  }
}
