package org.sojourn.simulation.internal.measure;

/** Reads one metric off an engine's collectors. */
@FunctionalInterface
public interface MetricReader {
  /** Adds to a unit all that has been observed since the last call. */
  void read(BatchSums batchSums, int metric);
}
