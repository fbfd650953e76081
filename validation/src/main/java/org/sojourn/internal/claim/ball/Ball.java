package org.sojourn.internal.claim.ball;

/**
 * A number known to lie within (middle ± radius) · 2^exponent.
 *
 * <p>Every operation adds its rounding to the radius, so cancellation shows as a wide ball, not as
 * a wrong value. The exponent is 0 for everyday sizes; beyond them it lets ρⁿ/n! be evaluated as
 * written, where doubles would give ∞/∞.
 *
 * @param terms the size of the largest term that was added to make this number, in the unit of the
 *     middle; 0 if it is not a sum. It tells a 0 that is left when known terms cancel from a number
 *     that is only too small to be seen.
 */
public record Ball(double middle, double radius, int exponent, double terms) {
  /** The spacing of doubles just above 1. */
  public static final double EPSILON = 0x1p-52;

  public static final Ball ZERO = new Ball(0, 0, 0);
  public static final Ball ONE = new Ball(1, 0, 0);

  /** No value, as of 0/0. Every operation passes it on. */
  public static final Ball UNDEFINED = new Ball(Double.NaN, 0, 0);

  static final int LARGEST_EXPONENT = 1 << 29;
  private static final double LARGE = 0x1p400;
  private static final double SMALL = 0x1p-400;

  /** Beyond this radius, a sum is measured against its last terms and not against earlier ones. */
  private static final double COARSE = 1e-6;

  /** Terms more than this many times the radius tell no more, and are kept from overflowing. */
  private static final double FINEST = 1e20;

  private Ball(double middle, double radius, int exponent) {
    this(middle, radius, exponent, 0);
  }

  /** Returns a number without error. An infinite one is truly infinite, not an overflow. */
  public static Ball exact(double value) {
    return of(value, 0);
  }

  /** Returns a number that was written in decimals, and so was rounded unless it is short. */
  public static Ball decimal(double value) {
    double eighths = 8 * value;
    boolean exact = eighths == Math.rint(eighths) && Math.abs(value) < 1e15;
    return of(value, exact ? 0 : Math.max(EPSILON * Math.abs(value), Double.MIN_VALUE));
  }

  /** Returns a number with a bound on its absolute error. */
  public static Ball of(double value, double error) {
    return Double.isInfinite(value) ? new Ball(value, 0, 0) : scaled(value, error, 0);
  }

  static Ball scaled(double middle, double radius, long exponent) {
    double size = Math.max(Math.abs(middle), radius);
    if (exponent == 0 && size < LARGE && size > SMALL) {
      return new Ball(middle, radius, 0);
    }
    if (size == 0 || !Double.isFinite(size)) {
      return size == 0 ? ZERO : UNDEFINED;
    }
    long total = exponent + Math.getExponent(size);
    if (Math.abs(total) > LARGEST_EXPONENT) {
      return total > 0 ? UNDEFINED : new Ball(0, 2, -LARGEST_EXPONENT);
    }
    int kept = Math.abs(total) < 400 ? 0 : (int) total;
    int shift = (int) (exponent - kept);
    return new Ball(Math.scalb(middle, shift), Math.scalb(radius, shift), kept);
  }

  /** Returns the nearest double. */
  public double value() {
    return exponent == 0 ? middle : Math.scalb(middle, exponent);
  }

  /** Returns the radius as a double. */
  public double error() {
    return exponent == 0 ? radius : Math.scalb(radius, exponent);
  }

  public boolean isUndefined() {
    return Double.isNaN(middle);
  }

  public boolean isFinite() {
    return Double.isFinite(middle);
  }

  /** Whether this is 0 without error. */
  public boolean isZero() {
    return middle == 0 && radius == 0;
  }

  /** Whether the sign is in doubt. */
  public boolean containsZero() {
    return Math.abs(middle) <= radius;
  }

  /** Whether this may be 0 only because it is too small for its error: nothing cancelled in it. */
  public boolean isOnlyBounded() {
    return Double.isInfinite(resolution());
  }

