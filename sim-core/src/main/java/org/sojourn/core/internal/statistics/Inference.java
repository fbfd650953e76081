package org.sojourn.core.internal.statistics;

/** An estimate with its sampling error. */
public interface Inference {
  /** Returns the estimate; NaN if nothing was observed. */
  double value();

  /** Returns the standard error. */
  double standardError();

  /**
   * Returns the standard error of the average that was taken: for a quantile, of its probability.
   */
  default double averageError() {
    return standardError();
  }

  /** Returns how far the standard error can be trusted. */
  GroupDiagnostics diagnostics();

  /**
   * Returns the confidence limit that a symmetric method would put t standard errors above the
   * estimate, or below it for negative t.
   */
  double limit(double t);

  /** Returns the degrees of freedom for t: Satterthwaite's, if heavy tails make them fewer. */
  default double degreesOfFreedom() {
    double noise = diagnostics().varianceNoise();
    return Math.min(diagnostics().degreesOfFreedom(), 2 / (noise * noise));
  }

  /** Returns the inference to draw if the run stopped because this interval had become narrow. */
  default Inference afterSelection() {
    return this;
  }
}
