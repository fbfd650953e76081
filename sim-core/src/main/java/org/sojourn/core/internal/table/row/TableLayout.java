package org.sojourn.core.internal.table.row;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellKind;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Names;

/**
 * The shape of a table, found from the start of its text.
 *
 * @param padded whether spaces stand between separators and quotes
 * @param offset where the first row starts, after any title
 * @param line that row's line number
 * @param first that row's cells
 */
public record TableLayout(
    char separator, boolean padded, int offset, int line, List<String> first) {
  public static final int MAX_ROW_LENGTH = 1 << 20;
  private static final int MAX_COLUMNS = 16_384;
  private static final int MAX_TITLE_LINES = 100;

  /** A separator that no file holds, under which every line is one cell. */
  private static final char ONE_COLUMN = '\u001f';

  private static final String SEPARATORS = ONE_COLUMN + "\t;|,";
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[" + SEPARATORS + "]");
  private static final Pattern VALUE =
      Pattern.compile("[-+.,]?\\d[^\\p{L}]*(\\p{L}[^\\p{L}]+)?(Z| ?[AP]M)?");

  /** Finds the row that names the wanted columns or, failing that, the likeliest first row. */
  static TableLayout find(
      TableText text, List<String> wanted, boolean decimalComma, FileSetting.Syntax syntax) {
    String head = text.head();
    List<String> names = ColumnNames.names(wanted);
    List<List<TableLayout>> readings = readings(text);
    Comparator<TableLayout> likelihood =
        Comparator.<TableLayout>comparingLong(row -> row.matches(names))
            .thenComparingLong(TableLayout::words)
            .thenComparingInt(row -> row.first().size())
            .thenComparing(TableLayout::line, Comparator.reverseOrder());
    List<TableLayout> naming =
        readings.stream().flatMap(List::stream).filter(row -> row.matches(names) > 0).toList();
    if (naming.stream().map(TableLayout::line).distinct().count() > 1
        && naming.stream().allMatch(row -> row.words() < row.filled())) {
      throw new InputException(
          "the name given for a column is a value in many rows; name the column that holds the"
              + " times, and pick the rows with a condition, as in "
              + FileSetting.WHERE.spell(syntax, "kind=repair"));
    }
    Optional<TableLayout> found =
        naming.stream()
            .max(likelihood)
            .or(() -> byShape(readings, decimalComma && text.separators.length() > 1));
    int width = found.map(layout -> layout.first().size()).orElse(0);
    int lastPosition = ColumnNames.positions(wanted).max().orElse(0);
    if (names.isEmpty() ? lastPosition > width : naming.isEmpty()) {
      refuseWide(width);
      refuseLateHeader(head, readings.get(0), names, lastPosition);
    }
    return found.orElseThrow(
        () -> new InputException("the file is empty; it needs a header and rows"));
  }

  static boolean mentions(TableText text, List<String> names) {
    return !names.isEmpty()
        && readings(text).stream().flatMap(List::stream).anyMatch(row -> row.matches(names) > 0);
  }

  /** Returns the first rows as one column, and then as each separator would cut them. */
  private static List<List<TableLayout>> readings(TableText text) {
    return (ONE_COLUMN + text.separators)
        .chars()
        .mapToObj(separator -> rows(text.head(), (char) separator))
        .toList();
  }

  /** Refuses a row that has more cells than a spreadsheet can. */
  static void refuseWide(int cells) {
    if (cells > MAX_COLUMNS) {
      throw new InputException(
          "this row is over the limit of 16,384 columns; remove those that are not needed");
    }
  }

  /** Names the limit that ended a fruitless search for the header, if one did. */
  private static void refuseLateHeader(
      String head, List<TableLayout> searched, List<String> names, int lastPosition) {
    if (searched.size() < MAX_TITLE_LINES) {
      // Long rows fill the head too, and then the name is simply not among the columns.
      boolean cut = head.length() == MAX_ROW_LENGTH;
      if (cut && (searched.size() < 2 || searched.get(0).line() > MAX_TITLE_LINES)) {
        throw new InputException(
            "no header ends within the limit of 1,048,576 characters; shorten the first lines");
      }
      return;
    }
    int line = searched.get(searched.size() - 1).line();
    for (Iterator<String> later = head.lines().skip(line).iterator(); later.hasNext(); ) {
      line++;
      List<String> cells = List.of(ANY_SEPARATOR.split(later.next().replace("\"", ""), -1));
      if (names.isEmpty()
          ? cells.size() >= lastPosition
          : cells.stream().map(CellParser::comparable).anyMatch(names::contains)) {
        throw new InputException(
            "the table seems to start on line %s, past the limit of %s lines of title; remove them"
                .formatted(line, MAX_TITLE_LINES - 1));
      }
    }
  }

  /** Reads a row from each of the first lines, apart, so that a title's quotes do no harm. */
  private static List<TableLayout> rows(String head, char separator) {
    boolean padded =
        head.contains(separator + " \"")
            || head.contains("\" " + separator)
            || head.contains("\" \n");
    List<TableLayout> rows = new ArrayList<>();
    int offset = 0;
    for (int line = 1; offset < head.length() && rows.size() < MAX_TITLE_LINES; line++) {
      int end = lineEnd(head, offset);
      String text = head.substring(offset, end);
      // A quoted name may wrap onto further lines.
      for (int more = 0; more < 20 && end < head.length() && hasOpenQuote(text); more++) {
        end = lineEnd(head, end + 1);
        text = head.substring(offset, end);
      }
      if (text.chars().anyMatch(c -> c > ' ' && SEPARATORS.indexOf(c) < 0)) {
        List<String> cells = cells(text, separator, padded);
        rows.add(new TableLayout(separator, padded, offset, line, cells));
      }
      offset = lineEnd(head, offset) + 1;
    }
    return rows;
  }

  private static List<String> cells(String text, char separator, boolean padded) {
    try {
      return records(new StringReader(text), separator, padded).next().getFields();
    } catch (CsvParseException e) {
      return List.of(); // Text that is no row under this separator cannot be its header.
    }
  }

  private static boolean hasOpenQuote(String text) {
    return text.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private static int lineEnd(String head, int from) {
    int end = head.indexOf('\n', from);
    return end < 0 ? head.length() : end;
  }

  /** Takes the first separator that cuts most rows alike, and the first row that it fills. */
  private static Optional<TableLayout> byShape(
      List<List<TableLayout>> readings, boolean decimalComma) {
    for (List<TableLayout> rows : readings.subList(1, readings.size())) {
      int[] widths = rows.stream().mapToInt(row -> row.first().size()).sorted().toArray();
      int usual = widths.length == 0 ? 0 : widths[widths.length / 2];
      if (usual > 1 && !(decimalComma && usual == 2 && rows.get(0).separator() == ',')) {
        return rows.stream()
            .filter(row -> row.first().size() == usual && row.filled() > 1)
            .findFirst()
            .map(row -> row.headerBelow(rows))
            .or(() -> Optional.of(rows.get(0)));
      }
    }
    return readings.get(0).stream().findFirst();
  }

  /** A spreadsheet pads its title to the table's width. The header then has more cells filled. */
  private TableLayout headerBelow(List<TableLayout> rows) {
    long usual = rows.stream().mapToLong(TableLayout::filled).sorted().toArray()[rows.size() / 2];
    return rows.stream()
        .dropWhile(row -> row.filled() < usual || row.line() < line)
        .findFirst()
        .filter(row -> row.words() == row.filled() && row.first().size() == first.size())
        .orElse(this);
  }

  /** Returns the rows of text that starts at this layout's offset. */
  Iterator<CsvRecord> records(Reader text) {
    return records(text, separator, padded);
  }

  private static Iterator<CsvRecord> records(Reader text, char separator, boolean padded) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(padded)
        .maxBufferSize(2 * MAX_ROW_LENGTH)
        .build(
            CsvRecordHandler.of(
                limits ->
                    limits
                        .maxFields(MAX_ROW_LENGTH + 1)
                        .maxFieldSize(MAX_ROW_LENGTH)
                        .maxRecordSize(MAX_ROW_LENGTH)),
            text)
        .iterator();
  }

  /**
   * Whether the first row holds names rather than values. For columns given by position it does if
   * none has a value there, or if one has a word above its values.
   *
   * @param isStated whether a cell follows the stated time format
   */
  boolean hasHeader(String head, List<String> wanted, Predicate<String> isStated) {
    if (!ColumnNames.names(wanted).isEmpty()) {
      return true;
    }
    if (wanted.isEmpty() && words() == filled()) {
      return first.stream().noneMatch(isStated);
    }
    Predicate<String> isValue = cell -> isValue(cell) || isStated.test(CellParser.tidy(cell));
    int[] columns =
        wanted.isEmpty()
            ? IntStream.range(0, first.size()).toArray()
            : ColumnNames.positions(wanted)
                .map(at -> at - 1)
                .filter(i -> i < first.size())
                .toArray();
    List<List<String>> below =
        rows(head.substring(offset), separator).stream().skip(1).map(TableLayout::first).toList();
    IntPredicate namesValues =
        i ->
            !CellParser.isMissing(first.get(i).strip())
                && !isValue.test(first.get(i))
                && 2
                        * below.stream()
                            .filter(row -> i < row.size() && isValue.test(row.get(i)))
                            .count()
                    > below.size();
    return IntStream.of(columns).noneMatch(i -> isValue.test(first.get(i)))
        || IntStream.of(columns).anyMatch(namesValues);
  }

  /** Returns the index of a column given by name or by position from 1. */
  int index(String column) {
    if (ColumnNames.isPosition(column)) {
      int position = Integer.parseInt(column.strip());
      if (position > first.size()) {
        throw new InputException(
            "there is no column " + position + "; this row has only " + first.size());
      }
      return position - 1;
    }
    String name = CellParser.comparable(column);
    int[] alike =
        IntStream.range(0, first.size())
            .filter(i -> CellParser.comparable(first.get(i)).equals(name))
            .toArray();
    if (alike.length == 0) {
      throw new InputException(
          "there is no column " + Names.quoted(column) + "; " + advice(column));
    }
    int[] same = IntStream.of(alike).filter(i -> first.get(i).strip().equals(column)).toArray();
    if (alike.length > 1 && same.length != 1) {
      throw new InputException(
          "columns %s and %s are both named %s; give the one that you mean by its number"
              .formatted(alike[0] + 1, alike[1] + 1, Names.quoted(column)));
    }
    return alike.length == 1 ? alike[0] : same[0];
  }

  private String advice(String column) {
    if (words() == 0) {
      return "the file seems to have no header, so give the column's number, from 1";
    }
    List<String> names =
        first.stream()
            .map(CellParser::tidy)
            .filter(name -> !name.isEmpty())
            .map(name -> name.length() > 60 ? name.substring(0, 60) + "…" : name)
            .toList();
    boolean foreign = (column + names).chars().anyMatch(c -> c > '~');
    return Names.advice(column, names)
        + (foreign ? " (if letters look wrong, state the encoding)" : "");
  }

  private long matches(List<String> names) {
    return first.stream().map(CellParser::comparable).filter(names::contains).distinct().count();
  }

  private long words() {
    return filled() - first.stream().filter(TableLayout::isValue).count();
  }

  private long filled() {
    return first.stream().filter(cell -> !cell.isBlank()).count();
  }

  private static boolean isValue(String cell) {
    String text = CellParser.tidy(cell);
    return VALUE.matcher(text).matches() || CellKind.of(text).isTime();
  }
}
