package org.sojourn.core.internal.table;

import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A column to read.
 *
 * @param name its name, or its position from 1
 * @param holdsInstants whether it holds instants rather than lengths of time
 * @param unit the unit of its plain numbers, where that is not the file's
 */
public record ColumnRequest(String name, boolean holdsInstants, @Nullable ChronoUnit unit) {
  public static ColumnRequest instants(String name) {
    return new ColumnRequest(name, true, null);
  }

  public static ColumnRequest durations(String name) {
    return new ColumnRequest(name, false, null);
  }
}
