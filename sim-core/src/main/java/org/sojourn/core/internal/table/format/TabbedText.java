package org.sojourn.core.internal.table.format;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.table.row.TableText;

/** Rows of cells from some other format, as text with tabs between them and one line for each. */
abstract class TabbedText extends Reader {
  private final StringBuilder pending = new StringBuilder();
  private int position;
  private boolean ended;

  /** Returns the cells of the next line, which are none for a blank one, or null at the end. */
  abstract @Nullable List<String> nextRow() throws IOException;

  /** Returns what the user should know about the lines so far. */
  abstract List<String> notes();

  final TableText table(TableText.Origin origin) throws IOException {
    return new TableText(this, origin, Optional.of('\t'), this::notes);
  }

  @Override
  public final int read(char[] target, int offset, int length) throws IOException {
    if (position == pending.length()) {
      pending.setLength(0);
      position = 0;
      while (!ended && pending.length() < Math.max(1, length)) {
        List<String> cells = nextRow();
        ended = cells == null;
        if (cells != null) {
          append(cells);
        }
      }
      if (pending.isEmpty()) {
        return -1;
      }
    }
    int count = Math.min(length, pending.length() - position);
    pending.getChars(position, position + count, target, offset);
    position += count;
    return count;
  }

  private void append(List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i).replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
      pending
          .append(i > 0 ? "\t" : "")
          .append(cell.indexOf('"') < 0 ? cell : '"' + cell.replace("\"", "\"\"") + '"');
    }
    pending.append('\n');
  }
}
