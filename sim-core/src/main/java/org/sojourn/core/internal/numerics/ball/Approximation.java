package org.sojourn.core.internal.numerics.ball;

/**
 * A number with a bound on its absolute error. The arithmetic carries the bound along, rounding
 * included. An infinite or NaN error means that nothing is known.
 */
public record Approximation(double value, double error) {
  /** The distance from 1 to the next double. */
  public static final double EPSILON = 0x1p-52;

  /** Returns a number without error. */
  public static Approximation exact(double value) {
    return new Approximation(value, 0);
  }

  /** Returns a number with a bound on its relative error. */
  public static Approximation relative(double value, double relativeError) {
    return new Approximation(value, Math.abs(value) * relativeError);
  }

  /** Returns the error as a share of the value; 0 for an exact 0. */
  public double relativeError() {
    return error == 0 ? 0 : error / Math.abs(value);
  }

  /** Returns the same number with more error. */
  public Approximation widened(double more) {
    return new Approximation(value, error + more);
  }

  public Approximation plus(Approximation other) {
    return rounded(value + other.value, error + other.error);
  }

  public Approximation plus(double term) {
    return rounded(value + term, error);
  }

  public Approximation minus(Approximation other) {
    return rounded(value - other.value, error + other.error);
  }

  /** Returns 1 minus this. */
  public Approximation complement() {
    return rounded(1 - value, error);
  }

  public Approximation times(Approximation other) {
    return rounded(
        value * other.value,
        Math.abs(value) * other.error + error * (Math.abs(other.value) + other.error));
  }

  public Approximation times(double factor) {
    return rounded(value * factor, error * Math.abs(factor));
  }

  public Approximation over(Approximation other) {
    double quotient = value / other.value;
    double least = Math.max(0, Math.abs(other.value) - other.error);
    return rounded(quotient, (error + Math.abs(quotient) * other.error) / least);
  }

  public Approximation over(double divisor) {
    return rounded(value / divisor, error / Math.abs(divisor));
  }

  /** Returns e to the power of this. */
  public Approximation exp() {
    double power = Math.exp(value);
    return rounded(power, power * Math.expm1(error));
  }

  private static Approximation rounded(double value, double error) {
    return new Approximation(value, error + EPSILON * Math.abs(value));
  }
}
