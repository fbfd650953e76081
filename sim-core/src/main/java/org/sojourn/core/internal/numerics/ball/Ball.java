package org.sojourn.core.internal.numerics.ball;

/**
 * The complex numbers within {@code radius} of {@code x + iy}, all times 2^{@code exponent}.
 *
 * <p>Every operation returns a ball that holds the true result, rounding included, so a formula
 * yields its own error bound, and cancellation shows as a wide ball, not as a wrong value. Only the
 * rounding of the radius itself is ignored. The exponent is 0 for everyday sizes; beyond them it
 * lets ρⁿ/n! be evaluated as written, where doubles would give ∞/∞.
 *
 * <p>An infinite centre with radius 0 is truly infinite. A ball with an infinite radius keeps its
 * centre as a hint of its size, but {@link #isUndefined is undefined}.
 *
 * @param terms the size of the largest term that was added to make this real number, in radii; 0 if
 *     it is not a sum. It tells a 0 that is left when known terms cancel from a number that is only
 *     too small to be seen. A float fits in the object's padding, and so costs no memory.
 */
public record Ball(double x, double y, double radius, long exponent, float terms) {
  public static final Ball ZERO = new Ball(0, 0, 0, 0, 0);
  public static final Ball ONE = new Ball(1, 0, 0, 0, 0);

  /** No value, as of 0/0 or of a method that failed. Every operation passes it on. */
  public static final Ball UNDEFINED = new Ball(Double.NaN, 0, Double.NaN, 0, 0);

  /** The largest relative error of one rounding. */
  public static final double ROUNDING = 0x1p-53;

  /** The sum of two such exponents still fits a long. */
  public static final long MAX_EXPONENT = 1L << 60;

  /** Parts within 2^±400 need no exponent: their products and squares fit a double. */
  private static final int PLAIN_EXPONENT = 400;

  /** Beside an exponent this large the parts hardly count, and need not be brought near 1. */
  private static final int FAR_EXPONENT = 5 * PLAIN_EXPONENT;

  private static final double MAX_PLAIN = Math.scalb(1.0, PLAIN_EXPONENT);
  private static final double MIN_PLAIN = 1 / MAX_PLAIN;

  /** Beyond this radius, a sum is measured against its last terms and not against earlier ones. */
  private static final double COARSE = 1e-6;

  /** Terms more than this many times the radius tell no more, and are kept from overflowing. */
  private static final double FINEST = 1e20;

  /** Returns a number without error. An infinite one is truly infinite, not an overflow. */
  public static Ball of(double value) {
    return value == 0 ? ZERO : normal(value, 0, 0, 0);
  }

  /** Returns a number with a bound on its absolute error, or no value if that is not finite. */
  public static Ball of(double value, double error) {
    return Double.isInfinite(value) ? of(value) : scaled(value, error, 0);
  }

  public static Ball of(Approximation number) {
    return normal(number.value(), 0, number.error(), 0);
  }

  /** Returns (centre ± radius) · 2^exponent, or no value if the radius is not finite. */
  public static Ball scaled(double centre, double radius, long exponent) {
    return normal(centre, 0, radius, exponent).orUndefined();
  }

  /** Returns a number that was written in decimals, and so was rounded unless it is short. */
  public static Ball decimal(double value) {
    double eighths = 8 * value;
    boolean exact = eighths == Math.rint(eighths) && Math.abs(value) < 1e15;
    return of(value, exact ? 0 : Math.max(2 * ROUNDING * Math.abs(value), Double.MIN_VALUE));
  }

  /** Returns a number that has been rounded up to twice, as a typed rate that became a mean. */
  public static Ball rounded(double value) {
    return of(value).blurred(2 * ROUNDING);
  }

  /** Returns x + iy, each part having been rounded up to three times. */
  public static Ball complex(double x, double y) {
    return normal(x, y, 0, 0).blurred(3 * ROUNDING);
  }

  /** Returns x(x + 1)…(x + factors − 1). */
  public static Ball rising(double x, int factors) {
    Ball product = ONE;
    for (int i = 0; i < factors; i++) {
      product = product.times(x + i);
    }
    return product;
  }

  public static Ball factorial(int n) {
    return rising(1, n);
  }

  static Ball normal(double x, double y, double radius, long exponent) {
    return normal(x, y, radius, exponent, 0);
  }

  /** Gives the ball exponent 0 if it can have it, and parts within 2^±400 in any case. */
  private static Ball normal(double x, double y, double radius, long exponent, float terms) {
    double size = Math.abs(x) + Math.abs(y) + radius;
    return (exponent == 0 || isFar(exponent)) && isPlain(size)
        ? new Ball(x, y, radius, exponent, terms)
        : rescaled(x, y, radius, exponent, terms);
  }

