package org.sojourn.core.internal.numerics.laplace;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Equally spaced points on a circle, with the Fourier transform over them and interpolation between
 * them. Together these make a Fourier transform for points anywhere on the circle.
 */
final class PeriodicGrid {
  /** Interpolation through so many points is exact to 1e-12 for waves at least 16 points long. */
  static final int POINTS = 16;

  private static final double[] DENOMINATORS = denominators();
  private static final Map<Integer, Spectrum> ROOTS = new ConcurrentHashMap<>();

  private final double[] values;
  private final double[] weights = new double[POINTS];

  /** Takes over an array whose length is a power of two. */
  PeriodicGrid(double[] values) {
    this.values = values;
  }

  /** Shares a mass among the points around a position, given in turns, keeping its moments. */
  void spread(double turns, double mass) {
    int first = weigh(turns);
    for (int i = 0; i < POINTS; i++) {
      values[(first + i) & (values.length - 1)] += mass * weights[i];
    }
  }

  double interpolate(double turns) {
    int first = weigh(turns);
    double sum = 0;
    for (int i = 0; i < POINTS; i++) {
      sum += weights[i] * values[(first + i) & (values.length - 1)];
    }
    return sum;
  }

  /** Returns Σ value·exp(−2πik·turns) for the first so many k, at most half of the points. */
  Spectrum transform(int terms) {
    // The even and odd values go through one transform of half the length, and are parted after.
    int half = values.length / 2;
    Spectrum packed = new Spectrum(half);
    for (int j = 0; j < half; j++) {
      packed.set(j, values[2 * j], values[2 * j + 1]);
    }
    transform(packed);
    Spectrum roots = roots(values.length);
    Spectrum result = new Spectrum(terms);
    for (int k = 0; k < terms; k++) {
      int mirror = -k & (half - 1);
      double oddReal = (packed.imaginary[k] + packed.imaginary[mirror]) / 2;
      double oddImaginary = (packed.real[mirror] - packed.real[k]) / 2;
      result.set(
          k,
          (packed.real[k] + packed.real[mirror]) / 2
              + (roots.real[k] * oddReal - roots.imaginary[k] * oddImaginary),
          (packed.imaginary[k] - packed.imaginary[mirror]) / 2
              + (roots.real[k] * oddImaginary + roots.imaginary[k] * oddReal));
    }
    return result;
  }

  /**
   * Transforms in place, with exp(−2πijk/n). Hipparchus makes its roots of unity by repeated
   * multiplication, which loses the digits that Laplace inversion needs; these come from a table.
   */
  static void transform(Spectrum data) {
    int size = data.size();
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 1; i < size; i++) {
      int j = Integer.reverse(i) >>> shift;
      if (i < j) {
        double real = data.real[i];
        double imaginary = data.imaginary[i];
        data.set(i, data.real[j], data.imaginary[j]);
        data.set(j, real, imaginary);
      }
    }
    for (int half = 1; half < size; half *= 2) {
      Spectrum roots = roots(2 * half);
      for (int start = 0; start < size; start += 2 * half) {
        butterflies(data.real, data.imaginary, start, roots.real, roots.imaginary);
      }
    }
  }

  private static void butterflies(double[] x, double[] y, int start, double[] cos, double[] sin) {
    for (int k = 0; k < cos.length; k++) {
      int low = start + k;
      int high = low + cos.length;
      double real = x[high] * cos[k] - y[high] * sin[k];
      double imaginary = x[high] * sin[k] + y[high] * cos[k];
      x[high] = x[low] - real;
      y[high] = y[low] - imaginary;
      x[low] += real;
      y[low] += imaginary;
    }
  }

  private static Spectrum roots(int size) {
    return ROOTS.computeIfAbsent(
        size,
        n -> {
          Spectrum roots = new Spectrum(n / 2);
          for (int k = 0; k < n / 2; k++) {
            roots.set(k, Math.cos(2 * Math.PI * k / n), -Math.sin(2 * Math.PI * k / n));
          }
          return roots;
        });
  }

  /** Sets the Lagrange weights of the points around a position, and returns the first point. */
  private int weigh(double turns) {
    double position = turns * values.length;
    int cell = (int) position;
    double x = position - cell;
    double product = 1;
    for (int i = 0; i < POINTS; i++) {
      weights[i] = product * DENOMINATORS[i];
      product *= x - (i - POINTS / 2 + 1);
    }
    product = 1;
    for (int i = POINTS - 1; i >= 0; i--) {
      weights[i] *= product;
      product *= x - (i - POINTS / 2 + 1);
    }
    return cell - POINTS / 2 + 1;
  }

  private static double[] denominators() {
    double[] inverses = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      double product = 1;
      for (int j = 0; j < POINTS; j++) {
        product *= i == j ? 1 : i - j;
      }
      inverses[i] = 1 / product;
    }
    return inverses;
  }
}
