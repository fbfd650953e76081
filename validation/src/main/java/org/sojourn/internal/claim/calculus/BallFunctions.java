package org.sojourn.internal.claim.calculus;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;
import static org.sojourn.core.internal.numerics.ball.Ball.ONE;
import static org.sojourn.core.internal.numerics.ball.Ball.UNDEFINED;
import static org.sojourn.core.internal.numerics.ball.Ball.ZERO;

import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.expression.Elementary;
import org.sojourn.core.internal.numerics.ball.Ball;

/** The elementary functions of balls. */
public final class BallFunctions {
  private static final double TINY = 0x1p-300;

  /** The relative error of the functions of {@link StrictMath}, whose worst is 2.5 last places. */
  private static final double ROUNDING = 4 * EPSILON;

  private BallFunctions() {}

  /** Applies a function. One of a single argument ignores y. */
  public static Ball apply(Elementary function, Ball x, Ball y) {
    if (x.isUndefined() || y.isUndefined()) {
      return UNDEFINED;
    }
    Ball value = value(function, x, y);
    boolean hasRoots =
        switch (function) {
          case LN, LOG, LOG2, LOG10, SIN, COS, TAN, ACOS, LGAMMA, BINOMIAL -> true;
          default -> false;
        };
    return resolved(value, hasRoots, x, y);
  }

  /**
   * Says what a value that may be 0 rests on: an argument that may be 0, or else a root of the
   * function, as in sin(π). Any other such value has underflowed.
   */
  static Ball resolved(Ball value, boolean hasRoots, Ball x, Ball y) {
    double inherited =
        Math.max(x.containsZero() ? x.resolution() : 0, y.containsZero() ? y.resolution() : 0);
    if (inherited > 0) {
      return value.resolvedTo(inherited);
    }
    return hasRoots ? value.remainderOf(ONE) : value;
  }

  private static Ball value(Elementary function, Ball x, Ball y) {
    DoubleUnaryOperator plain = value -> function.apply(value, 0);
    return switch (function) {
      case EXP -> exp(x);
      case EXPM1 -> Math.abs(x.value()) < 1 ? nearIdentity(plain, x) : exp(x).minus(ONE);
      case LN, LOG -> log(x);
      case LOG1P ->
          Math.abs(x.value()) + x.error() < 0.5 ? nearIdentity(plain, x) : log(x.plus(ONE));
      case LOG2 -> log(x).over(log(Ball.of(2))).orUndefined();
      case LOG10 -> log(x).over(log(Ball.of(10))).orUndefined();
      case SQRT -> power(x, Ball.of(0.5));
      case ABS -> x.x() < 0 ? x.negate() : x;
      case SIGN -> x.containsZero() ? Ball.of(0, x.isWhole() ? 0 : 1) : Ball.of(Math.signum(x.x()));
      case FLOOR, CEIL -> x.isWhole() ? Ball.of(Math.rint(x.value())) : wholePart(plain, x);
      case ROUND -> wholePart(plain, x);
      case SIN -> isTiny(x) ? nearIdentity(plain, x) : wave(plain, x);
      case COS -> wave(plain, x);
      case TAN -> value(Elementary.SIN, x, y).over(value(Elementary.COS, x, y)).orUndefined();
      case SINH, COSH -> hyperbolic(function, x);
      case ASIN -> isTiny(x) ? nearIdentity(plain, x) : image(plain, x, ROUNDING, -1, 1);
      case ACOS -> image(plain, x, ROUNDING, -1, 1);
      case ATAN, TANH -> nearIdentity(plain, x);
      case ERF -> SpecialFunctions.erf(x);
      case ERFC -> SpecialFunctions.erfc(x);
      case GAMMA -> SpecialFunctions.gamma(x);
      case FACTORIAL -> SpecialFunctions.gamma(x.plus(ONE));
      case LGAMMA -> SpecialFunctions.logGamma(x);
      case BINOMIAL -> SpecialFunctions.binomial(x, y);
      case POW -> power(x, y);
      case MIN -> larger(x.negate(), y.negate()).negate();
      case MAX -> larger(x, y);
    };
  }

