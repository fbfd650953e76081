package org.sojourn.internal.exact.mginf.cycle;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.QuantileSearch;

/** The busy period B of an M/G/∞ queue, for any law of the stay. */
final class BusyPeriod {
  private final InfiniteServerQueue queue;
  private final ExcessIntegrals integrals;
  private @Nullable RenewalEquation equation;
  private @Nullable ShiftedRenewalEquation shifted;

  BusyPeriod(InfiniteServerQueue queue) {
    this.queue = queue;
    integrals = new ExcessIntegrals(queue, false);
  }

  Marginal marginal() {
    return new Marginal("M/G/inf transform, by quadrature")
        .moments(this::moment)
        .variance(this::variance)
        .withServiceTail(queue.time().marginal().tailIndex())
        .transformInDoubles(s -> queue.jointTransform(s, 1, 0))
        .by(OfferedLoad.CLOSED_FORM)
        .mean(() -> moment(1))
        .by("M/G/inf renewal equation, by Fourier inversion")
        .timeInDoubles(this::cdf, this::survival, this::quantile);
  }

  private Ball moment(int n) {
    OfferedLoad load = queue.load();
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
  private Ball variance() {
    OfferedLoad load = queue.load();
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

  private Approximation cdf(double t) {
    Approximation service = queue.time().cdf(t);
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

  private Approximation survival(double t) {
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

  private Approximation quantile(double p) {
    if (queue.time().cdf(0).value() >= p) {
      return Approximation.exact(0);
    }
    // So low a quantile lies among the short first services, where the cdf has relative accuracy.
    Approximation quantile =
        p < 0.01 && cdf(queue.scale()).value() > p
            ? Quantiles.fromCdf(this::cdf, p, queue.scale())
            : QuantileSearch.fromSurvival(this::plainSurvival, p, moment(1).value(), queue.scale());
    return queue.time().atAtom(quantile);
  }
}
