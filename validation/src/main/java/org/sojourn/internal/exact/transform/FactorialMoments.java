package org.sojourn.internal.exact.transform;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/** The moments of a count, from its factorial moments. */
public final class FactorialMoments {
  private FactorialMoments() {}

  /** Returns E[Nⁿ] from the E[N(N − 1)…(N − k + 1)], by Stirling numbers of the second kind. */
  public static Ball rawMoment(int n, IntFunction<Ball> factorialMoment) {
    Ball[] stirling = new Ball[n + 1];
    Arrays.fill(stirling, Ball.ZERO);
    stirling[1] = Ball.ONE;
    for (int row = 2; row <= n; row++) {
      for (int k = row; k >= 2; k--) {
        stirling[k] = stirling[k].times(k).plus(stirling[k - 1]);
      }
    }
    Ball sum = Ball.ZERO;
    for (int k = 1; k <= n; k++) {
      sum = sum.plus(stirling[k].times(factorialMoment.apply(k)));
    }
    return sum;
  }
}
