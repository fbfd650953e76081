package org.sojourn.internal.exact.patience;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * The wait V of a customer of endless patience in M/M/c+G. Beyond its atom at 0 it has the density
 * λπ·exp(λE[min(τ, x)] − cμx), where π is the chance that just one server is free (Baccelli and
 * Hébuterne, 1981).
 */
final class OfferedWait {
  private static final double TOLERANCE = 1e-12;
  private static final int MAX_SPLITS = 100;

  /** An integral is found again if its error is more than this share of the sum. */
  private static final double REUSED = 1e-9;

  private final WaitExponent exponent;

  /** The atom at 0 and the whole mass, both over the greatest density. */
  private final Ball atom;

  private final Ball total;
  private final Expectation chance = new Expectation(0, 0, x -> 1, 0);

  /** Takes the chance that just one server is free, given that any is. */
  OfferedWait(Ball lambda, Ball fullRate, Law patience, Ball lastFree) {
    exponent = new WaitExponent(lambda, fullRate, patience);
    atom = exponent.greatest().negate().exp().over(lambda.times(lastFree));
    total = atom.plus(chance.unscaled(0, Double.POSITIVE_INFINITY));
  }

  /** Returns P(V = 0). */
  Ball none() {
    return atom.over(total);
  }

  /** Returns P(V &gt; t). */
  Ball survival(double t) {
    return chance.above(t);
  }

  /**
   * Returns the means of |V − centre|^order · share(V) over ranges of positive V.
   *
   * @param share from 0 to 1, and as accurate as a product of order + 2 functions of a law
   */
  Expectation of(int order, double centre, DoubleUnaryOperator share) {
    return new Expectation(order, centre, share, 0);
  }

  /** Does the same for a share alone, which has a factor exp(±rate·x) that rounding affects. */
  Expectation damped(DoubleUnaryOperator share, double rate) {
    return new Expectation(0, 0, share, rate);
  }

  /** The integrals of one function against the density. Those of whole stretches are kept. */
  final class Expectation {
    private final int order;
    private final double centre;
    private final DoubleUnaryOperator share;
    private final double rate;
    private final Map<WaitExponent.Stretch, Ball> whole = new HashMap<>();

    private Expectation(int order, double centre, DoubleUnaryOperator share, double rate) {
      this.rate = rate;
      this.order = order;
      this.centre = centre;
      this.share = share;
    }

    Ball above(double t) {
      return between(t, Double.POSITIVE_INFINITY);
    }

    Ball between(double from, double to) {
      return unscaled(from, to).over(total);
    }

    private Ball unscaled(double from, double to) {
      Ball sum = Ball.ZERO;
      for (WaitExponent.Stretch stretch : exponent.stretches()) {
        double top = Math.max(from, Math.min(to, stretch.top()));
        double foot = Math.max(from, Math.min(to, stretch.foot()));
        if (top == foot) {
          continue;
        }
        // The factor 2 allows for the peak's having been found only to within rounding.
        Ball most = Ball.of(stretch.height().value() + stretch.height().error()).exp();
        Ball bound =
            most.times(Ball.of(reach(top, foot)).pow(order)).times(2 * Math.abs(foot - top));
        if (bound.isNegligibleBeside(sum)) {
          sum = sum.widened(bound);
        } else if (top == stretch.top() && foot == stretch.foot()) {
          Ball known = whole.get(stretch);
          // It may have been found roughly, beside a larger sum.
          if (known == null || known.width().exceeds(sum.plus(known).times(REUSED))) {
            known = integral(top, foot, stretch.height(), sum);
            whole.put(stretch, known);
          }
          sum = sum.plus(known);
        } else {
          Ball height = stretch.height().plus(Ball.of(exponent.rise(stretch.top(), top)));
          sum = sum.plus(integral(top, foot, height, sum));
        }
      }
      return to > exponent.rest().top() ? sum.widened(beyondStretches()) : sum;
    }

    /** A concave exponent stays below its tangent, and Minkowski's inequality bounds the power. */
    private Ball beyondStretches() {
      WaitExponent.Stretch rest = exponent.rest();
      Ball length = exponent.slope(rest.top()).reciprocal();
      return rest.height()
          .exp()
          .times(length)
          .times(length.times(order).plus(rest.top() + centre).pow(order));
    }

    private double reach(double top, double foot) {
      return Math.max(Math.abs(top - centre), Math.abs(foot - centre));
    }

    /** Integrates over a stretch, no more finely than the sum so far needs. */
    private Ball integral(double top, double foot, Ball height, Ball sum) {
      double low = Math.min(top, foot);
      double high = Math.max(top, foot);
      double reach = reach(top, foot);
      // Each point of the rule is rounded, which moves the exponent by its slope times that.
      double steepest =
          Math.max(exponent.slope(low).size(), exponent.slope(Math.nextDown(high)).size());
      double rounding = Approximation.EPSILON * high * (steepest + 2 * rate + order / reach);
      Ball unit = Ball.of(reach).pow(order).times(height.exp());
      double[] noise = {exponent.rise(top, foot).error()};
      Approximation value =
          new Quadrature(
                  Math.max(TOLERANCE, rounding + noise[0] / 16),
                  TOLERANCE / 16 * sum.ratioTo(unit),
                  MAX_SPLITS)
              .integrateBounded(
                  x -> {
                    Approximation rise = exponent.rise(top, x);
                    noise[0] = Math.max(noise[0], rise.error());
                    return Math.exp(rise.value())
                        * Math.pow(Math.abs(x - centre) / reach, order)
                        * share.applyAsDouble(x);
                  },
                  low,
                  high);
      return Ball.of(value)
          .widened(Ball.of(Double.MIN_VALUE).times(high - low))
          .blurred(Math.expm1(noise[0] + rounding) + (order + 2) * LawStatistics.FUNCTION_ERROR)
          .times(unit);
    }
  }
}
