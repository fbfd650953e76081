package org.sojourn.internal.exact.mg1.tail;

import java.util.function.DoubleFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The tail of the number waiting in M/G/1, far from 0. Its generating function is (ρ − K(z))/((1 −
 * z)(1 − K(z))), as for a {@link DelayTail}.
 */
public final class QueueTail extends TailInversion {
  public QueueTail(CountKernel kernel, Ball slack) {
    super(kernel, slack);
  }

  /** Returns P(Q &gt; n), for a whole n from 1. */
  public Ball survival(double n) {
    return invert(n);
  }

  @Override
  DoubleFunction<Series> series(KernelTransform transform, double cap) {
    BallSpectrum terms =
        transform.transform(
            (k, y, value) ->
                transform.load().minus(value).over(difference(y).times(value.complement())));
    return n -> new Series(terms, Ball.ONE, Ball.ZERO);
  }

  @Override
  double criterion(LadderMasses masses, double shift) {
    return masses.growth(shift);
  }

  @Override
  Ball height(LadderMasses masses, double shift, double n) {
    return Ball.of(masses.growth(shift));
  }

  /** A ladder height beyond the table may or may not pass n. */
  @Override
  Ball uncapped(Ball tail, double n, double cap) {
    Ball beyond = kernel.beyond(cap);
    return cap > n ? DelayTail.uncapped(tail, beyond, slack) : tail.widened(beyond.over(slack));
  }

  @Override
  double ripple(double n, double resolution, boolean isFinest) {
    return 0;
  }
}
