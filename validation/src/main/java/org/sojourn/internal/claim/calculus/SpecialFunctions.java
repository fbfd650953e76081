package org.sojourn.internal.claim.calculus;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;
import static org.sojourn.core.internal.numerics.ball.Ball.ONE;
import static org.sojourn.core.internal.numerics.ball.Ball.UNDEFINED;
import static org.sojourn.core.internal.numerics.ball.Ball.ZERO;
import static org.sojourn.internal.claim.calculus.BallFunctions.exp;
import static org.sojourn.internal.claim.calculus.BallFunctions.image;
import static org.sojourn.internal.claim.calculus.BallFunctions.isTiny;
import static org.sojourn.internal.claim.calculus.BallFunctions.log;
import static org.sojourn.internal.claim.calculus.BallFunctions.lowerEnd;
import static org.sojourn.internal.claim.calculus.BallFunctions.upperEnd;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.sojourn.core.internal.expression.Elementary;
import org.sojourn.core.internal.numerics.Polylogarithm;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The special functions of balls. The error allowed for each is at least twice the worst that was
 * measured against values of 60 digits, which {@code scripts/function-reference-values.py} prints.
 *
 * <p>The error functions and gamma, like the elementary functions, keep their relative accuracy
 * beyond the range of a double.
 */
public final class SpecialFunctions {
  private static final double ERF_ERROR = 8 * EPSILON;
  private static final double LOG_GAMMA_ERROR = 16 * EPSILON;
  private static final double POLYLOG_ERROR = 1e-13;
  private static final int MAX_POLYLOG_ORDER = 100;
  private static final double MAX_BETA_SHAPES = 1e8;

  /** Below this, the incomplete beta function loses digits to the underflow of its factors. */
  private static final double MIN_BETA = 1e-280;

  /** Where Γ has its minimum on the positive axis. */
  private static final double LEAST_GAMMA_AT = 1.4616321449683622;

  private static final Ball PI = Ball.decimal(Math.PI);
  private static final Ball ERF_SLOPE = Ball.of(2 / Math.sqrt(Math.PI), 4 * EPSILON);

  private SpecialFunctions() {}

  static Ball erf(Ball x) {
    return isTiny(x) ? x.times(ERF_SLOPE) : image(Erf::value, x, ERF_ERROR);
  }

  /** Far out it is exp(−x²) times a function that does not underflow. */
  static Ball erfc(Ball x) {
    return lowerEnd(x) > 20 && x.isFinite()
        ? exp(x.times(x).negate())
            .times(image(Erfcx::value, x, ERF_ERROR).widened(Ball.of(Double.MIN_NORMAL)))
        : image(Erfc::value, x, ERF_ERROR).widened(Ball.of(x.isFinite() ? Double.MIN_VALUE : 0));
  }

  /** Returns ln Γ(x), for x &gt; 0. */
  static Ball logGamma(Ball x) {
    if (!(x.x() > x.radius())) {
      return UNDEFINED;
    }
    if (isTiny(x)) {
      return log(x).negate().widened(x);
    }
    // Where the ball holds the minimum, the ends miss a dip of the order of its radius squared.
    double dip = Math.abs(x.value() - LEAST_GAMMA_AT) <= x.error() ? x.error() * x.error() : 0;
    return image(LogGamma::value, x, LOG_GAMMA_ERROR).widened(Ball.of(dip));
  }

  static Ball gamma(Ball x) {
    if (x.isWhole() && x.value() < 20) {
      double n = Math.rint(x.value());
      double factorial = Elementary.GAMMA.apply(Math.max(1, n), 0);
      // Up to 20 the logarithmic derivative is below 3, and x is within two radii of n.
      return n < 1 ? UNDEFINED : Ball.of(factorial, 6 * x.error() * factorial);
    }
    if (x.x() > 0) {
      return exp(logGamma(x));
    }
    return x.isFinite()
        ? PI.over(sinOfPiTimes(x).times(gamma(ONE.minus(x)))).orUndefined()
        : UNDEFINED;
  }

