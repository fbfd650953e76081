package org.sojourn.core.internal.numerics.ball;

import static org.sojourn.core.internal.numerics.ball.Ball.ROUNDING;

/**
 * The exponential and the logarithm of a {@link Ball}. Java's functions are within one last place,
 * which is two roundings. On the real axis {@code exp} and {@code log} are the same on every
 * machine, so that a search which follows them is too.
 */
final class BallExponentials {
  static final double LN_2 = 0.6931471805599453;

  /** ln 2 less {@link #LN_2}. */
  private static final double LN_2_REST = 2.3190468138462996e-17;

  /** Up to this, e^x needs no exponent of its own. */
  private static final double MAX_PLAIN_POWER = 250;

  /** Up to this, a double tells which power of 2 is nearest to e^x. */
  private static final double MAX_POWER = 1e15;

  /** Beyond this error of x, the relative error of e^x overflows. */
  private static final double MAX_ERROR = 700;

  private BallExponentials() {}

  /** Uses |e^(z + d) − e^z| ≤ |e^z|(e^|d| − 1). */
  static Ball exp(Ball z) {
    if (z.isZero() || (!z.isFinite() && !z.isUndefined())) {
      return Ball.of(Math.exp(z.x()));
    }
    double real = z.value();
    double error = z.error();
    if (real < -MAX_POWER || error > MAX_ERROR) {
      double greatest = z.x() == Double.NEGATIVE_INFINITY ? real : upperEnd(z);
      if (greatest < 0) {
        return Ball.ZERO.widened(exp(Ball.of(Math.max(greatest, -MAX_POWER))));
      }
    }
    if (Math.abs(real) > MAX_POWER) {
      return exp(Ball.of(Math.copySign(MAX_POWER, real))).blurred(Double.POSITIVE_INFINITY);
    }
    // Taking off twos · ln 2 in two parts leaves less than 1, and costs two roundings at most.
    double twos = Math.abs(real) < MAX_PLAIN_POWER ? 0 : Math.rint(real / LN_2);
    double rest = twos == 0 ? real : Math.fma(-twos, LN_2, real) - twos * LN_2_REST;
    double size = z.y() == 0 ? StrictMath.exp(rest) : Math.exp(rest);
    double spread = error < 1e-6 ? 1.000001 * error : StrictMath.expm1(error);
    if (z.y() == 0) {
      return Ball.normal(size, 0, size * (spread + 4 * ROUNDING), (long) twos);
    }
    // The cosine or sine, and the product with it, are three roundings more.
    double angle = Ball.shifted(z.y(), z.exponent());
    return Ball.normal(
        size * Math.cos(angle),
        size * Math.sin(angle),
        size * (spread + (twos == 0 ? 5 : 7) * ROUNDING),
        (long) twos);
  }

  private static double upperEnd(Ball z) {
    return Math.nextUp(Ball.shifted(z.x() + z.radius(), z.exponent()));
  }

  /** Near 0 the real part is (e^x − 1)·cos y − 2·sin²(y/2), whose terms are of the size of z. */
  static Ball expm1(Ball z) {
    if (!(z.size() < 0.5)) {
      return exp(z).plus(-1);
    }
    if (isTiny(z)) {
      return z.widened(z.squared());
    }
    double lessOne = Math.expm1(z.value());
    double angle = Ball.shifted(z.y(), z.exponent());
    double sine = Math.sin(angle / 2);
    // Either part takes a function, a sine or cosine, a product and a sum: six roundings of a
    // number that is at most 1.3 times |z|.
    return Ball.normal(
        lessOne * Math.cos(angle) - 2 * sine * sine,
        (1 + lessOne) * Math.sin(angle),
        (1 + lessOne) * Math.expm1(z.error()) + 8 * ROUNDING * z.size(),
        0);
  }

  /** Uses |log(z + d) − log z| ≤ |d|/(|z| − |d|). */
  static Ball log(Ball z) {
    double size = z.modulus();
    double real =
        (z.y() == 0 ? StrictMath.log(size) : Math.log(size)) + (double) z.exponent() * LN_2;
    double spread = z.radius() / Math.max(0, size - z.radius());
    if (Double.isInfinite(real)) {
      return Ball.normal(real, 0, spread, 0);
    }
    // The real part takes the logarithm, or ln 2 and its product, and a sum. Off the axis the
    // modulus has two roundings, and the angle is within two last places.
    double angle = z.y() == 0 && z.x() > 0 ? 0 : Math.atan2(z.y(), z.x());
    double roundings = 4 * (Math.abs(real) + Math.abs(angle)) + (z.y() == 0 ? 0 : 2);
    return Ball.normal(real, angle, spread + roundings * ROUNDING, 0);
  }

  /** Near 0 the real part is log1p(x(2 + x) + y²)/2, whose terms are of the size of z. */
  static Ball log1p(Ball z) {
    if (!(z.size() < 0.5)) {
      return log(z.plus(Ball.ONE));
    }
    if (isTiny(z)) {
      return z.widened(z.squared());
    }
    double u = z.value();
    double v = Ball.shifted(z.y(), z.exponent());
    double spread = -Math.log1p(-z.error() / Math.sqrt((1 + u) * (1 + u) + v * v));
    // The result is at most 1.4 times |z|. Off the axis the three roundings of the argument are
    // magnified, since 1 + z may be as small as 1/2.
    return Ball.normal(
        v == 0 ? Math.log1p(u) : Math.log1p(u * (2 + u) + v * v) / 2,
        Math.atan2(v, 1 + u),
        (v == 0 ? 3 : 12) * ROUNDING * z.size() + spread,
        0);
  }

  /** Whether a function that is z + O(z²) equals z to all digits, although z may underflow. */
  private static boolean isTiny(Ball z) {
    return z.size() < ROUNDING && z.error() < ROUNDING;
  }
}
