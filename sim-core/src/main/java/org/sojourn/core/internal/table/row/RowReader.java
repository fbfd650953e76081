package org.sojourn.core.internal.table.row;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.cell.TimePattern;
import org.sojourn.core.internal.text.TextFile;

/** Streams a table's data rows, and accounts for every other row. */
public final class RowReader implements Rows {
  public static final long MAX_LINES = 100_000_000;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|average|mean):?");

  /** A last row that no text file holds. Only an unclosed quote can keep it from being seen. */
  private static final String END = "\0";

  private final DataFile file;
  private final TableLayout layout;
  private final Iterator<CsvRecord> records;
  private final boolean hasHeader;
  private final TableText text;
  private final TableText.Origin origin;
  private final List<String> names;

  /** The columns by which a repeat of the header is known. */
  private final int[] wanted;

  private final RowCounter headers = new RowCounter("Repeats of the header left out");
  private final RowCounter comments = new RowCounter("Comment lines left out");
  private final RowCounter wrapped = new RowCounter("Rows with a quoted cell that spans lines");
  private final RowCounter brief = new RowCounter("Rows with fewer cells than the header");
  private final RowCounter cut = new RowCounter("Rows left out for having too few cells");
  private @Nullable CsvRecord current;
  private long line;
  private long totalLine;
  private long totals;

  /** Reads all the rows under the header that has these columns. */
  public static RowReader of(
      DataFile file, FileSetting.Syntax syntax, TableText text, List<String> columns) {
    return new RowReader(file, syntax, text, columns, offset -> text.from(offset, "\n" + END));
  }

  /** Reads only the rows that have been read ahead, and leaves the text as it is. */
  public static RowReader ofHead(
      DataFile file, FileSetting.Syntax syntax, TableText text, List<String> columns) {
    String lines = text.wholeLines();
    return new RowReader(
        file,
        syntax,
        text,
        columns,
        offset -> new StringReader(lines.substring(Math.min(offset, lines.length())) + "\n" + END));
  }

  private RowReader(
      DataFile file,
      FileSetting.Syntax syntax,
      TableText text,
      List<String> columns,
      IntFunction<Reader> from) {
    this.file = file;
    this.text = text;
    origin = text.origin;
    try {
      boolean comma = file.decimalMark().equals(Optional.of(DataFile.DecimalMark.COMMA));
      layout = TableLayout.find(text, columns, comma, syntax);
    } catch (InputException e) {
      throw e.at(file + ":1");
    }
    line = headerLine();
    Optional<TimePattern> pattern = file.timeFormat().map(TimePattern::of);
    hasHeader =
        origin == TableText.Origin.ACCESS_LOG
            || layout.hasHeader(
                text.head(),
                columns,
                cell -> pattern.filter(stated -> stated.matches(cell)).isPresent());
    int width = layout.first().size();
    names =
        hasHeader
            ? layout.first().stream().map(CellParser::tidy).toList()
            : IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList();
    Set<String> named = Set.copyOf(ColumnNames.names(columns));
    wanted =
        IntStream.concat(
                ColumnNames.positions(columns).map(position -> position - 1).filter(i -> i < width),
                IntStream.range(0, width)
                    .filter(
                        i ->
                            columns.isEmpty()
                                || named.contains(CellParser.comparable(names.get(i)))))
            .toArray();
    records = layout.records(from.apply(layout.offset()));
    if (hasHeader) {
      nextRecord();
    }
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public int index(String column) {
    try {
      return layout.index(column);
    } catch (InputException e) {
      throw e.at(file + ":" + Math.max(1, headerLine()));
    }
  }

  @Override
  public boolean next() {
    while (true) {
      CsvRecord row = nextRecord();
      if (row.getFieldCount() == 1 && row.getField(0).equals(END)) {
        return false;
      }
      if (!isBlank(row, 0) && isData(row)) {
        current = row;
        return true;
      }
    }
  }

  @Override
  public String cell(int index) {
    String cell = field(Objects.requireNonNull(current), index);
    return text.isAscii() ? CellParser.unwrapped(cell) : CellParser.tidy(cell);
  }

  @Override
  public long line() {
    return line;
  }

  private long headerLine() {
    return layout.line() - (origin == TableText.Origin.ACCESS_LOG ? 1L : 0L);
  }

  private String place() {
    return file + ":" + line;
  }

  public char separator() {
    return layout.separator();
  }

  /** Refuses a last row of totals, which would otherwise pass for one huge value. */
  public void refuseTotal(long lastDataLine) {
    if (totals == 1 && totalLine == lastDataLine) {
      throw new InputException(
          file + ":" + totalLine + ": this last row is a total, not an observation; remove it");
    }
  }

  @Override
  public String emptiness() {
    return "there are no rows with values under the header";
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!hasHeader) {
      int width = layout.first().size();
      notes.add(
          "There is no header: the data start on line %s, in %s."
              .formatted(layout.line(), width == 1 ? "one column" : width + " columns"));
    }
    Stream.of(headers, comments, wrapped, brief, cut)
        .forEach(tally -> tally.note().ifPresent(notes::add));
    return notes;
  }

  private CsvRecord nextRecord() {
    CsvRecord row;
    try {
      if (!records.hasNext()) {
        throw fault("a quote is opened and never closed; close or remove it");
      }
      row = records.next();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException undecodable) {
        throw undecodable;
      }
      if (e.getCause() instanceof IOException broken) {
        throw TextFile.unreadable(file.path(), broken);
      }
      line++;
      throw fault(
          isOverLimit(e)
              ? "this row is over the limit of 1,048,576 characters; shorten it, or close its quote"
              : "this row has a stray quote; double a quote that stands within a quoted cell");
    }
    long start = headerLine() - 1 + row.getStartingLineNumber();
    if (start > line + 1 && (line > headerLine() || !hasHeader)) {
      wrapped.add(line);
    }
    line = start;
    if (line > MAX_LINES) {
      throw fault("the file is over the limit of 100 million lines; split it");
    }
    try {
      TableLayout.refuseWide(row.getFieldCount());
    } catch (InputException e) {
      throw e.at(place());
    }
    String last = row.getField(row.getFieldCount() - 1);
    if (last.length() > END.length() && last.endsWith(END)) {
      throw fault("a quote is opened and never closed; close or remove it");
    }
    return row;
  }

  /** The parser has one type of fault, and words each of its limits as a maximum. */
  private static boolean isOverLimit(Throwable fault) {
    Throwable cause = fault.getCause();
    return String.valueOf(fault.getMessage()).contains(" max")
        || (cause != null && isOverLimit(cause));
  }

  private boolean isData(CsvRecord row) {
    int width = layout.first().size();
    String start = row.getField(0);
    if (row.getFieldCount() < Math.max(2, width) && start.startsWith("# ")) {
      comments.add(line);
      return false;
    }
    if (origin == TableText.Origin.SPACED && row.getFieldCount() != width) {
      if (row.getFieldCount() < width && file.skipsIncompleteRows()) {
        cut.add(line);
        return false;
      }
      throw fault(
          "this row has %s cells between spaces, but the first has %s; write NA for a missing value, and put quotes around a cell that holds a space"
              .formatted(row.getFieldCount(), width));
    }
    if (origin != TableText.Origin.SHEET && !isBlank(row, width)) {
      throw fault(
          "this row has %s cells, but the first has %s; put quotes around a cell that holds '%s'"
              .formatted(row.getFieldCount(), width, layout.separator()));
    }
    boolean repeatsHeader = hasHeader && wanted.length > 0;
    for (int i = 0; repeatsHeader && i < wanted.length; i++) {
      repeatsHeader =
          field(row, wanted[i]).strip().equalsIgnoreCase(layout.first().get(wanted[i]).strip());
    }
    if (repeatsHeader && IntStream.of(wanted).anyMatch(i -> !names.get(i).isEmpty())) {
      headers.add(line);
      return false;
    }
    if (row.getFieldCount() < width
        && origin != TableText.Origin.SHEET
        && !layout.first().get(width - 1).isBlank()) {
      brief.add(line);
    }
    if (!start.isEmpty() && start.charAt(0) > '9' && TOTAL.matcher(start.strip()).matches()) {
      totals++;
      totalLine = line;
    }
    return true;
  }

  private static String field(CsvRecord row, int index) {
    return index < row.getFieldCount() ? row.getField(index) : "";
  }

  /** Whether the cells from this one on are blank. DOS ended files with a control character. */
  private static boolean isBlank(CsvRecord row, int from) {
    for (int i = from; i < row.getFieldCount(); i++) {
      String cell = row.getField(i).trim();
      if (!cell.isEmpty()
          && (Character.isDigit(cell.charAt(0)) || !CellParser.tidy(cell).isEmpty())) {
        return false;
      }
    }
    return true;
  }

  private InputException fault(String message) {
    return new InputException(message).at(place());
  }
}
