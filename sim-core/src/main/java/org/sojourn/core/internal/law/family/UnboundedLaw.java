package org.sojourn.core.internal.law.family;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;

/**
 * A law with a density on a half-line, and perhaps an atom at 0. Subclasses give their formulas for
 * positive, finite arguments, and the edges are settled here.
 *
 * <p>Converting between parameterisations rounds, so a law keeps the spelling that it was made
 * from. That spelling is also its identity.
 */
abstract class UnboundedLaw implements Law {
  private final String spelling;

  UnboundedLaw(SpecificationText spelling) {
    this.spelling = spelling.toString();
  }

  /** P(X ≤ x). */
  abstract double below(double x);

  /** P(X &gt; x). */
  abstract double above(double x);

  /** E[(X − t)⁺]. */
  abstract double areaAbove(double t);

  /** E[min(X, t)]. */
  abstract double areaBelow(double t);

  /** The density; here x may also be 0. */
  abstract double slope(double x);

  /** E[Xⁿ] for n ≥ 2. */
  abstract double higherMoment(int n);

  /** P(X = 0). */
  double atomAtZero() {
    return 0;
  }

  /** The lower end of the support. */
  double least() {
    return 0;
  }

  /**
   * The quantile for p strictly between P(X = 0) and 1. Positive doubles are ordered as their bits
   * are, so 63 bisections find it to the last place at any scale.
   */
  double inverse(double p) {
    long low = 0;
    long high = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      double x = Double.longBitsToDouble(middle);
      if (p <= 0.5 ? below(x) >= p : above(x) <= 1 - p) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Double.longBitsToDouble(high);
  }

  @Override
  public final double moment(int n) {
    ParameterCheck.order(n);
    if (n < 2) {
      return n == 0 ? 1 : mean();
    }
    return n >= tailIndex() ? Double.POSITIVE_INFINITY : higherMoment(n);
  }

  @Override
  public final double cumulativeProbability(double x) {
    if (isInside(x)) {
      return Math.min(1, below(x));
    }
    return x == 0 ? atomAtZero() : atEdge(x, 0, 1);
  }

  @Override
  public final double survivalProbability(double x) {
    if (isInside(x)) {
      return Math.min(1, above(x));
    }
    return x == 0 && atomAtZero() > 0 ? above(0) : atEdge(x, 1, 0);
  }

  @Override
  public final double stopLoss(double t) {
    return isInside(t) ? areaAbove(t) : atEdge(t, mean() - t, 0);
  }

  @Override
  public final double limitedMean(double t) {
    return isInside(t) ? areaBelow(t) : atEdge(t, t, mean());
  }

  @Override
  public final double density(double x) {
    return isInside(x) || x == least() ? slope(x) : atEdge(x, 0, 0);
  }

  @Override
  public final double quantile(double p) {
    ParameterCheck.level(p);
    if (p <= atomAtZero()) {
      return least();
    }
    return p == 1 ? Double.POSITIVE_INFINITY : inverse(p);
  }

  @Override
  public final List<Atom> atoms() {
    return atomAtZero() > 0 ? List.of(new Atom(0, atomAtZero())) : List.of();
  }

  @Override
  public final boolean isConstant() {
    return false;
  }

  private boolean isInside(double x) {
    return x > least() && x < Double.POSITIVE_INFINITY;
  }

  private double atEdge(double x, double before, double atInfinity) {
    if (Double.isNaN(x)) {
      return Double.NaN;
    }
    return x <= least() ? before : atInfinity;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof UnboundedLaw law && spelling.equals(law.spelling);
  }

  @Override
  public final int hashCode() {
    return spelling.hashCode();
  }

  @Override
  public final String toString() {
    return spelling;
  }
}
