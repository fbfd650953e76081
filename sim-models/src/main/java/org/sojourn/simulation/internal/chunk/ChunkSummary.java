package org.sojourn.simulation.internal.chunk;

import java.util.List;
import org.sojourn.simulation.internal.measure.BatchSums;

/**
 * What a chunk returns.
 *
 * @param allowance what it was allowed to use
 * @param parts its independent observations in order: one group of cycles, or several batches
 */
public record ChunkSummary(RunCounts allowance, List<Part> parts) {
  /** An observation and what it took. */
  public record Part(RunCounts count, BatchSums batchSums) {}

  /** Returns what the whole chunk took. */
  public RunCounts count() {
    RunCounts total = RunCounts.ZERO;
    for (Part part : parts) {
      total = total.plus(part.count());
    }
    return total;
  }
}
