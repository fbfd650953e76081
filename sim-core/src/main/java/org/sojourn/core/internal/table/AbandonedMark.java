package org.sojourn.core.internal.table;

import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * The value in a column that marks the rows which left without service. Empty text is a missing
 * cell.
 */
public record AbandonedMark(String column, String value) {
  /** Reads text such as outcome=HANG. */
  public static AbandonedMark parse(String text) {
    int sign = text.indexOf('=');
    if (sign < 1 || "!<>".indexOf(text.charAt(sign - 1)) >= 0) {
      throw new InputException(Names.quoted(text) + " is not COL=VALUE, as in outcome=HANG");
    }
    return new AbandonedMark(text.substring(0, sign).strip(), text.substring(sign + 1).strip());
  }

  /** Returns a file without the marked rows. */
  public DataFile leaveOut(DataFile file) {
    return file.where(column + "!=" + value);
  }
}
