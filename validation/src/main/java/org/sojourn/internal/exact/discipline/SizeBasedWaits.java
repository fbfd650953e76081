package org.sojourn.internal.exact.discipline;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Memoized;

/**
 * The mean wait in M/G/1 when the shortest service goes first (Phipps, 1956), or the shortest that
 * remains (Schrage and Miller, 1966).
 *
 * <p>Let ρ(x) be the load of the services up to x. A service x waits behind its equals and is
 * overtaken only by shorter ones, so it starts after λE[min(S, m)²]/(2(1 − ρ(x))(1 − ρ(x−))) on
 * average, with m = x if it pre-empts and m = ∞ if not. With pre-emption it then advances at the
 * speed 1 − ρ(t) while t remains.
 */
final class SizeBasedWaits implements WaitMoments {
  /** The share of a mean that may be left in each end of the integrals, as a bound only. */
  private static final double NEGLIGIBLE = 1e-15;

  /** The square of this still fits a double. */
  private static final double FARTHEST = 1e140;

  /** The points already resolve each law, so more splits would only chase rounding. */
  private static final Quadrature FINE = new Quadrature(1e-12, 0, 150);

  private static final Quadrature ROUGH = new Quadrature(1e-3, 0, 20);

  private final List<PoissonStream> streams;
  private final boolean isPreemptive;
  private final double rate;
  private final Ball slack;

  /** The law of a service, whatever its class. */
  private final Law pooled;

  /** Points for integrating from 0, and E[min(S, x)²] at each. */
  private final Supplier<double[]> points = Memoized.of(this::points);

  private final Supplier<double[]> squares = Memoized.of(this::squares);

  /** The greatest relative error so far in such a square. */
  private double squareError;

  SizeBasedWaits(List<PoissonStream> streams, Law pooled, boolean isPreemptive) {
    this.streams = streams;
    this.pooled = pooled;
    this.isPreemptive = isPreemptive;
    rate = PoissonStream.sum(streams, PoissonStream::rate).value();
    slack = PoissonStream.sum(streams, PoissonStream::load).complement();
  }

  @Override
  public String method() {
    return isPreemptive ? "Schrage and Miller's formula" : "Phipps's formula";
  }

  @Override
  public int highestOrder() {
    return 1;
  }

  @Override
  public double tailIndex(PoissonStream own) {
    return isPreemptive ? Double.POSITIVE_INFINITY : pooled.tailIndex() - 1;
  }

  @Override
  public Ball waitMoment(PoissonStream own, int n) {
    Law law = own.law();
    double end = points.get()[points.get().length - 1];
    Ball longest = slack.squared().reciprocal();
    Ball wait;
    if (isPreemptive) {
      // Beyond the end, E[min(S, x)²] is at most xE[S].
      Ball beyond = longest.times(pooled.mean()).times(workAbove(law, end));
      Ball start = mean(law, x -> limitedSquare(x) * crowding(x)).widened(beyond).times(rate / 2);
      wait = start.blurred(squareError).plus(interruptions(law, end));
    } else {
      Ball residual = PoissonStream.residualWork(streams, 1).at(1);
      wait =
          residual.times(
              mean(law, this::crowding).widened(longest.times(law.survivalProbability(end))));
    }
    // An integrand has at most four factors, each a sum of positive functions of the laws.
    return wait.blurred(6 * LawStatistics.FUNCTION_ERROR + 2 * slack.relativeError());
  }

  /** Returns E[S; S &gt; x]. */
  private static double workAbove(Law law, double x) {
    return law.stopLoss(x) + x * law.survivalProbability(x);
  }

  /** Returns 1 − ρ(x), as a sum of positive terms. */
  private double spare(double x) {
    return slack.value() + rate * workAbove(pooled, x);
  }

  private double crowding(double x) {
    return 1 / (spare(x) * spare(Math.nextDown(x)));
  }

