package org.sojourn.internal.exact.discipline;

import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * M/M/1 under sharing, where the sojourn has the second moment 4/((2 − ρ)(1 − ρ)²μ²) (Coffman,
 * Muntz and Trotter, 1970). A service x stays x/(1 − ρ) on average, which gives the sojourn's
 * covariance with the service, and so the moments of their difference.
 */
record SharedWaits(Ball load) implements WaitMoments {
  @Override
  public String method() {
    return "moments of the sojourn in M/M/1 under sharing";
  }

  @Override
  public int highestOrder() {
    return 2;
  }

  @Override
  public double tailIndex(PoissonStream own) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Ball waitMoment(PoissonStream own, int n) {
    // The second factor is (2ρ + 4ρ² − 2ρ³)/4.
    Ball factor = n == 1 ? load : load.times(load.times(Ball.of(2).minus(load)).plus(1)).over(2);
    return sojournMoment(own, n).times(factor);
  }

  @Override
  public Ball sojournMoment(PoissonStream own, int n) {
    Ball mean = own.moments().apply(1).over(load.complement());
    return n == 1 ? mean : mean.squared().times(4).over(Ball.of(2).minus(load));
  }
}
