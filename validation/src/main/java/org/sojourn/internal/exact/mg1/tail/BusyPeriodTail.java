package org.sojourn.internal.exact.mg1.tail;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Memoized;

/**
 * The tail of the busy period B of M/G/1. With φ(y) = y(1 − K(y)), P(B &gt; t) is the inverse at t
 * of exp(−tyK)·φ′·K/(λ(1 − K)).
 *
 * <p>Every sum of atoms of the service is an atom of B. On a lattice the series is finite and takes
 * them all. Otherwise those that can be listed are taken directly, and so are the jumps and kinks
 * of a busy period of one customer or two.
 */
public final class BusyPeriodTail extends TailInversion {
  /** Atoms are listed to this share of a window's cutoff, which is clear of all its times. */
  private static final double HORIZON = 0.75;

  private final Law law;
  private final double lambda;
  private final double span;
  private final double peakDensity;
  private final double nearSpan;
  private final Supplier<TailInversion> onLattice;
  private final Map<Integer, BusyPeriodAtoms> atoms = new HashMap<>();
  private final Map<Double, Ball> atSteps = new HashMap<>();

  /** Takes a service law with a positive mean. */
  public BusyPeriodTail(Law law, double lambda, Ball slack) {
    super(new ServiceKernel(law, lambda, 0), slack);
    this.law = law;
    this.lambda = lambda;
    span = Lattice.span(law);
    peakDensity = Lattice.peakDensity(law);
    nearSpan = Lattice.nearSpan(law, 1.5 * span);
    onLattice = Memoized.of(OnLattice::new);
  }

  public Ball survival(double t) {
    if (t < law.quantile(0) * (1 - LawStatistics.TIE) || t == 0) {
      return Ball.of(new LawStatistics(law).survival(0));
    }
    if (span == 0) {
      return offLattice(t);
    }
    return atSteps.computeIfAbsent(
        Math.floor(t / span * (1 + LawStatistics.TIE)), this::afterSteps);
  }

  /** Midway between two steps, a smooth curve through them is right but for its curvature. */
  private Ball afterSteps(double steps) {
    if (steps == 0) {
      return survival(0);
    }
    if (Math.scalb(2.0, LaplaceWindow.octaveOf(steps)) <= MAX_TERMS) {
      return onLattice.get().invert(steps);
    }
    Ball tail = offLattice((steps + 0.5) * span);
    double fall = (1 + Math.abs(Math.max(-800, tail.logOfBound()))) / steps;
    return tail.blurred(fall * fall / 12);
  }

  private Ball offLattice(double t) {
    if (LawStatistics.isAtomic(law)) {
      BusyPeriodAtoms listed = atoms(LaplaceWindow.octaveOf(t));
      if (listed.isComplete()) {
        return Ball.of(new LawStatistics(law).survival(0)).minus(listed.atMost(t));
      }
    }
    return invert(t);
  }

  private BusyPeriodAtoms atoms(int octave) {
    return atoms.computeIfAbsent(
        octave,
        j ->
            new BusyPeriodAtoms(
                law, lambda, Math.scalb(HORIZON, j), LawStatistics.isAtomic(law) ? 2 : 1));
  }

  /**
   * Two customers add exp(−λt)(λt/2)P(S₁ + S₂ &gt; u), and one adds exp(−λt)(P(S &gt; u) − 2λE[(S −
   * u)⁺]) to the function, to first order in u − t.
   */
  @Override
  DoubleFunction<Series> series(KernelTransform transform, double cap) {
    BallSpectrum terms =
        transform.transform(
            (k, y, value) ->
                transform.netRate(k, y, value).times(value).over(value.complement()).over(lambda));
    BallSpectrum exponent = transform.values((k, y, value) -> y.times(value).negate());
    if (law.breakpoints().isEmpty()) {
      return t -> exponential(terms, exponent, t);
    }
    double positive = law.survivalProbability(0);
    BallSpectrum single =
        transform.transform(
            (k, y, value) ->
                value
                    .over(lambda)
                    .minus(transform.load().minus(value).over(y).times(2 * positive)));
    @Nullable BallSpectrum pair =
        LawStatistics.isAtomic(law)
            ? transform.transform(
                (k, y, value) ->
                    value.over(lambda).times(y.times(value).over(-lambda).plus(2 * positive)))
            : null;
    boolean isListed = transform.shift() == 0 && Double.isInfinite(peakDensity);
    @Nullable BallSpectrum several = isListed ? several(transform) : null;
    return t -> {
      Series whole = exponential(terms, exponent, t);
      // Any multiple may be taken out, so long as the same is put back.
      double weight = Ball.of(-lambda * positive * t).exp().ratioTo(whole.factor());
      BallSpectrum rest = whole.terms().plus(-weight, single);
      Ball known =
          Ball.of(new LawStatistics(law).survival(t))
              .minus(kernel.beyond(t).minus(kernel.beyond(cap)).times(2 * positive))
              .times(whole.factor().times(weight));
      if (pair != null) {
        double share = weight * lambda * t / 2;
        rest = rest.plus(-share, pair);
        known = known.plus(pairBeyond(t).times(whole.factor().times(share)));
      }
      if (several != null) {
        rest = rest.plus(-Ball.ONE.ratioTo(whole.factor()), several);
        known = known.plus(atoms(transform.window().octave()).severalBeyond(t));
      }
      return new Series(rest, whole.factor(), known);
    };
  }

