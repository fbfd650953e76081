package org.sojourn.simulation;

import java.util.Locale;

/** How a metric is estimated from random draws. Later releases may add constants. */
public enum Estimator {
  /**
   * Plain for a short run, and otherwise the cheapest that is sound. It is a choice only: a result
   * names the estimator that it had.
   */
  AUTO,
  /** The average over a sample path. */
  PLAIN,
  /** That average, corrected by how far the draws behind it strayed from their laws' means. */
  CONTROLLED,
  /** Splitting or importance sampling, for what a sample path hardly ever shows. */
  RARE;

  /** Returns the word that output shows. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
