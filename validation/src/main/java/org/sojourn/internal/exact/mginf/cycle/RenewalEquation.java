package org.sojourn.internal.exact.mginf.cycle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.laplace.InverseTransform;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.core.internal.numerics.laplace.Spectrum;
import org.sojourn.core.internal.numerics.laplace.Tabulation;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * The equation X = g + f∗X with f = λ(1 − G)p, which the survival functions of the busy period and
 * of the busy cycle both solve.
 *
 * <p>In X = g + f∗g + f∗f∗g + … each term is smoother than the one before. So g, which holds the
 * jumps, is left to the caller; f∗g, which holds the kinks, is integrated directly when they are
 * near; and only the rest is found by inverting its transform. The mass of f falls short of 1 by
 * only e^(−ρ), so 1 − f̂ is taken as s·p̂, which does not cancel.
 */
final class RenewalEquation {
  /** A number of terms taken directly, and a number of Fourier terms for the rest. */
  private record Attempt(int direct, int terms) {}

  private static final List<Attempt> FOR_FEW_BREAKPOINTS =
      List.of(
          new Attempt(1, 128),
          new Attempt(1, 512),
          new Attempt(2, 512),
          new Attempt(2, 2_048),
          new Attempt(2, 8_192),
          new Attempt(2, 32_768));

  private static final List<Attempt> FOR_MANY_BREAKPOINTS =
      List.of(
          new Attempt(1, 128),
          new Attempt(1, 2_048),
          new Attempt(1, 16_384),
          new Attempt(1, 65_536),
          new Attempt(2, 16_384),
          new Attempt(2, 65_536));

  private record Key(LaplaceWindow window, int direct) {}

  private final InfiniteServerQueue queue;
  private final DoubleUnaryOperator forcing;
  private final Tabulation forcingTable;
  private final Map<Key, InverseTransform> inverses = new HashMap<>();
  private final Map<LaplaceWindow, Spectrum[]> transforms = new HashMap<>();

  /** Takes g, which decreases from at most 1, and its table. */
  RenewalEquation(InfiniteServerQueue queue, DoubleUnaryOperator forcing, Tabulation table) {
    this.queue = queue;
    this.forcing = forcing;
    this.forcingTable = table;
  }

  /** Returns X(t) − g(t). */
  Approximation afterForcing(double t) {
    double most = queue.rate() * t;
    if (most < 1e-18 || t < 1e-290) {
      return new Approximation(0, most);
    }
    // Further out the transforms would underflow. X can only fall, and no faster than λp.
    double horizon = Math.min(1e306, 1e290 * queue.scale());
    if (t > horizon) {
      Approximation last = afterForcing(horizon);
      double fall = queue.emptyChance(horizon).times(t).times(queue.rate()).value();
      return last.widened(Math.min(Math.abs(last.value()), fall));
    }
    Approximation best = invert(t, queue.probabilityError(t, 1));
    // X(t/2) is at most about the root of X(t), and only that much of an early error is left.
    double left = Math.abs(best.value()) + best.error() + forcing.applyAsDouble(t);
    double inexact = queue.probabilityError(t, Math.min(1, 8 * Math.sqrt(left)));
    double scale = Math.abs(best.value()) + 1e-3 * Math.min(most, queue.load().value());
    return best.widened(inexact + Math.min(1, scale) * (1e-11 + 4 * queue.functionError()));
  }

  private Approximation invert(double t, double inexact) {
    List<Attempt> attempts =
        queue.functions().breakpoints().length > 200 ? FOR_MANY_BREAKPOINTS : FOR_FEW_BREAKPOINTS;
    Approximation best = new Approximation(0, Double.POSITIVE_INFINITY);
    int direct = 1;
    for (Attempt attempt : attempts) {
      LaplaceWindow window = new LaplaceWindow(LaplaceWindow.octaveOf(t), attempt.terms());
      double enough = attempt.terms() <= 2_048 ? 1e-10 + inexact : 4e-8 + inexact;
      double ripple = ripple(window, attempt.direct());
      if (ripple < enough || attempt.equals(attempts.get(attempts.size() - 1))) {
        Key key = new Key(window, attempt.direct());
        best = inverses.computeIfAbsent(key, this::rest).at(t).widened(ripple);
        direct = attempt.direct();
        if (best.error() <= enough) {
          break;
        }
      }
    }
    return direct == 1 ? best : best.plus(convolution(t, 1e-12 + inexact / 4));
  }

  /** Bounds the ripples, as from evenly spaced atoms, that are too fine for the window to see. */
  private double ripple(LaplaceWindow window, int direct) {
    double resolution = window.resolution();
    double once = queue.rate() * queue.aloneTable().roughness(window.octave(), resolution) / 2;
    return direct == 1 ? once : once * Math.min(1, queue.rate() * resolution / 2);
  }

  private InverseTransform rest(Key key) {
    Spectrum[] known = transforms.computeIfAbsent(key.window(), this::kernelAndRest);
    return key.window().invertContinuous(key.direct() == 1 ? known[1] : known[1].times(known[0]));
  }

  /** Returns f̂, and f̂ĝ/(1 − f̂). */
  private Spectrum[] kernelAndRest(LaplaceWindow window) {
    Spectrum alone = window.transform(queue.aloneTable());
    Spectrum kernel = alone.affine(0, queue.rate() * window.cutoff());
    Spectrum source = isSymmetric() ? alone : window.transform(forcingTable);
    Spectrum complement = window.transform(queue.emptyTable()).times(window.arguments());
    return new Spectrum[] {kernel, source.over(complement).times(kernel)};
  }

  private boolean isSymmetric() {
    return forcingTable.equals(queue.aloneTable());
  }

  /** Returns (f∗g)(t), folded at t/2 so that both factors are resolved near their own 0. */
  Approximation convolution(double t, double enough) {
    DoubleUnaryOperator folded =
        isSymmetric()
            ? u -> 2 * queue.alone(u) * queue.alone(t - u)
            : u ->
                queue.alone(u) * forcing.applyAsDouble(t - u)
                    + queue.alone(t - u) * forcing.applyAsDouble(u);
    DoubleStream breakpoints =
        Arrays.stream(queue.functions().breakpoints()).map(at -> Math.min(at, t - at));
    return new Quadrature(1e-11, enough / queue.rate(), 1_000)
        .integrateBounded(folded, LawStatistics.points(queue.scale(), t / 2, breakpoints))
        .times(queue.rate());
  }
}
