package org.sojourn.core.internal.table.cell;

/**
 * An instant in two parts, since one double cannot hold both the date and the microseconds.
 *
 * @param seconds whole seconds since 1970, or since midnight for a time of day
 * @param fraction the rest of a second
 * @param offset the seconds by which the clock as written is ahead of {@code seconds}
 */
record Timestamp(Kind kind, long seconds, double fraction, int offset) {
  /** Instants can be compared only with others of their kind. */
  enum Kind {
    NUMBER("a plain number"),
    TIME_OF_DAY("a time of day with no date"),
    LOCAL("a timestamp with no offset"),
    ZONED("a timestamp with an offset");

    private final String description;

    Kind(String description) {
      this.description = description;
    }

    @Override
    public String toString() {
      return description;
    }
  }
}
