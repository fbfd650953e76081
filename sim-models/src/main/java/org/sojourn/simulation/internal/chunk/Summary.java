package org.sojourn.simulation.internal.chunk;

import java.util.List;
import org.sojourn.simulation.internal.measure.Unit;

/**
 * What a chunk returns.
 *
 * @param allowance what it was allowed to use
 * @param parts its independent observations in order: one group of cycles, or several batches
 */
public record Summary(Count allowance, List<Part> parts) {
  /** An observation and what it took. */
  public record Part(Count count, Unit unit) {}

  /** Returns what the whole chunk took. */
  public Count count() {
    Count total = Count.ZERO;
    for (Part part : parts) {
      total = total.plus(part.count());
    }
    return total;
  }
}
