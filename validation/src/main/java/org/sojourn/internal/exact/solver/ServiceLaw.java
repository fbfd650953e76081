package org.sojourn.internal.exact.solver;

import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;

/** The moments and the transform S(s) of a service law, as balls. */
public final class ServiceLaw {
  /** What is discounted by exp(−FARTHEST) no longer counts. */
  private static final double FARTHEST = 50;

  private final Law law;
  private final LawStatistics statistics;

  public ServiceLaw(Law law) {
    this.law = law;
    statistics = new LawStatistics(law);
  }

  public Ball moment(int n) {
    // The mean of these laws is a parameter, and has only been rounded.
    Ball mean = Ball.rounded(law.mean());
    int phases = law.erlangPhases();
    if (law.isConstant() || (phases > 0 && n == 1)) {
      return mean.pow(n);
    }
    if (phases > 0) {
      return Ball.rising(phases, n).times(mean.over(phases).pow(n));
    }
    return n < law.tailIndex() ? statistics.moment(n) : Ball.UNDEFINED;
  }

  public Ball variance() {
    return statistics.variance();
  }

  /** Returns S(s), for real s &gt; 0. */
  public Ball transform(Ball s) {
    if (law.isConstant()) {
      return s.times(moment(1)).negate().exp();
    }
    // S falls as s grows, so the ends of the ball give the ends of the result.
    Ball most = Ball.of(statistics.transform(s.value() - s.error()).widened(Double.MIN_VALUE));
    return most.widened(most.minus(Ball.of(statistics.transform(s.value() + s.error()))));
  }

  /**
   * Returns E[S] − (1 − S(s))/s = ∫ s·exp(−st)·E[(S − t)⁺] dt, which does not cancel at small s.
   */
  public Ball discountedAway(Ball s) {
    double rate = s.value();
    Approximation value =
        LawStatistics.isAtomic(law)
            ? Approximation.exact(
                law.atoms().stream()
                    .mapToDouble(
                        atom -> atom.probability() * atom.at() * shortfall(rate * atom.at()))
                    .sum())
            : Quadrature.FINE.integrateBounded(
                t -> rate * Math.exp(-rate * t) * law.stopLoss(t),
                LawStatistics.points(
                    Math.min(law.mean(), 1 / rate),
                    Math.min(FARTHEST / rate, Double.MAX_VALUE),
                    law.breakpoints().stream().mapToDouble(Double::doubleValue)));
    // It is concave in s and 0 at 0, so it changes by no larger a share than s does.
    return Ball.of(value).blurred(LawStatistics.FUNCTION_ERROR + s.relativeError());
  }

  /** Returns 1 − (1 − exp(−u))/u. */
  private static double shortfall(double u) {
    if (u > 0.01) {
      return 1 + Math.expm1(-u) / u;
    }
    double sum = 0;
    for (int n = 8; n >= 2; n--) {
      sum = u / n * (1 - sum);
    }
    return sum;
  }
}
