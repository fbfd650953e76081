package org.sojourn.internal.exact.mg1.tail;

import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.ServiceLaw;

/**
 * The tail of the wait in M/G/1, or of the sojourn. The wait's has the transform (ρ − K)/(y(1 − K))
 * of Pollaczek and Khinchine. Its kinks are those of (1 − ρ)λE[(S − t)⁺], and the sojourn's jumps
 * and further kinks those of (1 − ρ)(H + λH∗H), H being P(S &gt; t). These are taken directly.
 */
public final class DelayTail extends TailInversion {
  /** Beyond so many mean services, ripples shorter than one have died out. */
  private static final double RIPPLED_SERVICES = 100;

  private final Law law;
  private final double lambda;
  private final boolean withService;
  private final Supplier<Double> peakDensity;

  /** Takes a service law with a positive mean, and whether to add a service to the wait. */
  public DelayTail(Law law, double lambda, Ball slack, boolean withService) {
    super(new ServiceKernel(law, lambda, 0), slack);
    this.law = law;
    this.lambda = lambda;
    this.withService = withService;
    peakDensity = Memoized.of(() -> Lattice.peakDensity(law));
  }

  public Ball survival(double t) {
    if (t > 0) {
      return invert(t);
    }
    Ball load = Ball.rounded(lambda).times(new ServiceLaw(law).moment(1));
    return withService ? load.plus(slack.times(serviceTail(0))) : load;
  }

  @Override
  DoubleFunction<Series> series(KernelTransform transform, double cap) {
    Ball load = transform.load();
    Ball spare = load.complement();
    BallSpectrum terms =
        transform.transform(
            (k, y, value) -> {
              Ball renewals = value.over(value.complement());
              Ball wait = load.minus(value).over(y).times(renewals.plus(load));
              return withService
                  ? wait.plus(spare.times(value.squared()).times(renewals).over(lambda))
                  : wait;
            });
    Ball beyond = kernel.beyond(cap);
    return t -> {
      Ball singular = kernel.beyond(t).minus(beyond);
      if (withService) {
        singular = singular.plus(serviceTail(t)).plus(selfConvolution(t).times(lambda));
      }
      return new Series(terms, Ball.ONE, singular.times(slack.plus(beyond)));
    };
  }

  private Ball serviceTail(double t) {
    return Ball.of(new LawStatistics(law).survival(t));
  }

  /** Returns ∫ H(u)·H(t − u) du. */
  private Ball selfConvolution(double t) {
    if (LawStatistics.isAtomic(law)) {
      CompensatedSum sum = new CompensatedSum();
      for (Law.Atom atom : law.atoms()) {
        sum.add(atom.probability() * law.stopLoss(Math.max(0, t - atom.at())));
      }
      // The rounding of t − u moves the result by no more than the law's largest value does.
      double moved = t < 2 * law.quantile(1) ? Approximation.EPSILON * t : 0;
      return Ball.of(sum.value(), moved)
          .minus(Ball.of(law.stopLoss(t)))
          .widened(Ball.of(LawStatistics.FUNCTION_ERROR * sum.value()));
    }
    DoubleStream kinks = law.breakpoints().stream().mapToDouble(x -> Math.min(x, t - x));
    Approximation half =
        new Quadrature(1e-12, LadderKernel.UNDERFLOW, 500)
            .integrateBounded(
                u -> law.survivalProbability(u) * law.survivalProbability(t - u),
                LawStatistics.points(law.mean(), t / 2, kinks));
    return Ball.of(half).times(2).blurred(2 * LawStatistics.FUNCTION_ERROR);
  }

  @Override
  double criterion(LadderMasses masses, double shift) {
    return masses.growth(shift);
  }

  /** Lundberg's inequality, which a service multiplies by at most 1 + E[exp(θS)]. */
  @Override
  Ball height(LadderMasses masses, double shift, double t) {
    double growth = masses.growth(shift);
    return Ball.of(withService ? 2 + shift * growth / lambda : growth);
  }

  @Override
  Ball uncapped(Ball tail, double t, double cap) {
    return uncapped(tail, kernel.beyond(cap), slack);
  }

  /** Below the cap, the distribution function is in proportion to 1 − ρ. */
  static Ball uncapped(Ball tail, Ball beyond, Ball slack) {
    Ball share = beyond.over(slack.plus(beyond));
    return share.plus(tail.times(share.complement()));
  }

  /** What is left is integrated three times, and each divides a ripple by its frequency. */
  @Override
  double ripple(double t, double resolution, boolean isFinest) {
    if (t > RIPPLED_SERVICES * law.mean() || resolution * peakDensity.get() <= 1) {
      return 0;
    }
    return 2 * Math.pow(resolution / (2 * Math.PI), 3) / (law.mean() * law.mean());
  }
}