  private static boolean isPlain(double size) {
    return size > MIN_PLAIN && size < MAX_PLAIN;
  }

  private static boolean isFar(long exponent) {
    return Math.abs(exponent) > FAR_EXPONENT && Math.abs(exponent) < MAX_EXPONENT;
  }

  private static Ball rescaled(double x, double y, double error, long exponent, float terms) {
    boolean isBounded = Double.isFinite(error);
    double radius = isBounded ? error : Double.POSITIVE_INFINITY;
    double size = Math.max(Math.max(Math.abs(x), Math.abs(y)), isBounded ? radius : 0);
    if (size == 0 || !Double.isFinite(size)) {
      return Double.isNaN(size) ? UNDEFINED : new Ball(x + 0.0, 0, isBounded ? 0 : radius, 0, 0);
    }
    long total = exponent + Math.getExponent(size);
    if (Math.abs(total) > MAX_EXPONENT) {
      // Each of the three parts is below 2^(total + 1), so their sum is below 3 · 2^−MAX_EXPONENT.
      return total < 0 && isBounded ? new Ball(0, 0, 3, -MAX_EXPONENT, 0) : UNDEFINED;
    }
    long kept = Math.abs(total) < PLAIN_EXPONENT ? 0 : total;
    long by = exponent - kept;
    return new Ball(shifted(x, by), shifted(y, by), shifted(radius, by), kept, terms);
  }

  /** Returns value · 2^by. */
  public static double shifted(double value, long by) {
    if (Math.abs(by) < Double.MAX_EXPONENT) {
      return by == 0 ? value : value * Double.longBitsToDouble((by + Double.MAX_EXPONENT) << 52);
    }
    // Multiplying through an underflow is slow. All doubles lie from 2^−1074 to 2^1024.
    return by + Math.getExponent(value) < -1_076 && Double.isFinite(value)
        ? 0 * value
        : Math.scalb(value, (int) Math.max(-2_100, Math.min(by, 2_100)));
  }

  /** Returns |x + iy|, without the exponent. */
  double modulus() {
    return y == 0 ? Math.abs(x) : Math.sqrt(x * x + y * y);
  }

  /** Returns the real part of the centre, which may overflow or underflow. */
  public double value() {
    return shifted(x, exponent);
  }

  /** Returns the radius, which may overflow or underflow. */
  public double error() {
    return shifted(radius, exponent);
  }

  /** Returns the modulus of the centre, which may overflow or underflow. */
  public double size() {
    return shifted(modulus(), exponent);
  }

  public double relativeError() {
    return radius == 0 ? 0 : radius / modulus();
  }

  public Approximation approximation() {
    return new Approximation(value(), error());
  }

  /** Returns the logarithm of the modulus of the centre. */
  public double logOfSize() {
    return Math.log(modulus()) + (double) exponent * BallExponentials.LN_2;
  }

  /** Returns the logarithm of the greatest modulus in the ball. */
  public double logOfBound() {
    return bound().logOfSize();
  }

  /** Returns the real part of this centre over the other's, as a plain number. */
  public double ratioTo(Ball other) {
    return shifted(x / other.x, exponent - other.exponent);
  }

  /** Whether this centre has a larger modulus than the other's. */
  public boolean exceeds(Ball other) {
    return shifted(modulus() / other.modulus(), exponent - other.exponent) > 1;
  }

  /** Whether this is too small beside a sum to change it. */
  public boolean isNegligibleBeside(Ball sum) {
    return isZero() || shifted(modulus(), exponent - sum.exponent) < ROUNDING / 64 * sum.modulus();
  }

  /** Whether there is no value, or no bound on its error. */
  public boolean isUndefined() {
    return !Double.isFinite(radius);
  }

  public boolean isFinite() {
    return Double.isFinite(x) && !isUndefined();
  }

  /** Whether this is 0 without error. */
  public boolean isZero() {
    return x == 0 && y == 0 && radius == 0;
  }

  /** Whether this has a value, and that may be 0. */
  public boolean containsZero() {
    return Math.abs(x) <= radius && modulus() <= radius && !isUndefined();
  }

  /** Whether this may be 0 only because it is too small for its error: nothing cancelled in it. */
  public boolean isOnlyBounded() {
    return Double.isInfinite(resolution());
  }

  /** Whether this real number is whole but for rounding, as 0.3/0.1 is. */
  public boolean isWhole() {
    if (containsZero()) {
      return error() < COARSE && !isOnlyBounded();
    }
    double value = value();
    return value != 0 && Math.abs(value - Math.rint(value)) <= error() && error() < COARSE;
  }

