package org.sojourn.internal.exact.mginf.cycle;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;

import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Marginal;

/**
 * The most customers present at once in an M/M/∞ busy period. By the gambler's ruin, it exceeds n
 * with chance 1/Σ k!/ρᵏ, summed over k from 0 to n.
 */
final class PeakOccupancy {
  /** The table has about e·ρ rows, and its rounding grows with them. */
  static final double MAX_LOAD = 10_000;

  private final double[] probabilities;
  private final double[] tails;
  private final double relativeError;

  PeakOccupancy(Ball load) {
    DoubleStream.Builder at = DoubleStream.builder().add(0);
    DoubleStream.Builder beyond = DoubleStream.builder().add(1);
    Ball term = Ball.ONE;
    Ball sum = Ball.ONE;
    for (int n = 1; sum.logOfSize() < 750; n++) {
      term = term.times(n).over(load);
      Ball next = sum.plus(term);
      at.add(term.over(sum.times(next)).value());
      beyond.add(Ball.ONE.over(next).value());
      sum = next;
    }
    probabilities = at.build().toArray();
    tails = beyond.build().toArray();
    relativeError = 3 * sum.relativeError() + tails.length * EPSILON;
  }

  Marginal marginal() {
    return new Marginal("M/M/inf gambler's ruin")
        .moments(this::moment)
        .variance(this::variance)
        .transformInDoubles(this::transform)
        .countInDoubles(this::pmf, this::cdf, this::survival, this::quantile);
  }

  private Ball moment(int order) {
    return expectation(n -> Ball.of(n).pow(order));
  }

  private Ball variance() {
    double mean = moment(1).value();
    return expectation(n -> Ball.of((n - mean) * (n - mean)));
  }

  private Approximation transform(double s) {
    return expectation(n -> Ball.of(Approximation.relative(-s * n, EPSILON)).exp()).approximation();
  }

  private Ball expectation(IntFunction<Ball> function) {
    Ball sum = Ball.ZERO;
    for (int n = 1; n < probabilities.length; n++) {
      sum = sum.plus(function.apply(n).times(probabilities[n]));
    }
    return sum.blurred(relativeError);
  }

  private Approximation pmf(double n) {
    double value = n < probabilities.length ? probabilities[(int) n] : 0;
    return Approximation.relative(value, relativeError).widened(n > 0 ? Double.MIN_VALUE : 0);
  }

  private Approximation cdf(double t) {
    return survival(t).complement();
  }

  private Approximation survival(double t) {
    if (t < 1) {
      return Approximation.exact(1);
    }
    return Approximation.relative(t < tails.length ? tails[(int) t] : 0, relativeError)
        .widened(Double.MIN_VALUE);
  }

  private Approximation quantile(double p) {
    return Quantiles.ofCount(n -> cdf((double) n), p, tails.length);
  }
}
