package org.sojourn.internal.exact.mg1.tail;

import java.util.function.DoubleFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The tail of the number N served in a busy period of M/G/1. With A(z) = 1 − (1 − z)K(z) for the
 * arrivals in a service, E[wᴺ] is the root of z = wA(z). So by the Lagrange–Bürmann formula, P(N
 * &gt; n) is the coefficient of zⁿ in Aⁿ(A − zA′)/(1 − K).
 */
public final class NumberServedTail extends TailInversion {
  private final CountKernel counts;

  public NumberServedTail(CountKernel kernel, Ball slack) {
    super(kernel, slack);
    counts = kernel;
  }

  /** Returns P(N &gt; n), for a whole n. */
  public Ball survival(double n) {
    return n < 1 ? Ball.ONE : invert(n);
  }

  @Override
  DoubleFunction<Series> series(KernelTransform transform, double cap) {
    BallSpectrum terms =
        transform.transform(
            (k, y, value) ->
                difference(y).times(transform.slope(k)).negate().over(value.complement()).plus(1));
    BallSpectrum logarithms =
        transform.values((k, y, value) -> difference(y).times(value).negate().log1p());
    return n -> exponential(terms, logarithms, n);
  }

  /** Returns zA′/A at z = exp(θ). */
  @Override
  double criterion(LadderMasses masses, double shift) {
    double value = masses.growth(shift);
    double slope = (masses.drift(shift) - value) / shift;
    return (Math.exp(shift) * value + Math.expm1(shift) * slope) / (1 + Math.expm1(shift) * value);
  }

  @Override
  Ball height(LadderMasses masses, double shift, double n) {
    double value = masses.growth(shift);
    double logarithm = (n + 1) * Math.log1p(Math.expm1(shift) * value);
    return Ball.of(logarithm).exp().times(2 / (1 - value));
  }

  /** A table that ends before n matters only if one of the services brings more than it holds. */
  @Override
  Ball uncapped(Ball tail, double n, double cap) {
    return cap > n ? tail : tail.widened(counts.table(cap).tails().get((int) cap - 1).over(slack));
  }

  /** Given the services, about n arrivals are a Poisson count, which smooths a sawtooth. */
  @Override
  double ripple(double n, double resolution, boolean isFinest) {
    return resolution / 2 * Math.exp(-2 * Math.PI * Math.PI * n / resolution / resolution);
  }
}
