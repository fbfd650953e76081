package org.sojourn.core.internal.numerics;

import static org.sojourn.core.internal.numerics.LaplaceWindow.DAMPING;
import static org.sojourn.core.internal.numerics.LaplaceWindow.PERIOD;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A function over one {@link LaplaceWindow}, recovered from its transform. It is not thread-safe.
 *
 * <p>The error is judged by what the upper half of the terms adds. That part oscillates, so its
 * envelope is taken, which cannot vanish by chance. Ripples too fine for the window to see at all
 * are the caller's to rule out.
 */
public final class InverseTransform {
  /** Even at a jump, where convergence is slowest, the error is below this many envelopes. */
  private static final double SAFETY = 4;

  private static final int FEWEST_COARSE_TERMS = 80;
  private static final Map<Integer, double[]> TAPERS = new ConcurrentHashMap<>();

  private final double cutoff;
  private final int terms;
  private final PeriodicGrid damped;
  private final double[] errors;

  InverseTransform(LaplaceWindow window, Spectrum transform) {
    cutoff = window.cutoff();
    terms = window.terms();
    double[] fine = taper(terms);
    double[] coarse = taper(Math.max(FEWEST_COARSE_TERMS, terms / 2));
    Spectrum series = new Spectrum(LaplaceWindow.POINTS_PER_TERM * terms);
    Spectrum band = new Spectrum(terms);
    for (int k = 0; k < terms; k++) {
      double real = (k == 0 ? 1.0 : 2.0) / PERIOD * transform.real[k];
      double conjugate = -2.0 / PERIOD * transform.imaginary[k];
      double added = fine[k] - (k < coarse.length ? coarse[k] : 0);
      series.set(k, fine[k] * real, fine[k] * conjugate);
      band.set(k, added * real, added * conjugate);
    }
    PeriodicGrid.transform(series);
    PeriodicGrid.transform(band);
    damped = new PeriodicGrid(series.real);
    // Rounding, and the leak from later periods, go with the size of the function before damping.
    double size = Math.abs(transform.real[0]) + Math.abs(transform.imaginary[1]);
    errors = new double[2 * terms / (3 * PERIOD) + 1 - first()];
    for (int i = 0; i < errors.length; i++) {
      int j = first() + i;
      double envelope = Math.hypot(band.real[j], band.imaginary[j]);
      errors[i] = (SAFETY * envelope + 2e-15 * size) * Math.exp(DAMPING * PERIOD * j / terms);
    }
  }

  /** Returns the value at a time within the window. */
  public double value(double time) {
    double x = time / cutoff;
    return Math.exp(DAMPING * x) * damped.interpolate(x / PERIOD);
  }

  /** Returns the value at a time within the window, with its error. */
  public Approximation at(double time) {
    int nearest = (int) Math.round(time / cutoff / PERIOD * terms) - first();
    double error = 0;
    for (int i = nearest - 3; i <= nearest + 3; i++) {
      error = Math.max(error, errors[Math.max(0, Math.min(i, errors.length - 1))]);
    }
    double value = value(time);
    return new Approximation(value, error + 2e-13 * Math.abs(value));
  }

  /** Returns the greatest error over the window. */
  public double worstError() {
    return Arrays.stream(errors).max().orElseThrow();
  }

  /** Returns the error averaged over the window. */
  public double meanError() {
    return Arrays.stream(errors).average().orElseThrow();
  }

  private int first() {
    return terms / (3 * PERIOD) + 1;
  }

  /**
   * Returns weights that fall from 1 to 0 as the integral of the bump exp(β(√(1 − y²) − 1)). What a
   * singularity leaks then drops to e^(−β) at the shortest distance that the terms allow.
   */
  private static double[] taper(int terms) {
    return TAPERS.computeIfAbsent(
        terms,
        n -> {
          double beta = Math.min(32, n * Math.PI / (3 * PERIOD) - 0.5);
          double[] weights = new double[n];
          CompensatedSum sum = new CompensatedSum();
          for (int k = n - 1; k >= 0; k--) {
            double y = (2 * k + 1.0) / n - 1;
            sum.add(Math.exp(-beta * y * y / (1 + Math.sqrt(1 - y * y))));
            weights[k] = sum.value();
          }
          return Arrays.stream(weights).map(weight -> weight / sum.value()).toArray();
        });
  }
}
