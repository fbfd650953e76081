package org.sojourn.internal.exact.queue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quadrature;

/** The moments and the transform S(s) of a service law, with their errors. */
final class ServiceTime {
  /** What a law's own functions may lose to the special functions within them. */
  private static final double LAW_ERROR = 1e-13;

  /** exp(−u) is 0 from here on. */
  private static final double FARTHEST = 746;

  private final Law law;
  private final boolean discrete;

  ServiceTime(Law law) {
    this.law = law;
    discrete = law.atoms().stream().mapToDouble(Law.Atom::probability).sum() > 1 - 1e-15;
  }

  Ball moment(int n) {
    Ball mean = Ball.rounded(law.mean());
    if (law.erlangPhases() > 0) {
      return n == 1
          ? mean
          : Ball.rising(law.erlangPhases(), n).times(mean.over(law.erlangPhases()).pow(n));
    }
    if (law.isConstant()) {
      return mean.pow(n);
    }
    return n == 1 ? mean.blurred(32 * Ball.ROUNDING) : positive(law.moment(n), n);
  }

  Ball variance() {
    return law.isConstant() ? Ball.ZERO : positive(law.variance(), 2);
  }

  /** Returns S(s), for real s &gt; 0. */
  Ball transform(Ball s) {
    if (law.isConstant()) {
      return s.times(moment(1)).negate().exp();
    }
    // S falls as s grows, so the ends of the ball give the ends of the result.
    Ball most = transformAt(s.value() - s.error());
    return most.widened(most.minus(transformAt(s.value() + s.error())));
  }

  /**
   * Returns E[S] − (1 − S(s))/s = ∫ s·exp(−st)·E[(S − t)⁺] dt, which does not cancel at small s.
   */
  Ball discountedAway(Ball s) {
    double rate = s.value();
    Ball value =
        discrete ? overAtoms(x -> x * shortfall(rate * x)) : discounted(law::stopLoss, rate);
    // It is concave in s and 0 at 0, so it changes by no larger a share than s does.
    return value.blurred(s.relativeError());
  }

  private Ball transformAt(double s) {
    Ball value =
        discrete ? overAtoms(x -> Math.exp(-s * x)) : discounted(law::cumulativeProbability, s);
    return value.widened(Ball.of(Double.MIN_NORMAL));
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

  private Ball overAtoms(DoubleUnaryOperator function) {
    return Ball.of(
            law.atoms().stream()
                .mapToDouble(atom -> atom.probability() * function.applyAsDouble(atom.at()))
                .sum())
        .blurred(LAW_ERROR);
  }

  /** Returns ∫ exp(−u)·f(u/s) du, with points on the scales both of the law and of the discount. */
  private Ball discounted(DoubleUnaryOperator function, double s) {
    double first = Math.max(Math.min(1, s * law.mean()) / 16, Double.MIN_NORMAL);
    DoubleStream scales = DoubleStream.iterate(first, u -> u < FARTHEST, u -> 4 * u);
    DoubleStream kinks = law.breakpoints().stream().mapToDouble(t -> s * t);
    double[] points =
        DoubleStream.concat(
                DoubleStream.of(0, FARTHEST),
                DoubleStream.concat(scales, kinks).filter(u -> u < FARTHEST))
            .sorted()
            .toArray();
    return Ball.of(
            Quadrature.FINE.integrate(u -> Math.exp(-u) * function.applyAsDouble(u / s), points))
        .blurred(LAW_ERROR);
  }

  /** A moment that has underflowed or overflowed is not known. */
  private static Ball positive(double moment, int order) {
    return moment >= Double.MIN_NORMAL && moment <= Double.MAX_VALUE
        ? Ball.of(moment).blurred(order * LAW_ERROR)
        : Ball.UNKNOWN;
  }
}
