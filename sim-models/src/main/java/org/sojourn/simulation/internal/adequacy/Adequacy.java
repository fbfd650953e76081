package org.sojourn.simulation.internal.adequacy;

/** Whether a run is long enough for a metric, from best to worst. */
public enum Adequacy {
  /** An interval can be trusted. */
  SOUND,
  /** An interval may be shown, with a warning. */
  SHAKY,
  /** An interval would mislead even with a warning. */
  TOO_SHORT;

  Adequacy worse(Adequacy other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
