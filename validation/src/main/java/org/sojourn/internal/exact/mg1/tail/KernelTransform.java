package org.sojourn.internal.exact.mg1.tail;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.internal.exact.solver.Memoized;

/** The transform K of a capped kernel at the arguments of a window, moved left by a shift θ. */
final class KernelTransform {
  private final LadderMasses masses;
  private final LaplaceWindow window;
  private final double shift;
  private final int count;
  private final Spectrum arguments;
  private final IntFunction<Ball> plain;
  private final Supplier<IntFunction<Ball>> weighted;
  private final Ball load;

  /** Takes the first so many terms. */
  KernelTransform(LadderMasses masses, LaplaceWindow window, double shift, int count) {
    this.masses = masses;
    this.window = window;
    this.shift = shift;
    this.count = count;
    arguments = window.arguments();
    plain = masses.transform(window, shift, 0);
    weighted = Memoized.of(() -> masses.transform(window, shift, 1));
    load = Ball.of(masses.growth(0)).blurred(4 * Ball.ROUNDING);
  }

  LaplaceWindow window() {
    return window;
  }

  double shift() {
    return shift;
  }

  /** Returns K(0), the load of the capped law. */
  Ball load() {
    return load;
  }

  Ball argument(int k) {
    double cutoff = window.cutoff();
    return Ball.complex(arguments.real[k] - shift * cutoff, arguments.imaginary[k]).over(cutoff);
  }

  /** Returns K(y) at argument k. */
  Ball value(int k, Ball y) {
    Ball sum = plain.apply(k);
    return masses.areAtoms() ? sum.complement().times(masses.rate()).over(y) : sum;
  }

  /** Returns −Σ mass·at·exp(−y·at), which is K′(y) for a kernel's own masses. */
  Ball slope(int k) {
    return weighted.get().apply(k).times(-window.cutoff());
  }

  /** Returns φ′(y), where φ(y) = y(1 − K(y)). */
  Ball netRate(int k, Ball y, Ball value) {
    return masses.areAtoms()
        ? slope(k).times(masses.rate()).plus(1)
        : value.plus(slope(k).times(y)).complement();
  }

  /** Gives a formula's value at one argument. */
  interface Term {
    Ball at(int k, Ball y, Ball value);
  }

  /** Returns a formula's values. */
  BallSpectrum values(Term term) {
    return BallSpectrum.of(
        window.terms(),
        count,
        k -> {
          Ball y = argument(k);
          return term.at(k, y, value(k, y));
        });
  }

  /** Returns those of a transform, which a window takes against time over its cutoff. */
  BallSpectrum transform(Term term) {
    return values((k, y, value) -> term.at(k, y, value).over(window.cutoff()));
  }
}
