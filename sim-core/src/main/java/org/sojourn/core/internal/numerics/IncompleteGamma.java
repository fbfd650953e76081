package org.sojourn.core.internal.numerics;

import org.hipparchus.special.Gamma;

/**
 * The regularised incomplete gamma functions of one shape a, each with relative accuracy in its own
 * tail.
 *
 * <p>SSJ approximates them for large shapes, Hipparchus loses a·ln a units in the last place, and
 * the stop-loss function would cancel if it were built from either.
 */
public final class IncompleteGamma {
  private static final double NEGLIGIBLE = 1e-17;
  private static final double STIRLING_FROM = 15;

  private final double a;

  /** For a small shape 1/Γ(a); for a large one aᵃe⁻ᵃ/Γ(a). */
  private final double constant;

  /** Prepares the functions of a positive shape. */
  public IncompleteGamma(double shape) {
    a = shape;
    constant =
        a < STIRLING_FROM
            ? 1 / Gamma.gamma(a)
            : Math.sqrt(a / (2 * Math.PI)) * Math.exp(-stirlingRemainder(a));
  }

  /** Returns xᵃe⁻ˣ/Γ(a), which is x times the gamma density. */
  public double kernel(double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    if (a >= STIRLING_FROM) {
      return constant * Math.exp(-deviance(x));
    }
    return constant * (x < 700 ? Math.pow(x, a) * Math.exp(-x) : Math.exp(a * Math.log(x) - x));
  }

  /** Returns P(a, x). */
  public double lower(double x) {
    if (x >= a + 1) {
      return 1 - upper(x);
    }
    return Math.min(1, kernel(x) / a * (1 + seriesAfterFirst(x)));
  }

  /** Returns Q(a, x). */
  public double upper(double x) {
    if (x < a + 1) {
      return a < 0.5 ? upperOfSmallShape(x) : 1 - lower(x);
    }
    double kernel = kernel(x);
    return kernel == 0 ? 0 : kernel / (x - a + 1 + fractionTail(x));
  }

  /** Returns the integral of Q(a, ·) from x to infinity, (a − x)Q(a, x) + xᵃe⁻ˣ/Γ(a). */
  public double upperIntegral(double x) {
    double kernel = kernel(x);
    if (x < a + 1) {
      return (a - x) * upper(x) + kernel;
    }
    if (kernel == 0) {
      return 0;
    }
    double tail = fractionTail(x);
    return kernel * (1 + tail) / (x - a + 1 + tail);
  }

  /** Returns the integral of Q(a, ·) from 0 to x, aP(a + 1, x) + xQ(a, x). */
  public double lowerIntegral(double x) {
    return x < a + 1 ? kernel(x) * seriesAfterFirst(x) + x * upper(x) : a - upperIntegral(x);
  }

  /** Σ xⁿ/((a + 1)…(a + n)) over n ≥ 1. */
  private double seriesAfterFirst(double x) {
    double term = x / (a + 1);
    double sum = term;
    for (int n = 2; term > NEGLIGIBLE * sum; n++) {
      term *= x / (a + n);
      sum += term;
    }
    return sum;
  }

  /** Q is of the order of a here, so 1 − P would cancel. */
  private double upperOfSmallShape(double x) {
    double logLead = a * Math.log(x) - Gamma.logGamma1p(a);
    double term = -x;
    double sum = term / (a + 1);
    for (int n = 2; Math.abs(term) > NEGLIGIBLE * Math.abs(sum); n++) {
      term *= -x / n;
      sum += term / (a + n);
    }
    return -Math.expm1(logLead) - a * Math.exp(logLead) * sum;
  }

  /** Legendre's continued fraction without its first level, by Steed's forward summation. */
  private double fractionTail(double x) {
    double denominator = x - a + 3;
    double ratio = 1 / denominator;
    double change = (a - 1) * ratio;
    double sum = change;
    for (int n = 2; Math.abs(change) > NEGLIGIBLE * (1 + Math.abs(sum)); n++) {
      double numerator = n * (a - n);
      denominator += 2;
      double next = 1 / (denominator + numerator * ratio);
      change *= -numerator * ratio * next;
      ratio = next;
      sum += change;
    }
    return sum;
  }

  /** x − a − a·ln(x/a), by a series where the terms cancel (Loader, 2000). */
  private double deviance(double x) {
    double v = (a - x) / (a + x);
    if (Math.abs(v) > 0.5) {
      return x - a - a * Math.log(x / a);
    }
    double sum = (a - x) * v;
    double power = 2 * a * v;
    for (int odd = 3; Math.abs(power) > NEGLIGIBLE * sum; odd += 2) {
      power *= v * v;
      sum += power / odd;
    }
    return sum;
  }

  /** ln Γ(a) less Stirling's approximation of it. */
  private static double stirlingRemainder(double a) {
    double u = 1 / (a * a);
    return (1.0 / 12 - u * (1.0 / 360 - u * (1.0 / 1260 - u * (1.0 / 1680 - u / 1188)))) / a;
  }
}
