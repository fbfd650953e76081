package org.sojourn.internal.exact.mginf;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;

import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.transform.FactorialMoments;

/** The Poisson law of the number present. */
public record PoissonCount(Ball mean) {
  /** The incomplete gamma function takes time that grows as the root of its shape. */
  private static final double MAX_MEAN = 1e11;

  private static final Approximation UNKNOWN = new Approximation(Double.NaN, Double.NaN);

  /** Returns the law for a mean number present, which Little's law gives. */
  public static Marginal marginal(Ball mean) {
    if (mean.isZero()) {
      return Marginal.constant(Ball.ZERO, "nobody stays");
    }
    PoissonCount count = new PoissonCount(mean);
    return new Marginal("Poisson law of the number present")
        .moments(n -> FactorialMoments.rawMoment(n, mean::pow))
        .variance(() -> mean)
        .transformInDoubles(count::transform)
        .countInDoubles(count::pmf, count::cdf, count::survival, count::quantile)
        .by("Little's law")
        .mean(() -> mean);
  }

  public Approximation transform(double s) {
    return mean.approximation().times(Approximation.relative(Math.expm1(-s), EPSILON)).exp();
  }

  public Approximation pmf(double n) {
    double rho = mean.value();
    double value = n > farthest() ? 0 : new IncompleteGamma(n + 1).kernel(rho) / rho;
    double sensitivity = Math.min(Math.abs(n - rho), farthest()) + 1;
    return Approximation.relative(value, LawStatistics.FUNCTION_ERROR + sensitivity * meanError())
        .widened(Double.MIN_VALUE);
  }

  public Approximation cdf(double t) {
    double n = Math.floor(t);
    if (n > farthest()) {
      return Approximation.relative(1, EPSILON);
    }
    if (n > MAX_MEAN) {
      return UNKNOWN;
    }
    double rho = mean.value();
    double value = new IncompleteGamma(n + 1).upper(rho);
    double rounding = LawStatistics.FUNCTION_ERROR + Math.sqrt(n) * 8 * EPSILON;
    return Approximation.relative(value, rounding)
        .widened(rho * meanError() * pmf(n).value() + Double.MIN_VALUE);
  }

  public Approximation survival(double t) {
    double n = Math.floor(t);
    if (n > farthest()) {
      return new Approximation(0, Double.MIN_VALUE);
    }
    if (n > MAX_MEAN) {
      return UNKNOWN;
    }
    double rho = mean.value();
    double value = new IncompleteGamma(n + 1).lower(rho);
    // The value is an exponential, and has the rounding of the terms of its logarithm.
    double roundings = Math.sqrt(n) - Math.log(Math.max(value, Double.MIN_VALUE));
    double sensitivity = Math.max(0, n - rho) + Math.sqrt(rho) + 1;
    return Approximation.relative(
            value,
            LawStatistics.FUNCTION_ERROR + 8 * EPSILON * roundings + sensitivity * meanError())
        .widened(Double.MIN_VALUE);
  }

  private Approximation quantile(double p) {
    return farthest() > MAX_MEAN
        ? UNKNOWN
        : Quantiles.ofCount(n -> cdf((double) n), p, (long) farthest() + 1);
  }

  /** Returns a count beyond which probabilities underflow. */
  private double farthest() {
    return mean.value() + 40 * Math.sqrt(mean.value()) + 400;
  }

  private double meanError() {
    return mean.relativeError() + 2 * EPSILON;
  }
}
