package org.sojourn.core;

import org.sojourn.core.internal.law.Exponential;

/**
 * The catalogue of distributions. Each factory throws {@link InputException} for a bad parameter.
 */
public final class Distributions {
  private Distributions() {}

  /** Returns the exponential law with this mean. */
  public static Distribution exponentialWithMean(double mean) {
    return new Exponential(mean);
  }

  /** Returns the exponential law with mean 1/rate. */
  public static Distribution exponentialWithRate(double rate) {
    return new Exponential(1 / rate);
  }
}
