package org.sojourn.core.internal.table.row;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.sojourn.core.internal.text.DecodingReader;

/** A table as separated text, whose start has been read ahead. Other formats are turned into it. */
public final class TableText implements Closeable {
  /** What the text was made from. */
  public enum Origin {
    SEPARATED,
    /** Cells between spaces. An empty one cannot be seen, so no row may be short. */
    SPACED,
    /** Its header is made up, and stands before line 1. */
    ACCESS_LOG,
    /** Cells in fixed columns, so that rows of any length are in order. */
    SHEET
  }

  final Origin origin;

  /** The separators that it may have. */
  final String separators;

  private final String head;
  private final Reader rest;
  private final Supplier<List<String>> notes;

  /** Reads the start of the text. Its notes are asked for once all of it has been read. */
  public TableText(
      Reader text, Origin origin, Optional<Character> separator, Supplier<List<String>> notes)
      throws IOException {
    this.origin = origin;
    this.notes = notes;
    separators = separator.map(c -> c == '\n' ? "" : String.valueOf(c)).orElse("\t;|,");
    rest = text;
    StringBuilder start = new StringBuilder();
    char[] block = new char[1 << 13];
    for (int count = 0; count >= 0 && start.length() < TableLayout.MAX_ROW_LENGTH; ) {
      count =
          text.read(block, 0, Math.min(block.length, TableLayout.MAX_ROW_LENGTH - start.length()));
      start.append(block, 0, Math.max(0, count));
    }
    head = start.toString();
  }

  public Origin origin() {
    return origin;
  }

  /** Returns the text that has been read ahead. */
  public String head() {
    return head;
  }

  /** Returns the lines that have been read ahead in full. */
  public String wholeLines() {
    return head.length() < TableLayout.MAX_ROW_LENGTH
        ? head
        : head.substring(0, head.lastIndexOf('\n') + 1);
  }

  /** Returns all the text from an offset in the head, and then an ending. Call it only once. */
  public Reader from(int offset, String ending) {
    return new Joined(
        List.of(new StringReader(head.substring(offset)), rest, new StringReader(ending)));
  }

  /**
   * Whether the text so far is known to be ASCII, which spares each cell a search for odd letters.
   */
  boolean isAscii() {
    return rest instanceof DecodingReader decoded && decoded.isAscii();
  }

  public List<String> notes() {
    return notes.get();
  }

  /** Whether one of the first rows has a cell with the name of one of these columns. */
  public boolean mentions(List<String> columns) {
    return TableLayout.mentions(this, ColumnNames.names(columns));
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }

  /** Several texts, one after another. */
  private final class Joined extends Reader {
    private final List<Reader> parts;
    private int current;

    Joined(List<Reader> parts) {
      this.parts = parts;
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

    @Override
    public void close() throws IOException {
      rest.close();
    }
  }
}
