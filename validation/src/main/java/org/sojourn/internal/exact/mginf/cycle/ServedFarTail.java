package org.sojourn.internal.exact.mginf.cycle;

import java.util.function.Consumer;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow.Masses;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.core.internal.numerics.laplace.Tabulation;

/**
 * The τₙ of {@link ServedTail}, with relative accuracy.
 *
 * <p>The recursion has positive terms, and so keeps the digits of its kernel. Beyond the table, an
 * {@link ExponentialShift} is applied to the generating function e^ρ/(1 + uλ∫h·e^(−ux) dt), in
 * which u = 1 − z and h = e^ρ·p − G.
 */
final class ServedFarTail {
  /** The work grows as the square of the terms. More are tried only if these give a digit. */
  private static final int CHEAP_TERMS = 2_048;

  private static final int MAX_TERMS = 8_192;

  /** Up to here the recursion is run where the inversion fails, as it may for a heavy tail. */
  private static final int MAX_TABULATED = 16_384;

  private static final double AIM = 5e-7;

  /** Customers more than so many standard deviations beyond n do not bear on τₙ. */
  private static final double DEVIATIONS = 7;

  private final InfiniteServerQueue queue;
  private final ServedTail plain;
  private final FarTails tails;
  private final Tabulation alone;
  private final Tabulation kernelTail;
  private double[] table = {1};

  ServedFarTail(InfiniteServerQueue queue, ServedTail plain) {
    this.queue = queue;
    this.plain = plain;
    tails = new FarTails(queue);
    alone = tails.table(queue::alone);
    kernelTail = tails.table(t -> tails.excess(t) + queue.functions().survival(t));
  }

  /** Returns P(N &gt; n), for a whole n. */
  Approximation beyond(double n) {
    return tails
        .refined(
            plain.beyond(n),
            n / queue.rate(),
            time -> n <= ServedTail.MAX_TABULATED ? tabulated((int) n, time) : inverted(n, time))
        .widened(Double.MIN_VALUE);
  }

  private Approximation tabulated(int n, double time) {
    if (n >= table.length) {
      table = ServedTail.solution(plain.kernel(alone, ServedTail.sizeFor(n), true));
    }
    return tails.withKernelError(Approximation.exact(table[n]), n, time);
  }

  private Approximation inverted(double n, double time) {
    int octave = LaplaceWindow.octaveOf(n);
    double cutoff = Math.scalb(1.0, octave);
    double horizon = n + DEVIATIONS * Math.sqrt(n);
    ExponentialShift shift =
        ExponentialShift.of(
            masses(cutoff, ExponentialShift.finestResolution(n), 1),
            horizon,
            Double.POSITIVE_INFINITY);
    if (shift.underflows()) {
      return tails.withKernelError(Approximation.exact(0), 0, time);
    }
    int terms = LaplaceWindow.MIN_TERMS;
    Approximation value = shifted(new LaplaceWindow(octave, terms), shift, n);
    while (terms < MAX_TERMS && value.error() > AIM * value.value()) {
      if (terms >= CHEAP_TERMS && n <= MAX_TABULATED) {
        return tabulated((int) n, time);
      }
      if (terms >= CHEAP_TERMS && value.error() > value.value()) {
        break;
      }
      terms *= 4;
      value = shifted(new LaplaceWindow(octave, terms), shift, n);
    }
    return tails.unshifted(value, n * Math.log1p(shift.rate()), time);
  }

  /** Returns (1 + θ)ⁿτₙ. At z = (1 + θ)e^(−s), u is −θ + (1 + θ)(1 − e^(−s)). */
  private Approximation shifted(LaplaceWindow window, ExponentialShift shift, double n) {
    double cutoff = window.cutoff();
    Spectrum arguments = ServedTail.complements(window).affine(0, 1 + shift.rate());
    Consumer<Masses> source =
        masses(cutoff, Math.min(window.resolution(), shift.resolution()), cutoff);
    Spectrum integral =
        window.transform(masses -> source.accept(shift.weighting(masses)), arguments);
    Spectrum complement = integral.times(arguments.affine(-shift.rate() * cutoff, 1)).affine(1, 1);
    double customers = queue.load().customersPerCycle().value();
    return window
        .invert(new Spectrum(window.terms()).affine(customers / cutoff, 0).over(complement))
        .at(n);
  }

  /** Returns the masses λh dt, over a unit, at the numbers gone up to a cutoff. */
  private Consumer<Masses> masses(double cutoff, double resolution, double unit) {
    int octave = plain.octaveFor(cutoff);
    double scale = Math.scalb(queue.rate() / unit, octave);
    return masses ->
        kernelTail.nodes(
            octave,
            resolution / queue.rate(),
            (t, mass) -> {
              double gone = queue.gone(t);
              if (gone < cutoff) {
                masses.add(gone, scale * mass);
              }
            });
  }
}
