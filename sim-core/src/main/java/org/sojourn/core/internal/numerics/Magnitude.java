package org.sojourn.core.internal.numerics;

import static org.sojourn.core.internal.numerics.Approximation.EPSILON;

/**
 * A non-negative number {@code fraction · 2^exponent} of any size, with a bound on its relative
 * error. Within the range of a double its arithmetic rounds exactly as a double's does.
 */
public record Magnitude(double fraction, double exponent, double relativeError) {
  public static final Magnitude ZERO = new Magnitude(0, 0, 0);
  public static final Magnitude ONE = new Magnitude(1, 0, 0);

  private static final double LN_2 = 0.6931471805599453;

  /** Returns an exact number. */
  public static Magnitude of(double value) {
    return normal(value, 0, 0);
  }

  public static Magnitude of(Approximation number) {
    return normal(Math.max(0, number.value()), 0, number.relativeError());
  }

  /** Returns e to the power given. */
  public static Magnitude exp(Approximation power) {
    double x = power.value();
    double error = Math.expm1(power.error()) + EPSILON;
    if (Math.abs(x) < 700) {
      return normal(Math.exp(x), 0, error);
    }
    if (x == Double.NEGATIVE_INFINITY) {
      return ZERO;
    }
    double twos = Math.floor(x / LN_2);
    double rest = Math.max(0, Math.min(Math.fma(-twos, LN_2, x), 1));
    return normal(Math.exp(rest), twos, error + Math.ulp(x));
  }

  /** Returns n!. */
  public static Magnitude factorial(int n) {
    Magnitude product = ONE;
    for (int k = 2; k <= n; k++) {
      product = product.times(k);
    }
    return product;
  }

  public Magnitude plus(Magnitude other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    double top = Math.max(exponent, other.exponent);
    double a = scaled(fraction, exponent - top);
    double b = scaled(other.fraction, other.exponent - top);
    double error = (a > 0 ? a * relativeError : 0) + (b > 0 ? b * other.relativeError : 0);
    return normal(a + b, top, error / (a + b) + EPSILON / 2);
  }

  /** Returns the excess over a number that is no greater. */
  public Magnitude minus(Magnitude other) {
    if (other.isZero()) {
      return this;
    }
    double b = scaled(other.fraction, other.exponent - exponent);
    double error = fraction * relativeError + b * other.relativeError;
    double difference = Math.max(0, fraction - b);
    return normal(difference, exponent, error / difference + EPSILON / 2);
  }

  public Magnitude times(Magnitude other) {
    if (equals(ZERO) || other.equals(ZERO)) {
      return ZERO;
    }
    double error = relativeError + other.relativeError * (1 + relativeError) + EPSILON / 2;
    return normal(fraction * other.fraction, exponent + other.exponent, error);
  }

  public Magnitude times(double factor) {
    return times(of(factor));
  }

  public Magnitude over(Magnitude other) {
    double error = (relativeError + other.relativeError) / Math.max(0, 1 - other.relativeError);
    return normal(fraction / other.fraction, exponent - other.exponent, error + EPSILON / 2);
  }

  public Magnitude over(double divisor) {
    return over(of(divisor));
  }

  /** Returns this to a whole power, 0 or more. */
  public Magnitude pow(long n) {
    if (n <= 1) {
      return n == 0 ? ONE : this;
    }
    Magnitude half = pow(n / 2);
    return n % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }

  /** Returns the same number with more relative error. */
  public Magnitude widened(double more) {
    return isZero() ? this : new Magnitude(fraction, exponent, relativeError + more);
  }

  public boolean isZero() {
    return fraction == 0;
  }

  /** Returns the nearest double, which may be 0 or infinite. */
  public double value() {
    return scaled(fraction, exponent);
  }

  /** Returns the natural logarithm. */
  public double log() {
    return Math.log(fraction) + exponent * LN_2;
  }

  public Approximation approximation() {
    return Approximation.relative(value(), relativeError);
  }

  private static double scaled(double x, double twos) {
    return Math.scalb(x, (int) Math.max(-4_000, Math.min(twos, 4_000)));
  }

  private static Magnitude normal(double fraction, double exponent, double relativeError) {
    if (fraction == 0) {
      return relativeError < 1 ? ZERO : new Magnitude(0, 0, Double.POSITIVE_INFINITY);
    }
    int twos = Double.isFinite(fraction) ? Math.getExponent(fraction) : 0;
    return new Magnitude(Math.scalb(fraction, -twos), exponent + twos, relativeError);
  }
}
