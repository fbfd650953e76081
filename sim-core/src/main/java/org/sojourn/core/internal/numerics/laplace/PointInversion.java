package org.sojourn.core.internal.numerics.laplace;

import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Approximation;

/**
 * A function at one time of a {@link LaplaceWindow}, in work linear in the terms. It suits a
 * transform that differs with the time. The errors of the terms, and the {@link #LEAK} of the value
 * three cutoffs later, are the caller's to add.
 */
public record PointInversion(LaplaceWindow window, double time) {
  /** The share of the function one period later that is added to it. */
  public static final double LEAK = Math.exp(-LaplaceWindow.DAMPING * LaplaceWindow.PERIOD);

  /** The real part of every argument of the transform, times the cutoff. */
  public static final double ABSCISSA = LaplaceWindow.DAMPING;

  /** The envelope is taken at so many points on either side, lest it vanish by chance. */
  private static final int NEIGHBOURS = 3;

  /** Returns the most that an error of 1 in one term changes the value. */
  public double magnification() {
    return 2.0 / LaplaceWindow.PERIOD * Math.exp(ABSCISSA * time / window.cutoff());
  }

  /** Returns the value, with the error of the series as {@link InverseTransform} judges it. */
  public Approximation tapered(Spectrum transform) {
    int terms = window.terms();
    Spectrum series = transform.over(window.delay(time));
    double[] fine = InverseTransform.taper(terms);
    double[] coarse = InverseTransform.taper(terms / 2);
    CompensatedSum sum = new CompensatedSum();
    for (int k = 0; k < terms; k++) {
      sum.add((k == 0 ? 0.5 : 1) * fine[k] * series.real[k]);
      double band = fine[k] - (k < coarse.length ? coarse[k] : 0);
      series.set(k, band * series.real[k], band * series.imaginary[k]);
    }
    double envelope = 0;
    for (int i = -NEIGHBOURS; i <= NEIGHBOURS; i++) {
      envelope = Math.max(envelope, modulusOfSum(series, 2 * Math.PI * i / terms));
    }
    return new Approximation(sum.value(), InverseTransform.safety(terms, terms / 2) * envelope)
        .times(2.0 / LaplaceWindow.PERIOD);
  }

  /** Returns the last term that a function of whole times needs. It is that of half a turn. */
  public static double lastLatticeTerm(double cutoff) {
    return LaplaceWindow.PERIOD * cutoff / 2;
  }

  /**
   * Returns the value at a whole time, from Σ f(n)·exp(−sn)/cutoff. That is periodic, so the series
   * is finite, and has no error of its own.
   */
  public double onLattice(Spectrum transform) {
    Spectrum series = transform.over(window.delay(time));
    int last = (int) lastLatticeTerm(window.cutoff());
    CompensatedSum sum = new CompensatedSum();
    for (int k = 0; k <= last; k++) {
      sum.add((k == 0 || k == last ? 0.5 : 1) * series.real[k]);
    }
    return 2.0 / LaplaceWindow.PERIOD * sum.value();
  }

  /** Returns |Σ term(k)·exp(ik·angle)|, by Horner's rule. */
  private static double modulusOfSum(Spectrum series, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double x = 0;
    double y = 0;
    for (int k = series.size() - 1; k >= 0; k--) {
      double turned = x * cos - y * sin + series.real[k];
      y = x * sin + y * cos + series.imaginary[k];
      x = turned;
    }
    return Math.hypot(x, y);
  }
}