  /**
   * Returns the radius as a share of this number, or of the terms that cancelled to make it. It is
   * infinite for a number of which only a bound is known.
   */
  public double resolution() {
    return radius == 0 ? 0 : radius / knownSize();
  }

  /** Returns the largest size that is known to have gone into this, in the unit of the centre. */
  public double knownSize() {
    return larger(terms * radius, sizeIfNonzero());
  }

  private double sizeIfNonzero() {
    return containsZero() ? 0 : Math.abs(x) + Math.abs(y);
  }

  /** Spares the inner loops the care that {@link Math#max} takes over NaN and −0. */
  private static double larger(double a, double b) {
    return a > b ? a : b;
  }

  /** Returns this, as what is left of terms of the given size. */
  public Ball remainderOf(Ball size) {
    return withTerms(Math.max(terms * radius, shifted(size.knownSize(), size.exponent - exponent)));
  }

  /** Returns this, with the given {@link #resolution} if it may be 0. */
  public Ball resolvedTo(double share) {
    return containsZero() ? withTerms(radius / share) : this;
  }

  private Ball withTerms(double size) {
    return radius > 0 && size >= 0 ? new Ball(x, y, radius, exponent, inRadii(size, radius)) : this;
  }

  private static float inRadii(double size, double radius) {
    double radii = size > 0 && radius > 0 ? larger(size / radius, Float.MIN_NORMAL) : 0;
    return (float) (radii < FINEST ? radii : FINEST);
  }

  /** Returns this, but without a centre if its error has no bound. */
  public Ball orUndefined() {
    return isUndefined() ? UNDEFINED : this;
  }

  /** Returns whichever of two balls around one number has the smaller relative error. */
  public Ball orIfTighter(Ball other) {
    return relativeError() <= other.relativeError() ? this : other;
  }

  public Ball real() {
    return normal(x, 0, radius, exponent);
  }

  /** Returns the centre as a number without error. */
  public Ball centre() {
    return normal(x, y, 0, exponent);
  }

  /** Returns the modulus of the centre as a number without error. */
  public Ball absoluteCentre() {
    return normal(modulus(), 0, 0, exponent);
  }

  /** Returns the radius as a number without error. */
  public Ball width() {
    return normal(radius, 0, 0, exponent);
  }

  /** Returns the greatest modulus in the ball as a number without error. */
  public Ball bound() {
    return normal(modulus() + radius, 0, 0, exponent);
  }

  /** Returns this with more relative error. */
  public Ball blurred(double share) {
    return isZero() ? this : normal(x, y, radius + share * modulus(), exponent);
  }

  /** Returns this, allowing for a remainder that is at most as large as the given ball. */
  public Ball widened(Ball remainder) {
    return plus(scaled(0, remainder.modulus() + remainder.radius, remainder.exponent));
  }

  public Ball negate() {
    return new Ball(-x, 0 - y, radius, exponent, terms);
  }

  public Ball plus(Ball other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (exponent == other.exponent) {
      return sum(other.x, other.y, other.radius, other.terms);
    }
    if (exponent < other.exponent) {
      return other.plus(this);
    }
    long by = other.exponent - exponent;
    // Any of the other's parts may underflow.
    double error = shifted(other.radius, by) + 2 * Double.MIN_VALUE;
    return sum(shifted(other.x, by), shifted(other.y, by), error, other.terms);
  }

  public Ball plus(double term) {
    return exponent == 0 && isPlain(Math.abs(term)) ? sum(term, 0, 0, 0) : plus(of(term));
  }

  /** Adds u + iv ± r, in the unit of this, without making a ball of it first. */
  private Ball sum(double u, double v, double r, float otherTerms) {
    double real = x + u;
    if (!Double.isFinite(real)) {
      return normal(real, 0, radius + r, 0);
    }
    double error = radius + r + roundingOfSum(x, u, real);
    if (y != 0 || v != 0) {
      return normal(real, y + v, error + roundingOfSum(y, v, y + v), exponent);
    }
    double largest = larger(sizeIfNonzero(), Math.abs(u) > r ? Math.abs(u) : 0);
    // In (exp(x) − 1)/x − 5 at a tiny x, the 5 is lost in an error that the division has magnified.
    boolean losesTerm = largest > 0 && shifted(error, exponent) > COARSE;
    double known = losesTerm ? largest : larger(largest, larger(terms * radius, otherTerms * r));
    return normal(real, 0, error, exponent, inRadii(known, error));
  }