  /**
   * Returns the image of a ball under a function that is monotone across it, and that is computed
   * to the given relative error.
   */
  static Ball image(DoubleUnaryOperator function, Ball x, double relativeError) {
    return image(function, x, relativeError, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Does the same for a function with a domain. The part of the ball outside it is ignored. */
  static Ball image(
      DoubleUnaryOperator function, Ball x, double relativeError, double least, double greatest) {
    if (!(lowerEnd(x) <= greatest && upperEnd(x) >= least)) {
      return UNDEFINED;
    }
    double value = function.applyAsDouble(Math.max(least, Math.min(x.value(), greatest)));
    double spread = 0;
    if (x.radius() > 0) {
      double low = function.applyAsDouble(Math.max(least, lowerEnd(x)));
      double high = function.applyAsDouble(Math.min(upperEnd(x), greatest));
      spread = Math.max(Math.abs(low - value), Math.abs(high - value));
    }
    return Double.isFinite(value)
        ? Ball.of(value, spread + relativeError * (Math.abs(value) + spread))
        : UNDEFINED;
  }

  /** Returns a double that is not above the ball, even if its radius is less than a rounding. */
  static double lowerEnd(Ball x) {
    return x.radius() == 0
        ? x.value()
        : Math.nextDown(Ball.shifted(x.x() - x.radius(), x.exponent()));
  }

  static double upperEnd(Ball x) {
    return -lowerEnd(x.negate());
  }

  /** Whether a function that is x + O(x²) equals x to all digits, although x may underflow. */
  static boolean isTiny(Ball x) {
    return Math.abs(x.value()) + x.error() < TINY;
  }

  private static Ball nearIdentity(DoubleUnaryOperator function, Ball x) {
    return isTiny(x) ? x.widened(x.times(EPSILON)) : image(function, x, ROUNDING);
  }

  /** A sine or cosine changes no faster than its argument. */
  private static Ball wave(DoubleUnaryOperator function, Ball x) {
    double value = function.applyAsDouble(x.value());
    return Ball.of(value, x.error() + 2 * EPSILON * Math.abs(value));
  }

  private static Ball wholePart(DoubleUnaryOperator function, Ball x) {
    if (isTiny(x) && !x.containsZero()) {
      return Ball.of(function.applyAsDouble(Math.copySign(TINY, x.x())));
    }
    return x.exponent() > 0 ? x.widened(ONE) : image(function, x, 0);
  }

  private static Ball hyperbolic(Elementary function, Ball x) {
    Ball up = apply(Elementary.EXPM1, x, x);
    Ball down = apply(Elementary.EXPM1, x.negate(), x);
    return function == Elementary.SINH
        ? up.minus(down).times(0.5)
        : up.plus(down).times(0.5).plus(ONE);
  }

  /** Returns eˣ, or no value if it is beyond a ball. */
  public static Ball exp(Ball x) {
    return x.exp().orUndefined();
  }

  /** Returns ln x, or no value unless x is positive. */
  public static Ball log(Ball x) {
    return x.x() > x.radius() ? x.log() : UNDEFINED;
  }

  /** Returns xʸ, where 0⁰ is 1 as in a power series. */
  public static Ball power(Ball x, Ball y) {
    if (x.isUndefined() || y.isUndefined()) {
      return UNDEFINED;
    }
    if (y.isWhole() && y.error() < 1e-12 && Math.abs(y.value()) <= 64) {
      double n = Math.rint(y.value());
      Ball power = n < 0 ? x.pow(-n).reciprocal().orUndefined() : x.pow(n);
      // A positive base has a power for every y in the ball, not only for the whole number.
      boolean varies = y.radius() > 0 && x.isFinite() && x.x() > x.radius();
      return varies ? power.widened(power.times(log(x)).times(3 * y.error())) : power;
    }
    if (x.containsZero()) {
      if (!(y.x() > y.radius())) {
        return UNDEFINED;
      }
      return x.isZero() ? ZERO : ZERO.widened(exp(y.times(log(x.width().times(2)))).times(2));
    }
    if (x.x() > 0) {
      return exp(y.times(log(x)));
    }
    if (!y.isWhole()) {
      return UNDEFINED;
    }
    Ball size = power(x.negate(), y);
    return Math.rint(y.value()) % 2 == 0 ? size : size.negate();
  }

  private static Ball larger(Ball x, Ball y) {
    Ball difference = x.minus(y);
    Ball larger = difference.x() < 0 ? y : x;
    return difference.containsZero() ? larger.widened(difference.width()) : larger;
  }
}