  /** Returns the chance that two services are both positive, and together longer than t. */
  private Ball pairBeyond(double t) {
    CompensatedSum sum = new CompensatedSum();
    for (Law.Atom atom : law.atoms()) {
      double left = Math.max(0, t * (1 + LawStatistics.TIE) - atom.at());
      sum.add(atom.at() > 0 ? atom.probability() * law.survivalProbability(left) : 0);
    }
    return Ball.of(sum.value()).blurred(LawStatistics.FUNCTION_ERROR);
  }

  /** Returns the transform of the tail of the listed atoms of several customers. */
  private BallSpectrum several(KernelTransform transform) {
    LadderMasses listed = atoms(transform.window().octave()).several();
    Ball total = Ball.rounded(listed.growth(0));
    IntFunction<Ball> sums = listed.transform(transform.window(), 0, 0);
    return transform.transform((k, y, value) -> total.minus(sums.apply(k)).over(y));
  }

  @Override
  double criterion(LadderMasses masses, double shift) {
    return masses.drift(shift);
  }

  @Override
  Ball height(LadderMasses masses, double shift, double t) {
    return height(masses, shift, t, lambda);
  }

  /**
   * The three factors are at most exp(tθK), 2 and E[exp(θS)]/(1 − K) in total variation or size.
   */
  private static Ball height(LadderMasses masses, double shift, double t, double rate) {
    double value = masses.growth(shift);
    return Ball.of(t * shift * value).exp().times(2 * (1 + shift * value / rate) / (1 - value));
  }

  @Override
  Ball uncapped(Ball tail, double t, double cap) {
    return tail;
  }

  /**
   * Steps of a length h leave a sawtooth of h/2 times the density. Peaks of density g have a
   * variance of at least 1/(12g²), and λt of them wear it down. Atoms never do, but at the finest
   * resolution only those near a lattice can hide more than the series shows.
   */
  @Override
  double ripple(double t, double resolution, boolean isFinest) {
    if (Double.isInfinite(peakDensity) && isFinest) {
      return nearSpan < resolution ? nearSpan / 2 : 0;
    }
    double sharpness = resolution * peakDensity;
    double worn = lambda * t * Math.pow(2 * Math.PI / sharpness, 2) / 24;
    return sharpness <= 1 ? 0 : resolution / 2 * Math.exp(-worn);
  }

  /** The same in whole steps, by the Lagrange–Bürmann formula, where 1 − exp(−φ) stands for φ. */
  private final class OnLattice extends TailInversion {
    private final double rate = lambda * span;

    OnLattice() {
      super(new ServiceKernel(law, lambda, span), BusyPeriodTail.this.slack);
    }

    @Override
    DoubleFunction<Series> series(KernelTransform transform, double cap) {
      BallSpectrum terms =
          transform.transform(
              (k, y, value) ->
                  transform
                      .netRate(k, y, value)
                      .times(y.times(value).over(rate))
                      .over(difference(y.times(value.complement()))));
      BallSpectrum exponent = transform.values((k, y, value) -> y.times(value).negate());
      return steps -> exponential(terms, exponent, steps);
    }

    @Override
    double criterion(LadderMasses masses, double shift) {
      return masses.drift(shift);
    }

    @Override
    Ball height(LadderMasses masses, double shift, double steps) {
      return BusyPeriodTail.height(masses, shift, steps, rate);
    }

    @Override
    Ball uncapped(Ball tail, double steps, double cap) {
      return tail;
    }

    @Override
    double ripple(double steps, double resolution, boolean isFinest) {
      return 0;
    }

    @Override
    boolean isSmooth() {
      return false;
    }
  }
}
