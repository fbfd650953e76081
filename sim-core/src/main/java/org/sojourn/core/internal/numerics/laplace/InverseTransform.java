package org.sojourn.core.internal.numerics.laplace;

import static org.sojourn.core.internal.numerics.laplace.LaplaceWindow.DAMPING;
import static org.sojourn.core.internal.numerics.laplace.LaplaceWindow.PERIOD;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Approximation;

/**
 * A function over one {@link LaplaceWindow}, recovered from its transform. It is not thread-safe.
 *
 * <p>The error is judged by what the upper half of the terms adds. That part oscillates, so its
 * envelope is taken, which cannot vanish by chance. Ripples too fine for the window to see at all
 * are the caller's to rule out.
 *
 * <p>The value at t also holds e^(−30) times the value three cutoffs later. The error covers that
 * for a function which is at most twice as large there; for any other the caller must add it.
 */
public final class InverseTransform {
  private static final int MIN_COARSE_TERMS = 96;
  private static final Map<Integer, double[]> TAPERS = new ConcurrentHashMap<>();

  private final double cutoff;
  private final int terms;
  private final Spectrum transform;
  private final PeriodicGrid damped;
  private final double[] errors;

  InverseTransform(LaplaceWindow window, Spectrum transform, boolean isContinuous) {
    cutoff = window.cutoff();
    terms = window.terms();
    this.transform = transform;
    damped = new PeriodicGrid(sum(taper(terms), LaplaceWindow.POINTS_PER_TERM * terms).real);
    int coarse = Math.max(MIN_COARSE_TERMS, terms / 2);
    double safety = safety(terms, coarse) / (isContinuous ? 2 : 1);
    // Rounding, and the leak from later periods, go with the size of the function before damping.
    double rounding = 2e-15 * (Math.abs(transform.real[0]) + Math.abs(transform.imaginary[1]));
    errors = envelope(coarse);
    for (int i = 0; i < errors.length; i++) {
      errors[i] = safety * errors[i] + rounding * growth(i);
    }
  }

  /**
   * Returns the envelopes that cover an error. At a jump of 1 the error is 1/2 and the envelope
   * ln(ratio of terms)/π. At a kink the error is under half as many envelopes.
   */
  static double safety(int terms, int coarse) {
    return 0.7 * Math.PI / Math.log((double) terms / coarse);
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
    // 2e-13 is twice e^(−30), the leak from the next period.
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

  /** Returns how much, towards the window's end, is finer than so many terms would resolve. */
  public double lateDetail(int resolved) {
    int from = errors.length * 3 / 4;
    double detail = Arrays.stream(errors, from, errors.length).max().orElseThrow();
    if (resolved < terms / 2) {
      double[] finer = envelope(Math.max(MIN_COARSE_TERMS, resolved));
      detail += 2 * Arrays.stream(finer, from, finer.length).max().orElseThrow();
    }
    return detail;
  }

  /** Returns across the window the envelope of what all the terms add to fewer. */
  private double[] envelope(int fewer) {
    double[] weights = taper(terms).clone();
    double[] coarse = taper(fewer);
    for (int k = 0; k < fewer; k++) {
      weights[k] -= coarse[k];
    }
    Spectrum band = sum(weights, terms);
    double[] envelope = new double[2 * terms / (3 * PERIOD) + 1 - first()];
    for (int i = 0; i < envelope.length; i++) {
      envelope[i] = Math.hypot(band.real[first() + i], band.imaginary[first() + i]) * growth(i);
    }
    return envelope;
  }

  /** Returns the weighted series at equally spaced points of the period. */
  private Spectrum sum(double[] weights, int points) {
    Spectrum series = new Spectrum(points);
    for (int k = 0; k < terms; k++) {
      double weight = (k == 0 ? 1.0 : 2.0) / PERIOD * weights[k];
      series.set(k, weight * transform.real[k], -weight * transform.imaginary[k]);
    }
    PeriodicGrid.transform(series);
    return series;
  }

  private int first() {
    return terms / (3 * PERIOD) + 1;
  }

  private double growth(int i) {
    return Math.exp(DAMPING * PERIOD * (first() + i) / terms);
  }

  /**
   * Returns weights that fall from 1 to 0 as the integral of the bump exp(β(√(1 − y²) − 1)). What a
   * singularity leaks then drops to e^(−β) at the shortest distance that the terms allow.
   */
  static double[] taper(int terms) {
    return TAPERS.computeIfAbsent(
        terms,
        n -> {
          double beta = Math.min(38, n * Math.PI / (3 * PERIOD) - 0.2);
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
