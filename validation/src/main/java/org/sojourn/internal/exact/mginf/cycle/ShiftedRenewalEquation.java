package org.sojourn.internal.exact.mginf.cycle;

import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.core.internal.numerics.laplace.Tabulation;

/**
 * Solves a {@link RenewalEquation} with relative accuracy, after an {@link ExponentialShift}.
 *
 * <p>With r = e^ρ·p − 1, the transform of the kernel has 1 − f̂(s) = e^(−ρ)·(1 + s·r̂(s)), which
 * goes on to the left of 0 and does not cancel at a high load. The terms g and f∗g are taken
 * directly.
 */
final class ShiftedRenewalEquation {
  private static final int MIN_TERMS = 512;
  private static final int MAX_TERMS = 65_536;
  private static final double AIM = 3e-8;

  private final InfiniteServerQueue queue;
  private final RenewalEquation plain;
  private final boolean isOfCycle;
  private final FarTails tails;
  private final Tabulation excess;
  private final Tabulation alone;

  /** Takes the equation of the busy period, or of the cycle, whose g is exp(−λt). */
  ShiftedRenewalEquation(InfiniteServerQueue queue, RenewalEquation plain, boolean isOfCycle) {
    this.queue = queue;
    this.plain = plain;
    this.isOfCycle = isOfCycle;
    tails = new FarTails(queue);
    excess = tails.table(tails::excess);
    alone = tails.table(tails::alone);
  }

  /** Returns X(t), given g(t). */
  Approximation solution(double t, Approximation forcing) {
    Approximation first = forcing.plus(plain.afterForcing(t)).widened(Double.MIN_VALUE);
    return tails.refined(first, t, at -> shifted(at, forcing));
  }

  private Approximation shifted(double t, Approximation forcing) {
    int octave = LaplaceWindow.octaveOf(t);
    double cutoff = Math.scalb(1.0, octave);
    ExponentialShift shift =
        ExponentialShift.of(
            masses ->
                excess.nodes(
                    octave,
                    ExponentialShift.finestResolution(t),
                    (u, mass) -> masses.add(u, cutoff * mass)),
            t,
            isOfCycle ? queue.rate() : Double.POSITIVE_INFINITY);
    if (shift.underflows()) {
      return tails.withKernelError(Approximation.exact(0), 0, t).widened(Double.MIN_VALUE);
    }
    Approximation direct = forcing.plus(plain.convolution(t, 1e-11 * forcing.value()));
    double known = Math.exp(Math.log(direct.value()) + shift.exponent());
    int terms = minTerms(shift, cutoff);
    Approximation rest = rest(new LaplaceWindow(octave, terms), shift);
    while (terms < MAX_TERMS && rest.error() > AIM * (known + rest.value())) {
      terms = Math.min(4 * terms, MAX_TERMS);
      rest = rest(new LaplaceWindow(octave, terms), shift);
    }
    return tails
        .unshifted(rest, shift.exponent(), t)
        .plus(tails.withKernelError(direct, 0, t))
        .widened(Double.MIN_VALUE);
  }

  /**
   * Returns enough terms to see every ripple. The shifted kernel rises no faster than exp(θt), so
   * its convolutions have no period shorter than 1/θ; and the breakpoints of the law show in the
   * first few of them.
   */
  private int minTerms(ExponentialShift shift, double cutoff) {
    double[] breakpoints = queue.functions().breakpoints();
    double span = breakpoints.length == 0 ? 0 : breakpoints[breakpoints.length - 1];
    double forBreakpoints = shift.horizon() < 4 * span ? 24.0 * breakpoints.length / span : 0;
    double needed = cutoff * Math.max(2 * shift.rate(), forBreakpoints);
    return Math.max(MIN_TERMS, 2 * Integer.highestOneBit((int) Math.min(needed, MAX_TERMS - 1)));
  }

  /** Returns exp(θt)·(f∗f∗X)(t). */
  private Approximation rest(LaplaceWindow window, ExponentialShift shift) {
    double cutoff = window.cutoff();
    double customers = queue.load().customersPerCycle().value();
    Spectrum arguments = window.arguments().affine(-shift.rate() * cutoff, 1);
    Spectrum first = transform(window, shift, alone);
    Spectrum kernel = first.affine(0, queue.rate() / customers * cutoff);
    Spectrum source =
        isOfCycle
            ? new Spectrum(window.terms())
                .affine(customers, 0)
                .over(window.arguments().affine((queue.rate() - shift.rate()) * cutoff, 1))
            : first;
    Spectrum complement = transform(window, shift, excess).times(arguments).affine(1, 1);
    return window
        .invertContinuous(source.over(complement).times(kernel).times(kernel))
        .at(shift.horizon());
  }

  private static Spectrum transform(
      LaplaceWindow window, ExponentialShift shift, Tabulation table) {
    double resolution = Math.min(window.resolution(), shift.resolution());
    return window.transform(
        masses -> table.nodes(window.octave(), resolution, shift.weighting(masses)));
  }
}
