package org.sojourn.internal.exact.queue;

import org.sojourn.core.internal.numerics.Approximation;
import org.sojourn.core.internal.numerics.Magnitude;

/**
 * The complex numbers within {@code radius} of {@code x + iy}, all times 2^{@code scale}.
 *
 * <p>Every operation returns a ball that holds the true result, rounding included, so a formula
 * yields its own error bound. The separate scale puts an end to overflow: the weight aᶜ/c! of five
 * thousand servers and the hundredth moment of a time in nanoseconds are ordinary values.
 */
record Ball(double x, double y, double radius, long scale) {
  static final Ball ZERO = new Ball(0, 0, 0, 0);
  static final Ball ONE = new Ball(1, 0, 0, 0);

  /** The result of a method that failed. It spreads through every operation. */
  static final Ball UNKNOWN = new Ball(Double.NaN, 0, Double.NaN, 0);

  /** The largest relative error of one rounding. */
  static final double ROUNDING = 0x1p-53;

  private static final double LOG_2 = Math.log(2);
  private static final double WIDEST_EXPONENT = 1e15;

  /** Returns a number without error. */
  static Ball of(double value) {
    return normal(value, 0, 0, 0);
  }

  static Ball of(Approximation number) {
    return normal(number.value(), 0, number.error(), 0);
  }

  static Ball of(Magnitude number) {
    double fraction = number.fraction();
    return normal(fraction, 0, fraction * number.relativeError(), (long) number.exponent());
  }

  /** Returns a number that has been rounded up to twice, as a typed rate that became a mean. */
  static Ball rounded(double value) {
    return of(value).blurred(2 * ROUNDING);
  }

  /** Returns x + iy, each part having been rounded a few times. */
  static Ball complex(double x, double y) {
    return normal(x, y, 0, 0).blurred(3 * ROUNDING);
  }

  /** Keeps the parts near enough to 1 that their products neither overflow nor underflow. */
  private static Ball normal(double x, double y, double radius, long scale) {
    double size = Math.abs(x) + Math.abs(y) + radius;
    if ((size > 0x1p-200 && size < 0x1p200) || size == 0 || !Double.isFinite(size)) {
      return new Ball(x, y, radius, size == 0 ? 0 : scale);
    }
    int shift = -Math.getExponent(size);
    return new Ball(
        Math.scalb(x, shift), Math.scalb(y, shift), Math.scalb(radius, shift), scale - shift);
  }

  private static Ball withRounding(double x, double y, double radius, long scale) {
    return normal(x, y, radius + ROUNDING * (y == 0 ? Math.abs(x) : 4 * modulus(x, y)), scale);
  }

  private static double modulus(double x, double y) {
    return y == 0 ? Math.abs(x) : Math.sqrt(x * x + y * y);
  }

  private static double scaled(double value, long by) {
    return by == 0 ? value : Math.scalb(value, (int) Math.max(-4_000, Math.min(4_000, by)));
  }

  /** Returns the real part of the centre, which may overflow or underflow. */
  double value() {
    return scaled(x, scale);
  }

  /** Returns the radius, which may overflow or underflow. */
  double error() {
    return scaled(radius, scale);
  }

  /** Returns the modulus of the centre, which may overflow or underflow. */
  double size() {
    return scaled(modulus(x, y), scale);
  }

  double relativeError() {
    return radius == 0 ? 0 : radius / modulus(x, y);
  }

  /** Returns the real part, which must not be negative. */
  Magnitude magnitude() {
    return Magnitude.of(new Approximation(x, radius)).times(new Magnitude(1, (double) scale, 0));
  }

  Approximation approximation() {
    return new Approximation(value(), error());
  }

  /** Returns the greatest modulus in the ball, as a number without error. */
  Ball bound() {
    return normal(modulus(x, y) + radius, 0, 0, scale);
  }

  /** Returns the logarithm of the greatest modulus in the ball. */
  double logOfBound() {
    return Math.log(modulus(x, y) + radius) + (double) scale * LOG_2;
  }

  boolean isZero() {
    return x == 0 && y == 0 && radius == 0;
  }

  /** Whether this is too small beside a sum to change it. */
  boolean isNegligibleBeside(Ball sum) {
    return isZero()
        || scaled(modulus(x, y), scale - sum.scale) < ROUNDING / 64 * modulus(sum.x, sum.y);
  }

  /** Returns whichever of two balls around one number has the smaller relative error. */
  Ball orIfTighter(Ball other) {
    return relativeError() <= other.relativeError() ? this : other;
  }

  Ball real() {
    return normal(x, 0, radius, scale);
  }

  Ball centre() {
    return normal(x, y, 0, scale);
  }

  /** Returns this with more relative error. */
  Ball blurred(double share) {
    return normal(x, y, radius + share * modulus(x, y), scale);
  }

  /** Returns this, allowing for a remainder that is at most as large as the given ball. */
  Ball widened(Ball remainder) {
    double most = modulus(remainder.x, remainder.y) + remainder.radius;
    return plus(normal(0, 0, most, remainder.scale));
  }

  Ball negate() {
    return new Ball(-x, -y, radius, scale);
  }