  /**
   * Returns the mean of an increasing function over a law, up to the last point. The density is
   * integrated alone too, and there is no value if the rule overlooks any of its mass.
   */
  private Ball mean(Law law, DoubleUnaryOperator function) {
    double[] cuts = Arrays.copyOfRange(points.get(), 1, points.get().length);
    double first = cuts[0];
    CompensatedSum atoms = new CompensatedSum();
    CompensatedSum atomic = new CompensatedSum();
    for (Law.Atom atom : law.atoms()) {
      if (atom.at() > first) {
        atoms.add(atom.probability() * function.applyAsDouble(atom.at()));
        atomic.add(atom.probability());
      }
    }
    double atFirst = function.applyAsDouble(first);
    Ball near =
        Ball.of(atFirst, atFirst - function.applyAsDouble(0))
            .times(law.cumulativeProbability(first));
    Ball sum = near.plus(atoms.value());
    if (law.isAtomic()) {
      return sum;
    }
    Approximation mass = FINE.integrateBounded(law::density, cuts);
    double missed = Math.abs(law.survivalProbability(first) - atomic.value() - mass.value());
    boolean isResolved = missed <= mass.error() + 2 * LawStatistics.FUNCTION_ERROR;
    return isResolved
        ? sum.plus(
            Ball.of(FINE.integrateBounded(x -> law.density(x) * function.applyAsDouble(x), cuts)))
        : Ball.UNDEFINED;
  }

  /** Returns ∫ P(S &gt; t)ρ(t)/(1 − ρ(t)) dt over a class's own law. */
  private Ball interruptions(Law law, double end) {
    DoubleUnaryOperator odds =
        t -> rate * (pooled.limitedMean(t) - t * pooled.survivalProbability(t)) / spare(t);
    Approximation within =
        FINE.integrateBounded(
            t -> law.survivalProbability(t) * odds.applyAsDouble(t), points.get());
    // The difference in ρ(t) is off by a share of its two terms, so they are integrated roughly
    // too.
    Approximation terms =
        ROUGH.integrateBounded(
            t -> law.survivalProbability(t) * 2 * rate * pooled.limitedMean(t) / spare(t),
            points.get());
    return Ball.of(within.widened(LawStatistics.FUNCTION_ERROR * (terms.value() + terms.error())))
        .widened(Ball.of(law.stopLoss(end)).over(slack));
  }

  /** A geometric ladder over all that counts, with each law's breakpoints and quantiles in it. */
  private double[] points() {
    double share = NEGLIGIBLE * slack.value() * slack.value();
    double end = pooled.mean();
    double least = end;
    DoubleStream.Builder inner = DoubleStream.builder();
    for (PoissonStream stream : streams) {
      Law law = stream.law();
      while (end < FARTHEST && workAbove(law, end) > share * law.mean()) {
        end *= 2;
      }
      least = law.mean() > 0 ? Math.min(least, law.mean()) : least;
      law.breakpoints().forEach(inner::add);
      for (double tail = 0.5; tail > 1e-15; tail /= 32) {
        inner.add(law.quantile(tail)).add(law.quantile(1 - tail));
      }
    }
    double first = NEGLIGIBLE * least;
    return LawStatistics.points(4 * first, end, inner.build().filter(at -> at > first).distinct());
  }

  private double[] squares() {
    double[] at = points.get();
    double[] sums = new double[at.length];
    CompensatedSum sum = new CompensatedSum();
    for (int i = 1; i < at.length; i++) {
      sum.add(squareGained(at[i - 1], at[i], sums[i - 1]));
      sums[i] = sum.value();
    }
    return sums;
  }

  /** Returns E[min(S, x)²]. */
  private double limitedSquare(double x) {
    int found = Arrays.binarySearch(points.get(), x);
    int i = found >= 0 ? found : -found - 2;
    return squares.get()[i] + (found >= 0 ? 0 : squareGained(points.get()[i], x, squares.get()[i]));
  }

  private double squareGained(double from, double to, double before) {
    if (pooled.isAtomic()) {
      return pooled.survivalProbability(from) * (to - from) * (to + from);
    }
    Approximation gain =
        new Quadrature(1e-13, 1e-16 * before, 50)
            .integrateBounded(t -> 2 * t * pooled.survivalProbability(t), from, to);
    // Errors add up along the points, but each is a share of a sum that only grows.
    squareError =
        Math.max(
            squareError,
            gain.error()
                / Math.max(gain.value(), Math.max(before / points.get().length, Double.MIN_NORMAL))
                * 2);
    return gain.value();
  }
}
