package org.sojourn.core.internal.expression;

/**
 * The values that a function may take over an interval, by interval arithmetic (Moore, 1966).
 * Rounding is not directed, so the bounds hold to a few units in the last place.
 *
 * @param smooth whether the function is known to have no jump, kink or pole there
 */
public record Enclosure(double low, double high, boolean smooth) {
  private static final Enclosure ANYTHING =
      new Enclosure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

  /** Where the gamma function is least on the positive axis. */
  private static final double GAMMA_MINIMUM = 1.4616321449683622;

  static Enclosure of(double value) {
    return new Enclosure(value, value, true);
  }

  private static Enclosure spanning(boolean smooth, double... values) {
    double low = values[0];
    double high = values[0];
    for (double value : values) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return Double.isNaN(low) ? ANYTHING : new Enclosure(low, high, smooth);
  }

  private static Enclosure truth(boolean surely, boolean possibly) {
    return new Enclosure(surely ? 1 : 0, possibly ? 1 : 0, surely == possibly);
  }

  private boolean isConstant() {
    return low == high;
  }

  private boolean holds(double x) {
    return low <= x && x <= high;
  }

  private boolean isZero() {
    return low == 0 && high == 0;
  }

  Enclosure negated() {
    return new Enclosure(-high, -low, smooth);
  }

  Enclosure apply(Expression.Operator operator, Enclosure y) {
    boolean both = smooth && y.smooth;
    return switch (operator) {
      case ADD -> spanning(both, low + y.low, high + y.high);
      case SUBTRACT -> spanning(both, low - y.high, high - y.low);
      case MULTIPLY ->
          isZero() || y.isZero()
              ? of(0)
              : spanning(both, low * y.low, low * y.high, high * y.low, high * y.high);
      case DIVIDE ->
          y.holds(0)
              ? ANYTHING
              : spanning(both, low / y.low, low / y.high, high / y.low, high / y.high);
      case POWER -> power(y);
      case AND -> truth(!holds(0) && !y.holds(0), !isZero() && !y.isZero());
      case OR -> truth(!holds(0) || !y.holds(0), !isZero() || !y.isZero());
    };
  }

  Enclosure compare(Expression.Relation relation, Enclosure y) {
    boolean same = isConstant() && y.isConstant() && low == y.low;
    boolean meet = low <= y.high && y.low <= high;
    return switch (relation) {
      case EQUAL -> truth(same, meet);
      case UNEQUAL -> truth(!meet, !same);
      case LESS, AT_MOST -> truth(relation.test(high, y.low), relation.test(low, y.high));
      case GREATER, AT_LEAST -> truth(relation.test(low, y.high), relation.test(high, y.low));
    };
  }

  /** A function of one argument ignores y. */
  Enclosure apply(Elementary f, Enclosure y) {
    return switch (f) {
      case EXP, EXPM1, ATAN, SINH, TANH, ERF, ERFC -> monotone(f, smooth);
      case LN, LOG, LOG2, LOG10, SQRT -> within(f, 0, Double.POSITIVE_INFINITY);
      case LOG1P -> within(f, -1, Double.POSITIVE_INFINITY);
      case ASIN, ACOS -> within(f, -1, 1);
      case SIGN, FLOOR, CEIL, ROUND -> monotone(f, f.apply(low, 0) == f.apply(high, 0));
      case ABS -> turning(f, 0, smooth && (low >= 0 || high <= 0));
      case COSH -> turning(f, 0, smooth);
      case SIN -> wave(f, Math.PI / 2);
      case COS -> wave(f, 0);
      case TAN -> passes(Math.PI / 2, Math.PI) ? ANYTHING : monotone(f, smooth);
      case GAMMA, LGAMMA -> low > 0 ? turning(f, GAMMA_MINIMUM, smooth) : ANYTHING;
      case FACTORIAL -> low > -1 ? turning(f, GAMMA_MINIMUM - 1, smooth) : ANYTHING;
      case BINOMIAL -> isConstant() && y.isConstant() ? of(f.apply(low, y.low)) : ANYTHING;
      case POW -> power(y);
      case MIN -> negated().greater(y.negated()).negated();
      case MAX -> greater(y);
    };
  }

  private Enclosure greater(Enclosure y) {
    if (low >= y.high || y.low >= high) {
      return low >= y.high ? this : y;
    }
    return new Enclosure(Math.max(low, y.low), Math.max(high, y.high), false);
  }

  private Enclosure monotone(Elementary f, boolean isSmooth) {
    return spanning(isSmooth, f.apply(low, 0), f.apply(high, 0));
  }

  /** The bounds of an argument may pass the ends of a domain that its values keep within. */
  private Enclosure within(Elementary f, double least, double most) {
    return spanning(
        smooth && (isConstant() || (low > least && high < most)),
        f.apply(Math.max(low, least), 0),
        f.apply(Math.min(high, most), 0));
  }

  private Enclosure turning(Elementary f, double turn, boolean isSmooth) {
    return spanning(
        isSmooth, f.apply(low, 0), f.apply(high, 0), f.apply(holds(turn) ? turn : low, 0));
  }

  private Enclosure wave(Elementary f, double crest) {
    Enclosure ends = monotone(f, smooth);
    return new Enclosure(
        passes(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low,
        passes(crest, 2 * Math.PI) ? 1 : ends.high,
        smooth);
  }

  /** Whether the interval holds a point, or another that is whole periods from it. */
  private boolean passes(double point, double period) {
    return Math.ceil((low - point) / period) <= Math.floor((high - point) / period);
  }

  private Enclosure power(Enclosure y) {
    if (y.isConstant() && y.low == Math.rint(y.low)) {
      return y.low < 0 && holds(0)
          ? ANYTHING
          : spanning(
              smooth,
              StrictMath.pow(low, y.low),
              StrictMath.pow(high, y.low),
              StrictMath.pow(holds(0) ? 0 : low, y.low));
    }
    double least = Math.max(0, low);
    return spanning(
        smooth && y.smooth && (low > 0 || isConstant()),
        StrictMath.pow(least, y.low),
        StrictMath.pow(least, y.high),
        StrictMath.pow(high, y.low),
        StrictMath.pow(high, y.high));
  }
}
