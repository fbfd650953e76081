package org.sojourn.core.internal.table.row;

import java.util.Optional;

/** Counts rows of one unusual kind, so that the user can be told of them. */
public final class RowCounter {
  private final String description;
  private long count;
  private long firstLine;

  public RowCounter(String description) {
    this.description = description;
  }

  public void add(long line) {
    if (count++ == 0) {
      firstLine = line;
    }
  }

  long count() {
    return count;
  }

  public Optional<String> note() {
    return count == 0
        ? Optional.empty()
        : Optional.of(
            description
                + ": "
                + count
                + (count == 1 ? ", on line " : ", from line ")
                + firstLine
                + ".");
  }
}
