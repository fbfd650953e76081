package org.sojourn.internal.exact.mginf.cycle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.laplace.InverseTransform;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.core.internal.numerics.laplace.Tabulation;

/**
 * The probabilities of the number N served in an M/G/∞ busy period.
 *
 * <p>Let x(t) = λE[(t − S)⁺], the mean number who have come and gone by t after an empty start.
 * Those gone and those present are independent Poisson counts, so E[z^gone; empty at t] is W(t) =
 * p(t)·e^(−(1 − z)x(t)). Over all time the idle periods, each of mean 1/λ, follow 0, 1, 2, … busy
 * periods, so λ∫W = 1/(1 − E[z^N]). The generating function of τₙ = P(N &gt; n) is therefore 1/((1
 * − z)λ∫W), which is inverted for large n; they reach e^ρ.
 *
 * <p>Integrating W′ = −(1 − z)λW − zλ(1 − G)W gives (1 − z)λ∫W = 1 − z∫λ(1 − G)W. Read in powers of
 * z, that is the renewal equation τₙ = Σ wₖτₙ₋ₖ with wₖ = ∫λ(1 − G)p·Poisson(k − 1; x) dt, which is
 * run for small n.
 */
final class ServedTail {
  static final int MAX_TABULATED = 2_048;

  /** Beyond this λE[min(S, t)], p underflows. */
  private static final double MAX_EXPONENT = 750;

  private record Inverses(InverseTransform beyond, InverseTransform at) {}

  private final InfiniteServerQueue queue;
  private final Map<LaplaceWindow, Inverses> inverses = new HashMap<>();
  private double[] tails = {1};
  private double[] errors = {0};

  ServedTail(InfiniteServerQueue queue) {
    this.queue = queue;
  }

  /** Returns P(N &gt; n). Past the table n may be fractional, and the result is smooth in it. */
  Approximation beyond(double n) {
    if (n > MAX_TABULATED) {
      return inverted(n, false);
    }
    if (n >= tails.length) {
      tabulate(sizeFor((int) n));
    }
    return new Approximation(tails[(int) n], errors[(int) n]);
  }

  /** Returns P(N = n), for n ≥ 1. */
  Approximation at(double n) {
    if (n > MAX_TABULATED) {
      return inverted(n, true);
    }
    Approximation after = beyond(n);
    return beyond(n - 1).minus(after);
  }

  /** Returns the size of a table that holds n. */
  static int sizeFor(int n) {
    return Math.max(16, 2 * Integer.highestOneBit(n - 1));
  }

  private void tabulate(int size) {
    double[] kernel = kernel(queue.aloneTable(), size, false);
    tails = solution(kernel);
    errors = new double[size + 1];
    // An error δ in the kernel's mass moves τₙ by at most δ times the sum of the τ before it. The
    // share 3e-13 is the 2e-13 of the law's functions, and an empirical margin for their table.
    double kernelError =
        Arrays.stream(kernel).sum() * (3e-13 + queue.load().mean().relativeError());
    double inexact = queue.probabilityError(Math.scalb(1.0, octaveFor(maxGone(size))), 1);
    double sum = 1;
    for (int n = 1; n <= size; n++) {
      errors[n] = kernelError * sum + inexact;
      sum += tails[n];
    }
  }

  /** Returns the τₙ of a kernel. */
  static double[] solution(double[] kernel) {
    double[] solution = new double[kernel.length];
    solution[0] = 1;
    for (int n = 1; n < solution.length; n++) {
      for (int k = n; k >= 1; k--) {
        solution[n] += kernel[k] * solution[n - k];
      }
    }
    return solution;
  }

  /**
   * Returns the wₖ up to a size, from a table of (1 − G)p.
   *
   * @param isRelative whether to follow each Poisson law until it underflows
   */
  double[] kernel(Tabulation alone, int size, boolean isRelative) {
    double most = maxGone(size);
    int octave = octaveFor(most);
    double scale = Math.scalb(queue.rate(), octave);
    double[] kernel = new double[size + 1];
    double[] poisson = new double[(int) (most + reach(most)) + 2];
    alone.nodes(
        octave,
        8 / queue.rate(),
        (t, mass) -> {
          double gone = queue.gone(t);
          if (gone < most) {
            addPoisson(kernel, gone, scale * mass, poisson, isRelative);
          }
        });
    return kernel;
  }

