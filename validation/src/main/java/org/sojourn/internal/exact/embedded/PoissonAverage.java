package org.sojourn.internal.exact.embedded;

import java.util.function.DoubleFunction;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.core.internal.numerics.ball.Ball;

/** Averages over a Poisson count, as the uniformisation of Jensen (1953) needs. */
public final class PoissonAverage {
  /** Weights below the exponential of this leave nothing that a double can hold. */
  private static final double MIN_LOGARITHM = -800;

  /** Beyond this mean the weights are too many to add up. */
  private static final double MAX_MEAN = 1e9;

  /** The relative error of {@link #probability} near the mode, where its exponent is below 30. */
  static final double MODE_ERROR = 1e-14;

  private PoissonAverage() {}

  /** Returns P(N = k) for a Poisson count N. */
  static double probability(double k, double mean) {
    return k == 0 ? Math.exp(-mean) : new IncompleteGamma(k).kernel(mean) / k;
  }

  /** Returns E[f(N)] for a Poisson count N and a monotone function with values from 0 to 1. */
  public static Ball of(Ball mean, DoubleFunction<Ball> function) {
    double centre = mean.value();
    if (!(centre <= MAX_MEAN)) {
      return betweenEnds(Math.min(centre, Double.MAX_VALUE / 2), function);
    }
    double mode = Math.max(0, Math.floor(centre));
    Ball atMode =
        mode == 0
            ? mean.negate().exp()
            : Ball.of(probability(mode, centre)).blurred(MODE_ERROR + 2 * mean.relativeError());
    Ball sum = atMode.times(function.apply(mode));
    // The weights beyond one fall faster than a geometric series of this sum.
    double beyond = 2 + 2 * Math.sqrt(mode);
    for (int step : new int[] {-1, 1}) {
      Ball weight = atMode;
      for (double k = mode + step; k >= 0; k += step) {
        weight = step > 0 ? weight.times(mean).over(k) : weight.times(k + 1).over(mean);
        sum = sum.plus(weight.times(function.apply(k)));
        Ball rest = weight.bound().times(beyond);
        if (rest.isNegligibleBeside(sum) || !(rest.logOfSize() > MIN_LOGARITHM)) {
          sum = sum.widened(rest);
          break;
        }
      }
    }
    return sum;
  }

  /** N is within 50 standard deviations of a large mean, but for a chance below e^(−800). */
  private static Ball betweenEnds(double mean, DoubleFunction<Ball> function) {
    double reach = 50 * Math.sqrt(mean) + 1e-12 * mean;
    Ball first = function.apply(Math.floor(mean - reach));
    Ball last = function.apply(Math.ceil(mean + reach));
    return first.widened(first.minus(last)).widened(Ball.of(MIN_LOGARITHM).exp());
  }
}
