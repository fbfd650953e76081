package org.sojourn.core.internal.table.cell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/** Numbers the distinct texts of a column from 0, in the order in which they first appear. */
public final class Labels {
  private static final int MAX_LABELS = 1000;
  private static final int MAX_LENGTH = 1000;

  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> texts = new ArrayList<>();

  /** Returns the code of a cell. Letter case and spacing do not tell labels apart. */
  public int code(String cell) {
    String key = CellParser.comparable(cell);
    Integer known = codes.get(key);
    if (known != null) {
      return known;
    }
    if (cell.length() > MAX_LENGTH) {
      throw new InputException(Names.quoted(cell) + " is too long for a label; check the column");
    }
    if (texts.size() == MAX_LABELS) {
      throw new InputException(
          "there are over 1,000 different values; name a column that sorts the rows into a few kinds");
    }
    codes.put(key, texts.size());
    texts.add(cell);
    return texts.size() - 1;
  }

  /** Returns each label as it was first written, by its code. */
  public List<String> texts() {
    return List.copyOf(texts);
  }
}
