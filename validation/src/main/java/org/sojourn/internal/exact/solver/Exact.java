package org.sojourn.internal.exact.solver;

import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.ExactValue.Status;
import org.sojourn.core.internal.text.Numbers;

/** The ways in which a solver answers. */
public final class Exact {
  private Exact() {}

  /** Returns a value with a bound on its absolute error. A NaN or an overflow gives no number. */
  public static ExactValue finite(double value, double error, String method) {
    if (Double.isInfinite(value)) {
      return without(Status.BEYOND_DOUBLE, method, "finite, but beyond a double");
    }
    if (Double.isNaN(value) || !Double.isFinite(error)) {
      return unknown(method + " did not converge");
    }
    return new ExactValue(Status.FINITE, value, error, method, Optional.empty());
  }

  /** Returns a positive value from its natural logarithm, saying so if a double cannot hold it. */
  public static ExactValue fromLogarithm(double logarithm, double relativeError, String method) {
    double value = Math.exp(logarithm);
    if (Double.isFinite(logarithm) && (Double.isInfinite(value) || value < Double.MIN_NORMAL)) {
      double decades = logarithm / Math.log(10);
      double exponent =
          Math.floor(decades - Math.log10(0.9995)); // 9.995 rounds up to the next power.
      String size = Numbers.rounded(Math.pow(10, decades - exponent), 3) + "e" + (long) exponent;
      return without(Status.BEYOND_DOUBLE, method, "about " + size + ", beyond a double");
    }
    double rounding = value == 0 ? 0 : Math.ulp(logarithm) + Math.ulp(1.0);
    return finite(value, value * (relativeError + rounding), method);
  }

  /** Returns an infinite value, with the reason that it is. */
  public static ExactValue infinite(String method, String reason) {
    return new ExactValue(
        Status.INFINITE, Double.POSITIVE_INFINITY, Double.NaN, method, Optional.of(reason));
  }

  /** Returns no value, with the reason that there is none. */
  public static ExactValue unknown(String reason) {
    return without(Status.UNKNOWN, "", reason);
  }

  /** Returns no value, for a model that is past a limit of size. */
  public static ExactValue beyondLimit(String limit) {
    return unknown("the exact solver's limit is " + limit);
  }

  private static ExactValue without(Status status, String method, String note) {
    return new ExactValue(status, Double.NaN, Double.NaN, method, Optional.of(note));
  }
}
