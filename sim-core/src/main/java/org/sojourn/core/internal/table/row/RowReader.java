package org.sojourn.core.internal.table.row;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.CellParser;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.text.Names;

/** Streams the wanted cells of a table's data rows, and accounts for every other row. */
public final class RowReader {
  static final long MAX_LINES = 100_000_000;
  private static final int VALUES_REMEMBERED = 20;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|average|mean):?");

  /** A last row that no text file holds. Only an unclosed quote can keep it from being seen. */
  private static final String END = "\0";

  private final DataFile file;
  private final TableLayout layout;
  private final Iterator<CsvRecord> records;
  private final boolean hasHeader;
  private final int[] wanted;
  private final int[] tested;
  private final List<String> required;
  private final String[] cells;
  private final Set<String> otherValues = new LinkedHashSet<>();
  private final RowCounter unpicked = new RowCounter("Rows left out by the condition");
  private final RowCounter headers = new RowCounter("Repeats of the header left out");
  private final RowCounter comments = new RowCounter("Comment lines left out");
  private final RowCounter wrapped = new RowCounter("Rows with a quoted cell that spans lines");
  private final RowCounter brief = new RowCounter("Rows with fewer cells than the header");
  private long line;
  private long totalLine;
  private long totals;

  public RowReader(DataFile file, FileSetting.Syntax syntax, Reader text, List<String> columns)
      throws IOException {
    this.file = file;
    List<String> all =
        Stream.concat(columns.stream(), file.conditions().keySet().stream()).toList();
    char[] buffer = new char[TableLayout.MAX_ROW_LENGTH];
    int length = 0;
    for (int count = 0; count >= 0 && length < buffer.length; ) {
      length += count;
      count = text.read(buffer, length, buffer.length - length);
    }
    String head = new String(buffer, 0, length);
    line = 1;
    try {
      boolean comma = file.decimalMark().equals(Optional.of(DataFile.DecimalMark.COMMA));
      layout = TableLayout.find(head, all, comma, syntax);
      line = layout.line();
      wanted = columns.stream().mapToInt(layout::index).toArray();
      tested = file.conditions().keySet().stream().mapToInt(layout::index).toArray();
    } catch (InputException e) {
      throw e.at(place());
    }
    required = file.conditions().values().stream().map(CellParser::comparable).toList();
    hasHeader = layout.hasHeader(columns);
    cells = new String[wanted.length];
    records = layout.records(new Joined(head.substring(layout.offset()), text, "\n" + END));
    if (hasHeader) {
      nextRecord();
    }
  }

  /** Moves to the next data row, if there is one. */
  public boolean next() {
    while (true) {
      CsvRecord row = nextRecord();
      if (row.getFieldCount() == 1 && row.getField(0).equals(END)) {
        return false;
      }
      if (!isBlank(row, 0) && isData(row)) {
        return true;
      }
    }
  }

  /** Returns the tidied cell of a wanted column. */
  public String cell(int column) {
    return cells[column];
  }

  public long line() {
    return line;
  }

  public String place() {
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

  /** Says why no row was read. */
  public String emptiness() {
    if (unpicked.count() == 0) {
      return "there are no rows with values under the header";
    }
    String value = String.join(" and ", file.conditions().values());
    return "no row has the value " + Names.quoted(value) + "; " + Names.advice(value, otherValues);
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!hasHeader) {
      int width = layout.first().size();
      notes.add(
          "There is no header: the data start on line %s, in %s."
              .formatted(layout.line(), width == 1 ? "one column" : width + " columns"));
    }
    Stream.of(unpicked, headers, comments, wrapped, brief)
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
      line++;
      throw fault(
          isOverLimit(e)
              ? "this row is over the limit of 1,048,576 characters; shorten it, or close its quote"
              : "this row has a stray quote; double a quote that stands within a quoted cell");
    }
    long start = layout.line() - 1 + row.getStartingLineNumber();
    if (start > line + 1 && (line > layout.line() || !hasHeader)) {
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
    if (!isBlank(row, width)) {
      throw fault(
          "this row has %s cells, but the first has %s; put quotes around a cell that holds '%s'"
              .formatted(row.getFieldCount(), width, layout.separator()));
    }
    boolean repeatsHeader = hasHeader;
    for (int i = 0; i < wanted.length; i++) {
      cells[i] = CellParser.tidy(field(row, wanted[i]));
      repeatsHeader =
          repeatsHeader && cells[i].equalsIgnoreCase(layout.first().get(wanted[i]).strip());
    }
    if (repeatsHeader && !cells[0].isEmpty()) {
      headers.add(line);
      return false;
    }
    if (!isPicked(row)) {
      unpicked.add(line);
      return false;
    }
    if (row.getFieldCount() < width && !layout.first().get(width - 1).isBlank()) {
      brief.add(line);
    }
    if (!start.isEmpty() && start.charAt(0) > '9' && TOTAL.matcher(start.strip()).matches()) {
      totals++;
      totalLine = line;
    }
    return true;
  }

  private boolean isPicked(CsvRecord row) {
    for (int i = 0; i < tested.length; i++) {
      String value = field(row, tested[i]);
      if (!CellParser.comparable(value).equals(required.get(i))) {
        if (otherValues.size() < VALUES_REMEMBERED && value.length() <= 60) {
          otherValues.add(value.strip());
        }
        return false;
      }
    }
    return true;
  }

  private static String field(CsvRecord row, int index) {
    return index < row.getFieldCount() ? row.getField(index) : "";
  }

  /** Whether the cells from this one on are blank. DOS ended files with a control character. */
  private static boolean isBlank(CsvRecord row, int from) {
    for (int i = from; i < row.getFieldCount(); i++) {
      if (!row.getField(i).trim().isEmpty() && !CellParser.tidy(row.getField(i)).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private InputException fault(String message) {
    return new InputException(message).at(place());
  }

  /** Text that has been read ahead, then the rest of the stream, then an ending. */
  private static final class Joined extends Reader {
    private final List<Reader> parts;
    private int current;

    Joined(String head, Reader rest, String ending) {
      parts = List.of(new StringReader(head), rest, new StringReader(ending));
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      for (; current < parts.size(); current++) {
        int count = parts.get(current).read(target, offset, length);
        if (count >= 0) {
          return count;
        }
      }
      return -1;
    }

    /** Does nothing: whoever opened the stream closes it. */
    @Override
    public void close() {}
  }
}
