package org.sojourn.core.internal.table;

import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A column to read.
 *
 * @param name its name, or its position from 1
 * @param unit the unit of its plain numbers, where that is not the file's
 * @param isOptional whether a missing cell reads as NaN, rather than making its row incomplete
 */
public record ColumnRequest(
    String name, Content content, @Nullable ChronoUnit unit, boolean isOptional) {
  /** What the cells of a column stand for. */
  public enum Content {
    INSTANTS,
    DURATIONS,
    COUNTS,
    LABELS
  }

  /** A column of instants or of lengths of time, with a value in every row. */
  public ColumnRequest(String name, boolean holdsInstants, @Nullable ChronoUnit unit) {
    this(name, holdsInstants ? Content.INSTANTS : Content.DURATIONS, unit, false);
  }

  public static ColumnRequest instants(String name) {
    return new ColumnRequest(name, Content.INSTANTS, null, false);
  }

  public static ColumnRequest durations(String name) {
    return new ColumnRequest(name, Content.DURATIONS, null, false);
  }

  /** Returns a column of whole numbers, 0 or more, which no unit of time changes. */
  public static ColumnRequest counts(String name) {
    return new ColumnRequest(name, Content.COUNTS, null, false);
  }

  /** Returns a column of text. Only a blank cell is missing from it, since NA may be a label. */
  public static ColumnRequest labels(String name) {
    return new ColumnRequest(name, Content.LABELS, null, false);
  }

  /** Returns this column with its missing cells read as NaN. */
  public ColumnRequest optional() {
    return new ColumnRequest(name, content, unit, true);
  }

  public boolean holdsInstants() {
    return content == Content.INSTANTS;
  }
}