  Ball plus(Ball other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (scale < other.scale) {
      return other.plus(this);
    }
    long shift = other.scale - scale;
    double u = scaled(other.x, shift);
    double v = scaled(other.y, shift);
    // A sum is never wrong by more than either term, so a long negligible tail adds no error.
    double smaller = Math.min(Math.abs(x) + Math.abs(y), Math.abs(u) + Math.abs(v));
    double rounding = Math.min(ROUNDING * (Math.abs(x + u) + Math.abs(y + v)), smaller);
    return normal(x + u, y + v, radius + scaled(other.radius, shift) + rounding, scale);
  }

  Ball plus(double term) {
    return plus(of(term));
  }

  Ball minus(Ball other) {
    return plus(other.negate());
  }

  /** Returns 1 minus this. */
  Ball complement() {
    return ONE.minus(this);
  }

  Ball times(Ball other) {
    return withRounding(
        x * other.x - y * other.y,
        x * other.y + y * other.x,
        modulus(x, y) * other.radius + radius * (modulus(other.x, other.y) + other.radius),
        scale + other.scale);
  }

  Ball times(double factor) {
    return times(of(factor));
  }

  Ball squared() {
    return times(this);
  }

  Ball over(Ball other) {
    if (other.y != 0) {
      return times(other.reciprocal());
    }
    double size = Math.abs(other.x);
    double spread =
        (radius + modulus(x, y) / size * other.radius) / Math.max(0, size - other.radius);
    return withRounding(x / other.x, y / other.x, spread, scale - other.scale);
  }

  Ball over(double divisor) {
    return over(of(divisor));
  }

  Ball reciprocal() {
    if (y == 0) {
      return ONE.over(this);
    }
    double square = x * x + y * y;
    double size = Math.sqrt(square);
    return withRounding(
        x / square, -y / square, radius / (size * Math.max(0, size - radius)), -scale);
  }

  /** Returns this to a whole power, 0 or more. */
  Ball pow(double power) {
    Ball result = ONE;
    Ball square = this;
    for (double rest = power; rest > 0; rest = Math.floor(rest / 2)) {
      if (square.scale < -WIDEST_EXPONENT) {
        return ZERO.widened(square);
      }
      result = rest % 2 == 1 ? result.times(square) : result;
      square = square.squared();
    }
    return result;
  }

  /** Returns 1 + x + … + x^(terms − 1) by doubling, which is as accurate at x = 1 as elsewhere. */
  Ball geometricSum(int terms) {
    if (terms == 0) {
      return ZERO;
    }
    return terms % 2 == 1
        ? times(geometricSum(terms - 1)).plus(ONE)
        : plus(ONE).times(squared().geometricSum(terms / 2));
  }

  Ball exp() {
    double real = value();
    if (real < -WIDEST_EXPONENT) {
      return new Ball(0, 0, 1, (long) -WIDEST_EXPONENT);
    }
    double twos = Math.abs(real) < 100 ? 0 : Math.rint(real / LOG_2);
    double size = Math.exp(real - twos * LOG_2);
    double spread = size * (Math.expm1(error()) + ROUNDING * (4 + 2 * Math.abs(twos)));
    double angle = scaled(y, scale);
    return normal(size * Math.cos(angle), size * Math.sin(angle), spread, (long) twos);
  }

  /** Returns exp(this) − 1, with full relative accuracy near 0. */
  Ball expm1() {
    if (!(size() < 0.5)) {
      return exp().plus(-1);
    }
    if (size() < ROUNDING && error() < ROUNDING) {
      return widened(squared());
    }
    double lessOne = Math.expm1(value());
    double angle = scaled(y, scale);
    double sine = Math.sin(angle / 2);
    return normal(
        lessOne * Math.cos(angle) - 2 * sine * sine,
        (1 + lessOne) * Math.sin(angle),
        (1 + lessOne) * Math.expm1(error()) + 8 * ROUNDING * size(),
        0);
  }

  Ball log() {
    double size = modulus(x, y);
    double real = Math.log(size);
    double angle = Math.atan2(y, x);
    double rounding = ROUNDING * (2 + 3 * (Math.abs(real) + Math.abs(angle) + Math.abs(scale)));
    return normal(real + (double) scale * LOG_2, angle, rounding - Math.log1p(-radius / size), 0);
  }

  /** Returns log(1 + this), with full relative accuracy near 0. */
  Ball log1p() {
    if (!(size() < 0.5)) {
      return plus(ONE).log();
    }
    if (size() < ROUNDING && error() < ROUNDING) {
      return widened(squared());
    }
    double u = value();
    double v = scaled(y, scale);
    return normal(
        v == 0 ? Math.log1p(u) : Math.log1p(u * (2 + u) + v * v) / 2,
        Math.atan2(v, 1 + u),
        (v == 0 ? 3 : 12) * ROUNDING * size() - Math.log1p(-error() / modulus(1 + u, v)),
        0);
  }

  /** Returns x(x + 1)…(x + factors − 1). */
  static Ball rising(double x, int factors) {
    Ball product = ONE;
    for (int i = 0; i < factors; i++) {
      product = product.times(x + i);
    }
    return product;
  }

  static Ball factorial(int n) {
    return rising(1, n);
  }

  /** Returns rate/(rate + s), the transform of an exponential time whose rate this is. */
  Ball phaseTransform(Ball s) {
    return s.over(this).plus(ONE).reciprocal();
  }
}