  /** Returns sin(πx). Taking off the nearest whole number first is exact, and keeps its digits. */
  private static Ball sinOfPiTimes(Ball x) {
    double whole = Math.rint(x.value());
    Ball sine = BallFunctions.apply(Elementary.SIN, x.minus(Ball.of(whole)).times(PI), ZERO);
    return whole % 2 == 0 ? sine : sine.negate();
  }

  static Ball binomial(Ball n, Ball k) {
    Ball rest = n.minus(k);
    if (k.isWhole()) {
      double count = Math.rint(k.value());
      if (n.isWhole() && n.value() > -0.5) {
        count = Math.min(count, Math.rint(rest.value()));
      }
      if (count <= 20) {
        Ball product = count < 0 ? ZERO : ONE;
        for (int j = 0; j < count; j++) {
          product = product.times(n.minus(Ball.of(j)));
        }
        return count < 0 ? ZERO : product.over(gamma(Ball.of(count + 1))).orUndefined();
      }
      if (n.value() < 0) {
        return binomial(rest.negate().minus(ONE), k).times(count % 2 == 0 ? 1 : -1);
      }
      if (rest.value() < -1) {
        // Reflection keeps Γ's argument positive: C(n, k) = ± C(k − n − 1, k).
        Ball sine = sinOfPiTimes(n);
        Ball size =
            gamma(n.plus(ONE)).times(gamma(rest.negate())).over(gamma(k.plus(ONE))).orUndefined();
        return size.times(sine)
            .over(Ball.decimal(count % 2 == 0 ? -Math.PI : Math.PI))
            .orUndefined();
      }
    }
    if (n.value() > 1e3 && k.value() > 0 && rest.value() > 0) {
      // The factorials may pass the range even of a ball.
      return exp(
          logGamma(n.plus(ONE)).minus(logGamma(k.plus(ONE))).minus(logGamma(rest.plus(ONE))));
    }
    return gamma(n.plus(ONE)).over(gamma(k.plus(ONE)).times(gamma(rest.plus(ONE)))).orUndefined();
  }

  /** Returns Liₙ(x), for a whole n and x ≤ 1. */
  public static Ball polylogarithm(Ball order, Ball x) {
    if (!order.isWhole() || Math.abs(order.value()) > MAX_POLYLOG_ORDER || x.isUndefined()) {
      return UNDEFINED;
    }
    if (isTiny(x)) {
      return x.widened(x.times(EPSILON));
    }
    int n = (int) Math.rint(order.value());
    Ball value =
        image(t -> Polylogarithm.value(n, t), x, POLYLOG_ERROR, Double.NEGATIVE_INFINITY, 1)
            .widened(Ball.of(Double.MIN_NORMAL));
    return BallFunctions.resolved(value, x.exponent() == 0, x, ZERO);
  }

  /**
   * Returns the regularised incomplete beta function, which rises with x and b and falls with a.
   */
  public static Ball incompleteBeta(Ball x, Ball a, Ball b) {
    if (!(lowerEnd(a) >= Double.MIN_NORMAL
        && lowerEnd(b) >= Double.MIN_NORMAL
        && a.value() + b.value() < MAX_BETA_SHAPES
        && lowerEnd(x) <= 1
        && x.x() >= -x.radius())) {
      return UNDEFINED;
    }
    if (isTiny(x)) {
      Ball logBeta = logGamma(a.plus(ONE)).plus(logGamma(b)).minus(logGamma(a.plus(b)));
      Ball lead = BallFunctions.apply(Elementary.POW, x, a).times(exp(logBeta.negate()));
      return lead.widened(lead.times(EPSILON));
    }
    double low = RegularizedBeta.value(Math.max(0, lowerEnd(x)), upperEnd(a), lowerEnd(b));
    double high = RegularizedBeta.value(Math.min(upperEnd(x), 1), lowerEnd(a), upperEnd(b));
    double share = betaError(a.value(), b.value(), high);
    Ball value = Ball.of((low + high) / 2, Math.abs(high - low) / 2 + share * high + MIN_BETA);
    return BallFunctions.resolved(value, false, x, ZERO);
  }

  /** The relative error grows with the shapes, and with the logarithm of the value. */
  private static double betaError(double a, double b, double value) {
    return EPSILON * (100 + 8 * (a + b) - 8 * Math.log(Math.max(value, MIN_BETA)));
  }
}
