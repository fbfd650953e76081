package org.sojourn.core.internal.numerics.laplace;

/**
 * The complex values of a transform at a row of frequencies. Arithmetic is term by term. The arrays
 * are open to inner loops.
 */
public final class Spectrum {
  public final double[] real;
  public final double[] imaginary;

  /** Makes a spectrum of zeros. */
  public Spectrum(int size) {
    real = new double[size];
    imaginary = new double[size];
  }

  public int size() {
    return real.length;
  }

  public double real(int k) {
    return real[k];
  }

  public double imaginary(int k) {
    return imaginary[k];
  }

  public void set(int k, double realPart, double imaginaryPart) {
    real[k] = realPart;
    imaginary[k] = imaginaryPart;
  }

  /** Returns so many terms, starting from one. */
  public Spectrum slice(int from, int count) {
    Spectrum slice = new Spectrum(count);
    System.arraycopy(real, from, slice.real, 0, count);
    System.arraycopy(imaginary, from, slice.imaginary, 0, count);
    return slice;
  }

  /** Returns this plus a multiple of another. */
  public Spectrum plus(double factor, Spectrum other) {
    Spectrum sum = new Spectrum(size());
    for (int k = 0; k < real.length; k++) {
      sum.set(k, real[k] + factor * other.real[k], imaginary[k] + factor * other.imaginary[k]);
    }
    return sum;
  }

  /** Returns {@code offset + factor · this}. */
  public Spectrum affine(double offset, double factor) {
    Spectrum result = new Spectrum(size());
    for (int k = 0; k < real.length; k++) {
      result.set(k, offset + factor * real[k], factor * imaginary[k]);
    }
    return result;
  }

  public Spectrum times(Spectrum other) {
    Spectrum product = new Spectrum(size());
    for (int k = 0; k < real.length; k++) {
      product.set(
          k,
          real[k] * other.real[k] - imaginary[k] * other.imaginary[k],
          real[k] * other.imaginary[k] + imaginary[k] * other.real[k]);
    }
    return product;
  }

  public Spectrum over(Spectrum other) {
    Spectrum quotient = new Spectrum(size());
    for (int k = 0; k < real.length; k++) {
      // Scaled first, since a divisor may be as small as 1e-300.
      double scale = Math.abs(other.real[k]) + Math.abs(other.imaginary[k]);
      double a = other.real[k] / scale;
      double b = other.imaginary[k] / scale;
      double norm = (a * a + b * b) * scale;
      quotient.set(
          k, (real[k] * a + imaginary[k] * b) / norm, (imaginary[k] * a - real[k] * b) / norm);
    }
    return quotient;
  }
}
