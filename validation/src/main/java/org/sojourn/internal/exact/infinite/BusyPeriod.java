package org.sojourn.internal.exact.infinite;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.RandomVariable;
import org.sojourn.model.Statistic;

/** The busy period B of an M/G/∞ queue, for any law of the stay. */
final class BusyPeriod implements RandomVariable {
  private final InfiniteServerQueue queue;
  private final ExcessIntegrals integrals;
  private @Nullable RenewalEquation equation;
  private @Nullable ShiftedRenewalEquation shifted;

  BusyPeriod(InfiniteServerQueue queue) {
    this.queue = queue;
    integrals = new ExcessIntegrals(queue, false);
  }

  @Override
  public String method(Statistic statistic) {
    return switch (statistic) {
      case MEAN -> PoissonSystem.CLOSED_FORM;
      case CDF, SURVIVAL, QUANTILE -> "M/G/inf renewal equation, by Fourier inversion";
      default -> "M/G/inf transform, by quadrature";
    };
  }

  @Override
  public double tailIndex() {
    return queue.time().statistics().tailIndex();
  }

  @Override
  public Ball moment(int n) {
    Load load = queue.load();
    if (n == 1) {
      return load.meanBusyPeriod();
    }
    return Ball.factorial(n)
        .times(load.customersPerCycle())
        .times(integrals.coefficient(n - 1))
        .over(load.rate().pow(n));
  }

  /**
   * At low load E[B²] − E[B]² cancels. There λ²Var B/(2e^ρ) is summed instead as λ²Var S/2, plus
   * the nonlinear integral, minus cosh ρ − 1 − ρ²/2, which is of higher order.
   */
  @Override
  public Ball variance() {
    Load load = queue.load();
    if (load.value() > 2) {
      return moment(2).minus(moment(1).pow(2));
    }
    return integrals
        .halfVariance()
        .plus(integrals.nonlinear(0))
        .minus(load.series(4, 2))
        .times(load.customersPerCycle().times(2))
        .over(load.rate().pow(2));
  }

  @Override
  public Approximation transform(double s) {
    return queue.jointTransform(s, 1, 0);
  }

  @Override
  public Approximation cdf(double t) {
    Approximation service = queue.time().statistics().cdf(t);
    // The first service is part of B, and is all of it if nobody else is there when it ends.
    double least = service.value() * queue.emptyChance(t).value();
    Approximation bracket =
        new Approximation((least + service.value()) / 2, (service.value() - least) / 2)
            .widened(2 * service.error());
    if (bracket.error() <= 1e-12 * bracket.value() + Double.MIN_NORMAL) {
      return bracket;
    }
    Approximation solved = plainSurvival(t).complement();
    return solved.error() < bracket.error() ? solved : bracket;
  }

  @Override
  public Approximation survival(double t) {
    if (t == 0) {
      return alone(0);
    }
    if (shifted == null) {
      shifted = new ShiftedRenewalEquation(queue, equation(), false);
    }
    return shifted.solution(t, alone(t));
  }

  /** Returns P(B &gt; t) with absolute accuracy, which is far cheaper in the tail. */
  private Approximation plainSurvival(double t) {
    return alone(t).plus(equation().afterForcing(t));
  }

  private Approximation alone(double t) {
    return queue.time().survival(t).times(queue.emptyChance(t).approximation());
  }

  private RenewalEquation equation() {
    if (equation == null) {
      equation = new RenewalEquation(queue, queue::alone, queue.aloneTable());
    }
    return equation;
  }

  @Override
  public Approximation quantile(double p) {
    if (queue.time().statistics().cdf(0).value() >= p) {
      return Approximation.exact(0);
    }
    // So low a quantile lies among the short first services, where the cdf has relative accuracy.
    Approximation quantile =
        p < 0.01 && cdf(queue.scale()).value() > p
            ? Quantiles.fromCdf(this::cdf, p, queue.scale())
            : quantile(this::plainSurvival, p, moment(1).value(), queue.scale());
    return atAtom(quantile, queue.time());
  }

  /** Returns a quantile of a variable whose mean may pass a double. */
  static Approximation quantile(
      DoubleFunction<Approximation> survival, double p, double mean, double scale) {
    if (mean < 1e280 * Math.min(1, scale)) {
      return Quantiles.fromSurvival(survival, p, mean);
    }
    Approximation last = survival.apply(Double.MAX_VALUE);
    return last.value() - last.error() > 1 - p
        ? Approximation.exact(Double.POSITIVE_INFINITY)
        : Quantiles.fromSurvival(survival, p, 1e280 * Math.min(1, scale));
  }

  /** A search stops just short of an atom, since times within rounding of it count as equal. */
  static Approximation atAtom(Approximation quantile, HoldingTime time) {
    double shifted = quantile.value() * (1 + 5e-13);
    double atom = time.atomNear(shifted);
    return new Approximation(
        atom == shifted ? quantile.value() : atom, quantile.error() + 2e-12 * quantile.value());
  }
}
