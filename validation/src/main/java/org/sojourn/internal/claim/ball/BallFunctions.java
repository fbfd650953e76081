package org.sojourn.internal.claim.ball;

import static org.sojourn.internal.claim.ball.Ball.EPSILON;
import static org.sojourn.internal.claim.ball.Ball.ONE;
import static org.sojourn.internal.claim.ball.Ball.UNDEFINED;
import static org.sojourn.internal.claim.ball.Ball.ZERO;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;
import org.sojourn.core.internal.expression.Elementary;

/** The elementary functions of balls. */
public final class BallFunctions {
  private static final double LN_2 = 0.6931471805599453;
  private static final double TINY = 0x1p-300;

  private BallFunctions() {}

  /** Applies a function. One of a single argument ignores y. */
  public static Ball apply(Elementary function, Ball x, Ball y) {
    if (x.isUndefined() || y.isUndefined()) {
      return UNDEFINED;
    }
    DoubleUnaryOperator plain = value -> function.apply(value, 0);
    return switch (function) {
      case EXP -> exp(x);
      case EXPM1 -> Math.abs(x.value()) < 1 ? nearIdentity(plain, x) : exp(x).minus(ONE);
      case LN, LOG -> log(x);
      case LOG1P -> Math.abs(x.value()) < 0.5 ? nearIdentity(plain, x) : log(x.plus(ONE));
      case LOG2 -> log(x).dividedBy(log(Ball.exact(2)));
      case LOG10 -> log(x).dividedBy(log(Ball.exact(10)));
      case SQRT -> power(x, Ball.exact(0.5));
      case ABS -> x.middle() < 0 ? x.negated() : x;
      case SIGN ->
          x.containsZero() ? Ball.of(0, x.isWhole() ? 0 : 1) : Ball.exact(Math.signum(x.middle()));
      case FLOOR, CEIL -> x.isWhole() ? Ball.exact(Math.rint(x.value())) : image(plain, x, 0);
      case ROUND -> image(plain, x, 0);
      case SIN, COS -> Ball.of(plain.applyAsDouble(x.value()), x.error() + EPSILON);
      case TAN -> apply(Elementary.SIN, x, y).dividedBy(apply(Elementary.COS, x, y));
      case SINH, COSH -> hyperbolic(function, x);
      case ASIN, ACOS, ATAN, TANH -> image(plain, x, 4 * EPSILON);
      case ERF, ERFC -> image(plain, x, 1e-12);
      case GAMMA -> gamma(x);
      case FACTORIAL -> gamma(x.plus(ONE));
      case LGAMMA -> logGamma(x);
      case BINOMIAL -> binomial(x, y);
      case POW -> power(x, y);
      case MIN -> larger(x.negated(), y.negated()).negated();
      case MAX -> larger(x, y);
    };
  }

  /**
   * Returns the image of a ball under a function that is monotone across it, and that is computed
   * to the given relative error. An end of the ball outside the function's domain is ignored.
   */
  public static Ball image(DoubleUnaryOperator function, Ball x, double relativeError) {
    if (x.isUndefined()) {
      return UNDEFINED;
    }
    double value = function.applyAsDouble(x.value());
    double spread = 0;
    for (int side = -1; side <= 1 && x.error() > 0; side += 2) {
      double change = function.applyAsDouble(x.value() + 2 * side * x.error()) - value;
      spread = Double.isNaN(change) ? spread : Math.max(spread, Math.abs(change));
    }
    double underflow = relativeError > 0 ? Double.MIN_NORMAL : 0;
    return Double.isFinite(value)
        ? Ball.of(value, spread + relativeError * Math.abs(value) + underflow)
        : UNDEFINED;
  }

  private static Ball nearIdentity(DoubleUnaryOperator function, Ball x) {
    return Math.abs(x.value()) + x.error() < TINY
        ? x.widened(x.times(EPSILON))
        : image(function, x, 2 * EPSILON);
  }

  private static Ball hyperbolic(Elementary function, Ball x) {
    Ball up = apply(Elementary.EXPM1, x, x);
    Ball down = apply(Elementary.EXPM1, x.negated(), x);
    return function == Elementary.SINH
        ? up.minus(down).times(0.5)
        : up.plus(down).times(0.5).plus(ONE);
  }

