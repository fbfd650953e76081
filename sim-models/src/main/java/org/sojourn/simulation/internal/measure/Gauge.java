package org.sojourn.simulation.internal.measure;

/** Reads one metric off an engine's scopes. */
@FunctionalInterface
public interface Gauge {
  /** Adds to a unit all that has been observed since the last call. */
  void read(Unit unit, int metric);
}
