package org.sojourn.model;

import java.util.Locale;

/** What becomes of services in progress when a {@link Schedule} falls below the number busy. */
public enum ShiftChange {
  /** They go on, and a server leaves as each one ends, until the count is reached. */
  FINISH,
  /**
   * Those that began last are stopped. Their customers return to the head of the queue with fresh
   * patience, and later resume.
   */
  PREEMPT;

  /** Returns the name as a model file spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
