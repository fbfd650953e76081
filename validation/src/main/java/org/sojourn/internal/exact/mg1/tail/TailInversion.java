package org.sojourn.internal.exact.mg1.tail;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.PointInversion;
import org.sojourn.core.internal.numerics.laplace.Spectrum;

/**
 * Finds P(X &gt; t) from a formula in the transform of a {@link LadderKernel}, by the Fourier
 * series of a {@link LaplaceWindow}, with as many terms as it takes. A tail that is lost in the
 * rounding is found again as exp(θt)·P(X &gt; t), with θ from Chernoff's bound.
 *
 * <p>The error has four parts. Rounding and the leak from later periods are bounded. The end of the
 * series, and the effect of the kernel's own error, are estimates.
 */
public abstract class TailInversion {
  /** The most terms. They resolve 1e-4 of the time that is asked for. */
  static final int MAX_TERMS = 1 << 17;

  private static final int MIN_TERMS = 1 << 11;

  /** A light load ripples for as many services as it takes to reach 1e-300. */
  private static final int MIN_SHIFTED_TERMS = 1 << 13;

  /** The errors sought, which are well within the aims of a probability and of a tail. */
  private static final double ABSOLUTE_AIM = 2e-8;

  private static final double RELATIVE_AIM = 2e-7;

  /** A tail above this is not far enough out for a shift to repay its cost. */
  private static final double FAR = 5e-3;

  /** The cap lies so many times 1/θ beyond t, lest what happens between them swamp the value. */
  private static final double CAP_MARGIN = 3;

  /** Gauss's rule integrates exp(θu) to rounding over so many times 1/θ. */
  private static final double EXPONENT_PER_PANEL = 8;

  private static final double MIN_LOGARITHM = -800;
  private static final double MAX_EXPONENT = 1e9;

  final LadderKernel kernel;

  /** 1 − ρ. */
  final Ball slack;

  private final Map<LaplaceWindow, Prepared> unshifted = new HashMap<>();

  /**
   * A transform, whose inverse at t is that of the terms times a factor, plus a part that was taken
   * out of them for its jumps and kinks.
   */
  record Series(BallSpectrum terms, Ball factor, Ball known) {}

  private record Prepared(LadderMasses masses, DoubleFunction<Series> series) {}

  /** A value, with the parts of its error that more terms, and that a shift, would reduce. */
  private record Inverse(Ball value, double truncation, double rounding) {}

  TailInversion(LadderKernel kernel, Ball slack) {
    this.kernel = kernel;
    this.slack = slack;
  }

  /** Returns the series for each t of a window. */
  abstract DoubleFunction<Series> series(KernelTransform transform, double cap);

  /** Returns a function that rises with θ, and is 1 at the best shift. */
  abstract double criterion(LadderMasses masses, double shift);

  /** Returns a bound on exp(θu) times the function that is inverted for t, at any u. */
  abstract Ball height(LadderMasses masses, double shift, double t);

  /** Returns the tail, from that of the capped law. */
  abstract Ball uncapped(Ball tail, double t, double cap);

  /**
   * Returns what ripples too short for a resolution may add to the tail, over its density.
   *
   * @param isFinest whether no finer resolution will be tried
   */
  abstract double ripple(double t, double resolution, boolean isFinest);

  /** Returns P(X &gt; t), for t &gt; 0. */
  Ball invert(double t) {
    int octave = LaplaceWindow.octaveOf(t);
    if (Math.abs(octave) > 1_000) {
      return Ball.UNDEFINED;
    }
    Inverse plain = invert(t, kernel.capAt(Math.scalb(1.0, octave)), 0);
    double value = plain.value().value();
    if (plain.rounding() <= RELATIVE_AIM * value || value > FAR) {
      return plain.value();
    }
    double resolution = new LaplaceWindow(octave, MIN_TERMS).resolution();
    double shift = bestShift(kernel.masses(octave, capFor(t, t / 1024), resolution), t);
    double cap = capFor(t, Math.min(t / 2, CAP_MARGIN / shift));
    LadderMasses masses =
        kernel.masses(octave, cap, Math.min(resolution, EXPONENT_PER_PANEL / shift));
    shift = bestShift(masses, t);
    if (shift == 0 || cap <= t) {
      return plain.value();
    }
    Ball bound = height(masses, shift, t).times(Ball.rounded(-shift * t).exp());
    Ball shifted =
        bound.logOfBound() < MIN_LOGARITHM
            ? finished(Ball.ZERO.widened(bound), t, cap)
            : invert(t, cap, clearOfZero(shift, octave)).value();
    return shifted.error() < plain.value().error() || plain.value().isUndefined()
        ? shifted
        : plain.value();
  }

  private double capFor(double t, double margin) {
    return kernel.capAt(t + margin);
  }

