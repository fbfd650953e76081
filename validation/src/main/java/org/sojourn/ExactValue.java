package org.sojourn;

import java.util.Optional;

/**
 * What theory says about a metric.
 *
 * @param status whether there is a number
 * @param value the number; positive infinity if it is infinite, and NaN if there is none
 * @param error a bound on the absolute error of a finite value; otherwise NaN
 * @param method how it was found; empty text if it was not
 * @param note why there is no number, or what to beware of
 */
public record ExactValue(
    Status status, double value, double error, String method, Optional<String> note) {
  /** Whether there is a number. Later releases may add constants. */
  public enum Status {
    /** The value is known to within its error. */
    FINITE,
    /** The value is infinite. */
    INFINITE,
    /** The value is finite, but too large or too small for a double; the note gives its size. */
    BEYOND_DOUBLE,
    /** No method is known, or none reaches its tolerance. */
    UNKNOWN
  }

  /** Whether the value is known to within its error. */
  public boolean isFinite() {
    return status == Status.FINITE;
  }
}
