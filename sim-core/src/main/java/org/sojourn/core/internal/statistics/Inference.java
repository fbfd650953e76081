package org.sojourn.core.internal.statistics;

/** An estimate with its sampling error. */
public interface Inference {
  /** Returns the estimate; NaN if nothing was observed. */
  double value();

  /** Returns the standard error. */
  double standardError();

  /** Returns how far the standard error can be trusted. */
  Evidence evidence();

  /**
   * Returns the confidence limit that a symmetric method would put t standard errors above the
   * estimate, or below it for negative t.
   */
  double limit(double t);
}
