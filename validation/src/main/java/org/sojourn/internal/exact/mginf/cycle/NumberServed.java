package org.sojourn.internal.exact.mginf.cycle;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.QuantileSearch;
import org.sojourn.internal.exact.transform.FactorialMoments;
import org.sojourn.model.Statistic;

/** The number N of customers served in an M/G/∞ busy period. */
final class NumberServed {
  private final InfiniteServerQueue queue;
  private final Marginal busy;
  private final ExcessIntegrals integrals;
  private final ServedTail tail;
  private @Nullable ServedFarTail farTail;

  NumberServed(InfiniteServerQueue queue, Marginal busy) {
    this.queue = queue;
    this.busy = busy;
    integrals = new ExcessIntegrals(queue, true);
    tail = new ServedTail(queue);
  }

  Marginal marginal() {
    return new Marginal("M/G/inf generating function, by quadrature")
        .moments(this::moment)
        .withServiceTail(queue.time().marginal().tailIndex())
        .transformInDoubles(this::transform)
        .by(busy.methodOf(Statistic.MEAN))
        .mean(() -> moment(1))
        .by(busy.methodOf(Statistic.VAR))
        .variance(this::variance)
        .by("M/G/inf discrete renewal equation")
        .countInDoubles(this::pmf, this::cdf, this::survival, this::quantile);
  }

  private Ball moment(int n) {
    return FactorialMoments.rawMoment(n, k -> binomialMoment(k).times(Ball.factorial(k)));
  }

  /** E[C(N, k)] is the coefficient of yᵏ⁻¹ in e^ρ·e^(ρy)/(1 − yΣaⱼyʲ). */
  private Ball binomialMoment(int k) {
    return IntStream.range(0, k)
        .mapToObj(j -> integrals.coefficient(j).times(queue.load().term(k - 1 - j)))
        .reduce(Ball.ZERO, Ball::plus)
        .times(queue.load().customersPerCycle());
  }

  /** λ²Var B + 2ρe^ρ − (e^ρ − 1). */
  private Ball variance() {
    OfferedLoad load = queue.load();
    return busy.variance()
        .times(load.rate().pow(2))
        .plus(load.mean().times(2).times(load.customersPerCycle()))
        .minus(load.customersAfterFirst());
  }

  private Approximation transform(double s) {
    return queue.jointTransform(0, Math.exp(-s), -Math.expm1(-s));
  }

  private Approximation cdf(double t) {
    return t < 1 ? Approximation.exact(0) : tail.beyond(Math.floor(t)).complement();
  }

  private Approximation survival(double t) {
    if (farTail == null) {
      farTail = new ServedFarTail(queue, tail);
    }
    return t < 1 ? Approximation.exact(1) : farTail.beyond(Math.floor(t));
  }

  private Approximation pmf(double n) {
    return n == 0 ? Approximation.exact(0) : tail.at(n);
  }

  private Approximation quantile(double p) {
    int most = ServedTail.MAX_TABULATED;
    double mean = moment(1).value();
    // A small mean makes a small quantile likely, and a short table is far cheaper than a long one.
    if (mean < 10 || cdf(most).value() >= p) {
      Approximation small = Quantiles.ofCount(n -> cdf((double) n), p, most);
      if (!Double.isNaN(small.value())) {
        return small;
      }
    }
    Approximation real =
        QuantileSearch.fromSurvival(
            n -> tail.beyond(n <= most ? Math.floor(n) : n), p, Math.max(mean, most), 1);
    double value = Math.ceil(real.value());
    return new Approximation(
        value,
        Math.max(
            Math.ceil(real.value() + real.error()) - value,
            value - Math.ceil(real.value() - real.error())));
  }
}
