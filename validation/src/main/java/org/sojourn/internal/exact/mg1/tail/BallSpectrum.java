package org.sojourn.internal.exact.mg1.tail;

import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.Spectrum;

/** A {@link Spectrum} with a bound on the error of each term. */
@SuppressWarnings("ArrayRecordComponent")
record BallSpectrum(Spectrum centres, double[] radii) {
  /** Returns the first so many terms of a function, and zeros up to the size. */
  static BallSpectrum of(int size, int count, IntFunction<Ball> term) {
    BallSpectrum spectrum = new BallSpectrum(new Spectrum(size), new double[size]);
    for (int k = 0; k < count; k++) {
      Ball value = term.apply(k);
      spectrum.centres.set(k, value.value(), Ball.shifted(value.y(), value.exponent()));
      spectrum.radii[k] = value.error();
    }
    return spectrum;
  }

  /** Returns this plus a multiple of another. The factor is within four roundings. */
  BallSpectrum plus(double factor, BallSpectrum other) {
    double[] sum = new double[radii.length];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = radii[k] + Math.abs(factor) * (other.radii[k] + 6 * Ball.ROUNDING * other.size(k));
    }
    return new BallSpectrum(centres.plus(factor, other.centres), sum);
  }

  /** Returns this times exp(t·(exponent − its first centre)), which is the largest. */
  BallSpectrum timesExp(double t, BallSpectrum exponent) {
    Spectrum product = new Spectrum(radii.length);
    double[] errors = new double[radii.length];
    Spectrum powers = exponent.centres;
    for (int k = 0; k < errors.length; k++) {
      double logarithm = t * (powers.real[k] - powers.real[0]);
      double doubt =
          t * (exponent.radii[k] + 3 * Ball.ROUNDING * (exponent.size(k) + exponent.size(0)));
      if (radii[k] != 0 && !(logarithm + doubt < -700)) {
        double modulus = Math.exp(logarithm);
        double cos = modulus * Math.cos(t * powers.imaginary[k]);
        double sin = modulus * Math.sin(t * powers.imaginary[k]);
        double x = centres.real[k];
        double y = centres.imaginary[k];
        product.set(k, x * cos - y * sin, x * sin + y * cos);
        double spread = (doubt < 1e-3 ? 1.001 * doubt : Math.expm1(doubt)) + 8 * Ball.ROUNDING;
        errors[k] = modulus * (radii[k] + (size(k) + radii[k]) * spread);
      }
    }
    return new BallSpectrum(product, errors);
  }

  /**
   * Returns the sum of the errors, once each term has been turned to its time. The angle of term k
   * is below 1.4k, and has three roundings.
   */
  double totalError() {
    double sum = 0;
    for (int k = 0; k < radii.length; k++) {
      sum += radii[k] + (16 + 4.2 * k) * Ball.ROUNDING * size(k);
    }
    return sum;
  }

  private double size(int k) {
    return Math.abs(centres.real[k]) + Math.abs(centres.imaginary[k]);
  }
}