  /** Whether this is a whole number but for rounding, as 0.3/0.1 is. */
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
    return radius == 0 ? 0 : radius / known();
  }

  /** Returns this, as what is left of terms of the given size. */
  public Ball remainderOf(Ball size) {
    return withTerms(Math.max(terms, Math.scalb(size.known(), size.exponent - exponent)));
  }

  /** Returns this, with the given {@link #resolution} if it may be 0. */
  Ball resolvedTo(double share) {
    return containsZero() ? withTerms(radius / share) : this;
  }

  /** Returns the largest size that is known to have gone into this, in the unit of the middle. */
  double known() {
    return containsZero() ? terms : Math.max(terms, Math.abs(middle));
  }

  private Ball withTerms(double size) {
    return radius > 0 && size >= 0
        ? new Ball(middle, radius, exponent, Math.min(size, FINEST * radius))
        : this;
  }

  /** Returns |middle| as a number without error. */
  public Ball size() {
    return isFinite() ? scaled(Math.abs(middle), 0, exponent) : new Ball(Math.abs(middle), 0, 0);
  }

  /** Returns the radius as a number without error. */
  public Ball width() {
    return scaled(radius, 0, exponent);
  }

  /** Returns this middle over the other's, as a plain number. */
  public double over(Ball other) {
    return Math.scalb(middle / other.middle, exponent - other.exponent);
  }

  /** Whether this middle is larger in size than the other's. */
  public boolean exceeds(Ball other) {
    return Math.abs(over(other)) > 1;
  }

  /** Returns this with the size of the given number added to its radius. */
  public Ball widened(Ball error) {
    return plus(scaled(0, Math.abs(error.middle), error.exponent));
  }

  public Ball negated() {
    return new Ball(-middle, radius, exponent, terms);
  }

  public Ball plus(Ball other) {
    Ball sum = add(other);
    if (sum.radius == 0) {
      return sum;
    }
    // In (exp(x) − 1)/x − 5 at a tiny x, the 5 is lost in an error that the division has magnified.
    boolean losesTerm = sum.error() > COARSE && !(containsZero() && other.containsZero());
    return losesTerm
        ? sum.withTerms(0).remainderOf(withTerms(0)).remainderOf(other.withTerms(0))
        : sum.remainderOf(this).remainderOf(other);
  }

  private Ball add(Ball other) {
    if (!isFinite() || !other.isFinite()) {
      return new Ball(middle + other.middle, 0, 0);
    }
    if (exponent == other.exponent) {
      return sum(middle, other.middle, radius + other.radius, exponent);
    }
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (exponent < other.exponent) {
      return other.add(this);
    }
    int shift = other.exponent - exponent;
    double error = radius + Math.scalb(other.radius, shift) + Double.MIN_VALUE;
    return sum(middle, Math.scalb(other.middle, shift), error, exponent);
  }

  /** Knuth's two-sum gives the rounding exactly, so whole numbers stay without error. */
  private static Ball sum(double a, double b, double error, int exponent) {
    double sum = a + b;
    double part = sum - a;
    return scaled(sum, error + Math.abs((a - (sum - part)) + (b - part)), exponent);
  }

  public Ball minus(Ball other) {
    return plus(other.negated());
  }

  public Ball times(double factor) {
    return times(exact(factor));
  }

  public Ball times(Ball other) {
    double product = middle * other.middle;
    if (!Double.isFinite(product)) {
      return containsZero() || other.containsZero() ? UNDEFINED : new Ball(product, 0, 0);
    }
    boolean whole = (int) middle == middle && (int) other.middle == other.middle;
    double rounding = whole && Math.abs(product) < 0x1p53 ? 0 : EPSILON * Math.abs(product);
    double spread =
        Math.abs(middle) * other.radius + (Math.abs(other.middle) + other.radius) * radius;
    return scaled(product, spread + rounding, (long) exponent + other.exponent)
        .resolvedTo(
            containsZero() || other.containsZero()
                ? Math.max(resolution(), other.resolution())
                : 1);
  }

  /** Divides. A divisor that may be 0 gives no value, since even its sign would be a guess. */
  public Ball dividedBy(Ball other) {
    double quotient = middle / other.middle;
    if (other.containsZero()) {
      return UNDEFINED;
    }
    if (!isFinite() || !other.isFinite()) {
      return exact(quotient);
    }
    double spread =
        (radius + Math.abs(quotient) * other.radius) / (Math.abs(other.middle) - other.radius);
    return scaled(quotient, spread + EPSILON * Math.abs(quotient), (long) exponent - other.exponent)
        .resolvedTo(containsZero() ? Math.max(resolution(), other.resolution()) : 1);
  }
}
