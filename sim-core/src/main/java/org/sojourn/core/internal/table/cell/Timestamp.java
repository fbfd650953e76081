package org.sojourn.core.internal.table.cell;

/**
 * An instant in two parts, since one double cannot hold both the date and the microseconds.
 *
 * @param seconds whole seconds since 1970, or since midnight for a time of day
 * @param fraction the rest of a second
 * @param offset the seconds by which the clock as written is ahead of {@code seconds}
 */
record Timestamp(Kind kind, long seconds, double fraction, int offset) {
  static final int DAY = 86_400;

  static Timestamp timeOfDay(long seconds, double fraction) {
    return new Timestamp(Kind.TIME_OF_DAY, seconds, fraction, 0);
  }

  boolean hasDate() {
    return kind == Kind.LOCAL || kind == Kind.ZONED;
  }

  /** Returns the whole seconds on the clock as it is written. */
  long written() {
    return seconds + offset;
  }

  /** Returns the date as it is written, in days since 1970. */
  long day() {
    return Math.floorDiv(written(), DAY);
  }

  boolean isMidnight() {
    return written() % DAY == 0 && fraction == 0;
  }

  /** Returns a time of day on this instant's date, and in its offset if it has none. */
  Timestamp at(Timestamp time) {
    int ahead = time.offset != 0 ? time.offset : offset;
    return new Timestamp(kind, day() * DAY + time.written() - ahead, time.fraction, ahead);
  }

  Timestamp nextDay() {
    return new Timestamp(kind, seconds + DAY, fraction, offset);
  }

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
