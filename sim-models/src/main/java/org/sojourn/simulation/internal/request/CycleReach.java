package org.sojourn.simulation.internal.request;

/** All that a run may be told by theory: whether the system's busy cycles can be seen at all. */
public enum CycleReach {
  /** Enough cycles fit in the run. */
  WITHIN,
  /** They do not. */
  BEYOND,
  /** Nobody knows, so the pilot looks for them. */
  UNKNOWN
}
