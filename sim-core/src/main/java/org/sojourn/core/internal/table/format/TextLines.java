package org.sojourn.core.internal.table.format;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.row.TableLayout;
import org.sojourn.core.internal.table.row.TableText;

/** The lines of a text. Unlike {@code BufferedReader}, it refuses a line that has no end. */
final class TextLines {
  private final DataFile file;
  private final Reader text;
  private final char[] block = new char[1 << 14];
  private int position;
  private int end;
  private long number;

  TextLines(DataFile file, TableText text) {
    this.file = file;
    this.text = text.from(0, "");
  }

  /** Returns the next line, or null at the end. */
  @Nullable String next() throws IOException {
    number++;
    StringBuilder line = new StringBuilder();
    while (end >= 0) {
      int start = position;
      while (position < end && block[position] != '\n') {
        position++;
      }
      line.append(block, start, position - start);
      if (line.length() > TableLayout.MAX_ROW_LENGTH) {
        throw fault("this row is over the limit of 1,048,576 characters; shorten it");
      }
      if (position < end) {
        position++;
        return line.toString();
      }
      position = 0;
      end = text.read(block);
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** Returns the number of the line that was read last. */
  long number() {
    return number;
  }

  InputException fault(String message) {
    return new InputException(file + ":" + number + ": " + message);
  }
}