  /** Returns eˣ. */
  public static Ball exp(Ball x) {
    if (!x.isFinite() || x.isZero()) {
      return Ball.exact(StrictMath.exp(x.middle()));
    }
    double value = x.value();
    if (Math.abs(value) > Ball.LARGEST_EXPONENT * LN_2) {
      return x.middle() + 2 * x.radius() < 0
          ? Ball.scaled(0, 1, -Ball.LARGEST_EXPONENT)
          : UNDEFINED;
    }
    long twos = Math.abs(value) < 250 ? 0 : Math.round(value / LN_2);
    double middle = StrictMath.exp(value - (double) twos * LN_2);
    double error = x.error() < 1e-6 ? 1.000001 * x.error() : StrictMath.expm1(x.error());
    return Ball.scaled(middle, middle * (error + (2.0 + (double) Math.abs(twos)) * EPSILON), twos);
  }

  /** Returns ln x. */
  public static Ball log(Ball x) {
    if (!(x.middle() > x.radius())) {
      return UNDEFINED;
    }
    double value = StrictMath.log(x.middle()) + x.exponent() * LN_2;
    return Ball.of(value, x.radius() / (x.middle() - x.radius()) + 2 * EPSILON * Math.abs(value));
  }

  /** Returns xʸ, where 0⁰ is 1 as in a power series. */
  public static Ball power(Ball x, Ball y) {
    if (x.isUndefined() || y.isUndefined()) {
      return UNDEFINED;
    }
    if (y.isWhole() && y.error() < 1e-12 && Math.abs(y.value()) <= 64) {
      return power(x, (int) Math.rint(y.value()));
    }
    if (x.containsZero()) {
      if (!(y.middle() > y.radius())) {
        return UNDEFINED;
      }
      return x.isZero() ? ZERO : ZERO.widened(exp(y.times(log(x.width().times(2)))));
    }
    if (x.middle() > 0) {
      return exp(y.times(log(x)));
    }
    if (!y.isWhole()) {
      return UNDEFINED;
    }
    Ball size = power(x.negated(), y);
    return Math.rint(y.value()) % 2 == 0 ? size : size.negated();
  }

  private static Ball power(Ball x, int n) {
    if (n <= 1) {
      return n < 0 ? ONE.dividedBy(power(x, -n)) : n == 0 ? ONE : x;
    }
    Ball root = power(x, n / 2);
    return n % 2 == 0 ? root.times(root) : root.times(root).times(x);
  }

  private static Ball larger(Ball x, Ball y) {
    Ball difference = x.minus(y);
    Ball larger = difference.middle() < 0 ? y : x;
    return difference.containsZero() ? larger.widened(difference.width()) : larger;
  }

  private static Ball logGamma(Ball x) {
    return image(Gamma::logGamma, x, 8 * EPSILON).widened(Ball.exact(32 * EPSILON));
  }

  private static Ball gamma(Ball x) {
    if (x.isWhole() && x.value() < 20) {
      double n = Math.rint(x.value());
      return n < 1 ? UNDEFINED : Ball.exact(Elementary.GAMMA.apply(n, 0));
    }
    return x.value() > 0 ? exp(logGamma(x)) : image(Gamma::gamma, x, 1e-12);
  }

  private static Ball binomial(Ball n, Ball k) {
    Ball rest = n.minus(k);
    if (k.isWhole()) {
      double count = Math.rint(k.value());
      if (n.isWhole() && n.value() > -0.5) {
        count = Math.min(count, Math.rint(rest.value()));
      }
      if (count <= 20) {
        Ball product = count < 0 ? ZERO : ONE;
        for (int j = 0; j < count; j++) {
          product = product.times(n.minus(Ball.exact(j)));
        }
        return count < 0 ? ZERO : product.dividedBy(gamma(Ball.exact(count + 1)));
      }
      if (n.value() < 0) {
        return binomial(rest.negated().minus(ONE), k).times(count % 2 == 0 ? 1 : -1);
      }
      if (rest.value() < -1) {
        // Reflection keeps Γ's argument positive: C(n, k) = ± C(k − n − 1, k).
        Ball sine = apply(Elementary.SIN, n.times(Ball.decimal(Math.PI)), ZERO);
        Ball size = gamma(n.plus(ONE)).times(gamma(rest.negated())).dividedBy(gamma(k.plus(ONE)));
        return size.times(sine).dividedBy(Ball.decimal(count % 2 == 0 ? -Math.PI : Math.PI));
      }
    }
    return gamma(n.plus(ONE)).dividedBy(gamma(k.plus(ONE)).times(gamma(rest.plus(ONE))));
  }
}
