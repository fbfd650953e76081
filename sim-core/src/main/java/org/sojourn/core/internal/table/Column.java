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
public record Column(String name, boolean holdsInstants, @Nullable ChronoUnit unit) {
  public static Column instants(String name) {
    return new Column(name, true, null);
  }

  public static Column durations(String name) {
    return new Column(name, false, null);
  }
}