  /** Returns a mean at which a Poisson count is at most the size with a chance below 1e-25. */
  private static double maxGone(int size) {
    return size + 12 * Math.sqrt(size) + 40;
  }

  /** Adds mass·Poisson(k − 1; mean) to each wₖ, going out from the mode and normalising. */
  private static void addPoisson(
      double[] kernel, double mean, double mass, double[] work, boolean isRelative) {
    int mode = (int) mean;
    int first = (int) Math.max(0, mean - reach(mean));
    int last = (int) Math.max(mean + reach(mean), isRelative ? kernel.length : 0);
    double least = isRelative ? Double.MIN_NORMAL : 1e-40;
    work[mode] = 1;
    double sum = 1;
    int end = mode;
    while (end < last && work[end] > least) {
      end++;
      work[end] = work[end - 1] * (mean / end);
      sum += work[end];
    }
    for (int k = mode; k > first; k--) {
      work[k - 1] = work[k] * (k / mean);
      sum += work[k - 1];
    }
    double factor = mass / sum;
    for (int k = first; k <= Math.min(end, kernel.length - 2); k++) {
      kernel[k + 1] += factor * work[k];
    }
  }

  /** Returns a distance from its mean that a Poisson count passes with a chance below 1e-17. */
  private static double reach(double mean) {
    return 9 * Math.sqrt(mean) + 30;
  }

  /** Returns an octave of time by whose end so many customers have gone, or p has underflowed. */
  int octaveFor(double gone) {
    double present = Math.min(queue.load().value(), MAX_EXPONENT);
    return Math.getExponent((gone + present) / queue.rate()) + 1;
  }

  private Approximation inverted(double n, boolean isPoint) {
    double horizon = Math.min(1e290 * Math.min(1, queue.load().value()), 1e305 * queue.rate());
    if (n > horizon) {
      Approximation last = inverted(horizon, isPoint);
      double fall = queue.emptyChance(horizon / queue.rate()).times(n).value();
      return last.widened(Math.min(Math.abs(last.value()), fall));
    }
    Approximation best = Approximation.exact(0);
    for (int terms = LaplaceWindow.MIN_TERMS; terms <= 2_048; terms *= 4) {
      LaplaceWindow window = new LaplaceWindow(LaplaceWindow.octaveOf(n), terms);
      Inverses both = inverses.computeIfAbsent(window, this::invert);
      best = (isPoint ? both.at() : both.beyond()).at(n);
      if (best.error() <= (isPoint ? 1e-9 / n : 1e-10)) {
        break;
      }
    }
    double inexact = queue.probabilityError(n / queue.rate(), 1);
    return best.widened(inexact + Math.abs(best.value()) * (1e-11 + 4 * queue.functionError()));
  }

  /** Returns 1 − z at z = e^(−s), in the window's unit. */
  static Spectrum complements(LaplaceWindow window) {
    double cutoff = window.cutoff();
    Spectrum arguments = window.arguments();
    Spectrum complements = new Spectrum(window.terms());
    for (int k = 0; k < window.terms(); k++) {
      double real = arguments.real(k) / cutoff;
      double angle = arguments.imaginary(k) / cutoff;
      double sine = Math.sin(angle / 2);
      complements.set(
          k,
          cutoff * (2 * Math.exp(-real) * sine * sine - Math.expm1(-real)),
          cutoff * Math.exp(-real) * Math.sin(angle));
    }
    return complements;
  }

  private Inverses invert(LaplaceWindow window) {
    double cutoff = window.cutoff();
    Spectrum complements = complements(window);
    int octave = octaveFor(cutoff);
    double scale = Math.scalb(queue.rate(), octave - window.octave());
    Spectrum integral =
        window.transform(
            masses ->
                queue
                    .emptyTable()
                    .nodes(
                        octave,
                        window.resolution() / queue.rate(),
                        (t, mass) -> {
                          double gone = queue.gone(t);
                          if (gone < cutoff) {
                            masses.add(gone, scale * mass);
                          }
                        }),
            complements);
    Spectrum unit = new Spectrum(window.terms()).affine(1 / cutoff, 0);
    Spectrum tail = unit.over(integral.times(complements));
    return new Inverses(
        window.invert(tail), window.invert(tail.times(complements).affine(0, -1 / cutoff)));
  }
}