  /** The transforms are quotients of small numbers near 0. */
  private static double clearOfZero(double shift, int octave) {
    boolean meetsZero = Math.abs(Math.scalb(shift, octave) - PointInversion.ABSCISSA) < 1;
    return meetsZero ? Math.scalb(PointInversion.ABSCISSA - 1, -octave) : shift;
  }

  /** Returns the shift from below, to a tenth of 1/t; 0 if it is less than 1/t. */
  private double bestShift(LadderMasses masses, double t) {
    double low = 0;
    double high = 1;
    for (; high < MAX_EXPONENT && criterion(masses, high / t) < 1; high *= 4) {
      low = high;
    }
    while (low > 0 && high - low > 0.1) {
      double middle = (low + high) / 2;
      if (criterion(masses, middle / t) < 1) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low / t;
  }

  private Inverse invert(double t, double cap, double shift) {
    int octave = LaplaceWindow.octaveOf(t);
    double complete = kernel.isLattice() ? Math.scalb(2.0, octave) : Double.POSITIVE_INFINITY;
    for (int terms = shift == 0 ? MIN_TERMS : MIN_SHIFTED_TERMS; ; terms *= 4) {
      boolean isComplete = complete <= terms || (complete <= MAX_TERMS && !isSmooth());
      int size = isComplete ? (int) Math.max(LaplaceWindow.MIN_TERMS, complete) : terms;
      Inverse inverse = invert(t, cap, shift, new LaplaceWindow(octave, size), isComplete);
      double aim = Math.min(ABSOLUTE_AIM, RELATIVE_AIM * inverse.value().value());
      if (terms >= MAX_TERMS || !(inverse.truncation() > Math.max(aim, inverse.rounding()))) {
        return inverse;
      }
    }
  }

  /** Whether a function of whole times may be smooth enough for a part of its series. */
  boolean isSmooth() {
    return true;
  }

  private Inverse invert(
      double t, double cap, double shift, LaplaceWindow window, boolean isComplete) {
    Prepared prepared =
        shift == 0
            ? unshifted.computeIfAbsent(window, key -> prepare(cap, 0, key, isComplete))
            : prepare(cap, shift, window, isComplete);
    Series series = prepared.series().apply(t);
    PointInversion inversion = new PointInversion(window, t);
    Spectrum terms = series.terms().centres();
    Approximation sum =
        isComplete ? Approximation.exact(inversion.onLattice(terms)) : inversion.tapered(terms);
    Ball decay = Ball.rounded(-shift * t).exp();
    Ball factor = series.factor().times(decay);
    Ball rounding =
        factor
            .times(series.terms().totalError() * inversion.magnification())
            .plus(height(prepared.masses(), shift, t).times(decay).times(2 * PointInversion.LEAK));
    Ball tail = factor.times(sum.value()).plus(series.known()).widened(rounding);
    Ball truncation = factor.times(sum.error());
    Ball size = tail.widened(truncation).bound();
    // A tail that falls as exp(−θt), or more slowly, has at most this density, times t.
    Ball steepness = size.times(1 + Math.abs(size.isZero() ? 0 : size.logOfSize()));
    if (!isComplete) {
      double ripple = ripple(t, window.resolution(), window.terms() >= MAX_TERMS);
      truncation = truncation.plus(steepness.times(ripple / t));
    }
    // The tail rises with the kernel, whose error moves θ by at most 2/(1 − ρ) times its share.
    Ball inherited = steepness.times(2 * prepared.masses().error()).over(slack);
    Ball value = finished(tail.widened(truncation).widened(inherited), t, cap);
    return new Inverse(value, truncation.size(), rounding.size());
  }

  private Ball finished(Ball tail, double t, double cap) {
    Ball whole = uncapped(tail, t, cap);
    return kernel.underflows(cap)
        ? whole.widened(Ball.of(LadderKernel.UNDERFLOW).over(slack))
        : whole;
  }

  private Prepared prepare(double cap, double shift, LaplaceWindow window, boolean isComplete) {
    double resolution = Math.min(window.resolution(), EXPONENT_PER_PANEL / shift);
    LadderMasses masses = kernel.masses(window.octave(), cap, resolution);
    int count =
        isComplete ? (int) PointInversion.lastLatticeTerm(window.cutoff()) + 1 : window.terms();
    return new Prepared(masses, series(new KernelTransform(masses, window, shift, count), cap));
  }

  /** Returns 1 − exp(−y), which for whole times takes the place of y. */
  static Ball difference(Ball y) {
    return y.negate().expm1().negate();
  }

  /** Returns the series of exp(t·exponent)·terms, whose largest exponential is its factor. */
  static Series exponential(BallSpectrum terms, BallSpectrum exponent, double t) {
    Ball factor = Ball.of(exponent.centres().real(0)).times(t).exp();
    return new Series(terms.timesExp(t, exponent), factor, Ball.ZERO);
  }
}
