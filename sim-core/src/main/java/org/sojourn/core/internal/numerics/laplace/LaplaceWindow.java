package org.sojourn.core.internal.numerics.laplace;

import java.util.function.Consumer;

/**
 * The Laplace transform and its inverse for one octave of time, as a damped Fourier series.
 *
 * <p>With the cutoff c = 2^octave, a window recovers a function on (c/3, 2c/3]. It uses only what
 * lies before c, which is enough for any convolution, so heavy tails do no harm and time may have
 * any scale. Time is measured in units of c: the transform of a function is that of its values
 * against t/c. The series is tapered, so a jump or kink spoils only its own neighbourhood, which
 * narrows as the terms grow.
 *
 * @param terms a power of two, at least {@link #MIN_TERMS}
 */
public record LaplaceWindow(int octave, int terms) {
  /** So many terms give twelve digits of a function that is smooth away from 0. */
  public static final int MIN_TERMS = 128;

  static final int PERIOD = 3;

  /** Later periods leak in as e^(−30), and rounding is magnified by at most e^(20/3). */
  static final double DAMPING = 10;

  static final int POINTS_PER_TERM = 8;

  /** Receives point masses. */
  public interface Masses {
    void add(double time, double mass);
  }

  /** Returns the octave of the window that holds a positive time. */
  public static int octaveOf(double time) {
    int exponent = Math.getExponent(time);
    return exponent + (Math.scalb(time, -exponent) > 4.0 / 3 ? 2 : 1);
  }

  public double cutoff() {
    return Math.scalb(1.0, octave);
  }

  /** Returns the length of the shortest wave that the inverse keeps at about half its strength. */
  public double resolution() {
    return cutoff() / terms * 2 * PERIOD;
  }

  /** Returns the arguments s of the transform, times the cutoff. */
  public Spectrum arguments() {
    Spectrum arguments = new Spectrum(terms);
    for (int k = 0; k < terms; k++) {
      arguments.set(k, DAMPING, 2 * Math.PI * k / PERIOD);
    }
    return arguments;
  }

  /** Returns Σ mass·exp(−s·time) over the masses, from 0 to the cutoff, that a source gives. */
  public Spectrum transform(Consumer<Masses> source) {
    PeriodicGrid grid = new PeriodicGrid(new double[POINTS_PER_TERM * terms]);
    double cutoff = cutoff();
    source.accept(
        (time, mass) -> {
          double x = time / cutoff;
          grid.spread(x / PERIOD, mass * Math.exp(-DAMPING * x));
        });
    return grid.transform(terms);
  }

  /** Returns the transform of a function that is cut off to 0. */
  public Spectrum transform(Tabulation function) {
    return transform(masses -> function.nodes(octave, resolution(), masses));
  }

  /**
   * Returns the transform of masses at other arguments, none larger than the window's own. It takes
   * time quadratic in the terms.
   */
  public Spectrum transform(Consumer<Masses> source, Spectrum arguments) {
    double[] masses = new double[POINTS_PER_TERM * terms];
    PeriodicGrid grid = new PeriodicGrid(masses);
    double cutoff = cutoff();
    source.accept((time, mass) -> grid.spread(time / cutoff / PERIOD, mass));
    Spectrum result = new Spectrum(terms);
    for (int k = 0; k < terms; k++) {
      double real = arguments.real[k] * PERIOD / masses.length;
      double imaginary = arguments.imaginary[k] * PERIOD / masses.length;
      int reach = PeriodicGrid.POINTS;
      Spectrum powers = powers(real, imaginary, -reach, masses.length / PERIOD + 2 * reach);
      for (int j = 0; j < powers.size(); j++) {
        double mass = masses[(j - reach) & (masses.length - 1)];
        result.real[k] += mass * powers.real[j];
        result.imaginary[k] += mass * powers.imaginary[j];
      }
    }
    return result;
  }

  /** Returns the transform of a unit mass at one time. */
  public Spectrum delay(double time) {
    double x = time / cutoff();
    return powers(0, 2 * Math.PI * x / PERIOD, 0, terms).affine(0, Math.exp(-DAMPING * x));
  }

  /** Returns exp(−jz) for successive j, each as one product so that rounding does not build up. */
  private static Spectrum powers(double real, double imaginary, int first, int count) {
    Spectrum steps = new Spectrum((int) Math.sqrt(count));
    for (int j = 0; j < steps.size(); j++) {
      double size = Math.exp(-real * j);
      steps.set(j, size * Math.cos(imaginary * j), -size * Math.sin(imaginary * j));
    }
    Spectrum powers = new Spectrum(count);
    for (int start = 0; start < count; start += steps.size()) {
      double size = Math.exp(-real * (first + start));
      double a = size * Math.cos(imaginary * (first + start));
      double b = -size * Math.sin(imaginary * (first + start));
      for (int j = 0; j < Math.min(steps.size(), count - start); j++) {
        powers.set(
            start + j,
            a * steps.real[j] - b * steps.imaginary[j],
            a * steps.imaginary[j] + b * steps.real[j]);
      }
    }
    return powers;
  }

  /** Returns the function with this transform. */
  public InverseTransform invert(Spectrum transform) {
    return new InverseTransform(this, transform, false);
  }

  /** Returns the function with this transform, given that it has no jumps. */
  public InverseTransform invertContinuous(Spectrum transform) {
    return new InverseTransform(this, transform, true);
  }
}