  /** Knuth's two-sum gives the rounding exactly, so whole numbers stay without error. */
  private static double roundingOfSum(double a, double b, double sum) {
    double part = sum - a;
    return Math.abs((a - (sum - part)) + (b - part));
  }

  public Ball minus(Ball other) {
    return plus(other.negate());
  }

  /** Returns 1 minus this. */
  public Ball complement() {
    return ONE.minus(this);
  }

  public Ball times(Ball other) {
    double a = modulus();
    double b = other.modulus();
    double size = a * b;
    if (!Double.isFinite(size)) {
      return containsZero() || other.containsZero()
          ? UNDEFINED
          : normal(x * other.x, 0, radius + other.radius, 0);
    }
    double spread = a * other.radius + (b + other.radius) * radius;
    long twos = exponent + other.exponent;
    if (y == 0 && other.y == 0) {
      boolean isExact = (int) x == x && (int) other.x == other.x && size < 0x1p53;
      return normal(x * other.x, 0, isExact ? spread : spread + ROUNDING * size, twos)
          .resolvedAs(this, other);
    }
    // Each part is two rounded products and a rounded sum, which is within 2√2 roundings in all.
    return normal(
        x * other.x - y * other.y, x * other.y + y * other.x, spread + 4 * ROUNDING * size, twos);
  }

  /** A product or quotient that may be 0 is resolved no better than its operands. */
  private Ball resolvedAs(Ball first, Ball second) {
    if (!containsZero()) {
      return this;
    }
    boolean isInherited = first.containsZero() || second.containsZero();
    return resolvedTo(isInherited ? Math.max(first.resolution(), second.resolution()) : 1);
  }

  public Ball times(double factor) {
    return times(of(factor));
  }

  public Ball squared() {
    return times(this);
  }

  /** Divides. A divisor that may be 0 leaves the error without a bound. */
  public Ball over(Ball other) {
    if (other.y != 0) {
      return times(other.reciprocal());
    }
    double least = Math.abs(other.x) - other.radius;
    double real = x / other.x;
    double imaginary = y == 0 ? 0 : y / other.x;
    double size = modulus() / Math.abs(other.x);
    double error = (radius + size * other.radius) / least + ROUNDING * size;
    if (!(least > 0 && error < Double.POSITIVE_INFINITY)) {
      // The dividend is infinite, or the error has no bound.
      error = least > 0 && !isUndefined() ? 0 : Double.POSITIVE_INFINITY;
    }
    return normal(real, imaginary, error, exponent - other.exponent).resolvedAs(this, other);
  }

  public Ball over(double divisor) {
    double size = Math.abs(divisor);
    if (!isPlain(size) || !isFinite() || containsZero()) {
      return over(of(divisor));
    }
    double error = (radius + ROUNDING * modulus()) / size;
    return normal(x / divisor, y == 0 ? 0 : y / divisor, error, exponent);
  }

  public Ball reciprocal() {
    if (y == 0) {
      return ONE.over(this);
    }
    // The square is within two roundings, and the division adds one.
    double square = x * x + y * y;
    double size = Math.sqrt(square);
    double least = size - radius;
    double error =
        least > 0 ? (radius + 4 * ROUNDING * least) / (size * least) : Double.POSITIVE_INFINITY;
    return normal(x / square, -y / square, error, -exponent);
  }

  /** Returns this to a whole power, 0 or more. */
  public Ball pow(double power) {
    if (!(power > 1)) {
      return power == 1 ? this : ONE;
    }
    Ball even = pow(Math.floor(Math.min(power, Double.MAX_VALUE) / 2)).squared();
    return power < 0x1p53 && (long) power % 2 == 1 ? even.times(this) : even;
  }

  /** Returns 1 + x + … + x^(count − 1) by doubling, which is as accurate at x = 1 as elsewhere. */
  public Ball geometricSum(int count) {
    if (count == 0) {
      return ZERO;
    }
    return count % 2 == 1
        ? times(geometricSum(count - 1)).plus(ONE)
        : plus(ONE).times(squared().geometricSum(count / 2));
  }

  /** Returns rate/(rate + s), the transform of an exponential time whose rate this is. */
  public Ball phaseTransform(Ball s) {
    return s.over(this).plus(ONE).reciprocal();
  }

  public Ball exp() {
    return BallExponentials.exp(this);
  }

  /** Returns exp(this) − 1, with full relative accuracy near 0. */
  public Ball expm1() {
    return BallExponentials.expm1(this);
  }

  /** Returns the logarithm, on the branch that is principal at the centre. */
  public Ball log() {
    return BallExponentials.log(this);
  }

  /** Returns log(1 + this), with full relative accuracy near 0. */
  public Ball log1p() {
    return BallExponentials.log1p(this);
  }
}
