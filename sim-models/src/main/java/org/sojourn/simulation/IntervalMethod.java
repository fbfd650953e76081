package org.sojourn.simulation;

/** Where a run's independent observations come from. Later releases may add constants. */
public enum IntervalMethod {
  /** Groups of whole busy cycles, which need no warm-up. */
  REGENERATIVE("regenerative"),
  /** Batches of independent replications, each after a warm-up found by MSER. */
  BATCH_MEANS("batch means"),
  /**
   * Independent replications: paths over a horizon or over whole periods, paths from an empty
   * start, or those of a rare-event estimator.
   */
  REPLICATIONS("replications");

  private final String label;

  IntervalMethod(String label) {
    this.label = label;
  }

  /** Returns the name that output shows. */
  @Override
  public String toString() {
    return label;
  }
}
