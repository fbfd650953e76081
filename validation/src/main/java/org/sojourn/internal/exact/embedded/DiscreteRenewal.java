package org.sojourn.internal.exact.embedded;

import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The solution of xₙ = fₙ + k₀xₙ + k₁xₙ₋₁ + … + kₙx₀, with nothing negative in it. It is computed
 * as far as it is asked for.
 */
public final class DiscreteRenewal {
  private final IntFunction<Ball> forcing;
  private final PositiveVector kernel;
  private final Ball divisor;
  private final PositiveVector solution = new PositiveVector();

  /**
   * Takes f and k.
   *
   * @param divisor 1 − k₀, which the caller can find without subtracting
   */
  public DiscreteRenewal(IntFunction<Ball> forcing, PositiveVector kernel, Ball divisor) {
    this.forcing = forcing;
    this.kernel = kernel;
    this.divisor = divisor;
  }

  public Ball at(int n) {
    for (int m = solution.size(); m <= n; m++) {
      solution.add(forcing.apply(m).plus(solution.convolution(kernel, m)).over(divisor));
    }
    return solution.get(n);
  }
}
