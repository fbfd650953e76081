package org.sojourn.core.internal.table;

import java.util.Optional;

/** Counts rows of one unusual kind, so that the user can be told of them. */
final class RowCounter {
  private final String description;
  private long count;
  private long firstLine;

  RowCounter(String description) {
    this.description = description;
  }

  void add(long line) {
    if (count++ == 0) {
      firstLine = line;
    }
  }

  long count() {
    return count;
  }

  Optional<String> note() {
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
