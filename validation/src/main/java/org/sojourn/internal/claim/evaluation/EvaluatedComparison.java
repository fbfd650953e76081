package org.sojourn.internal.claim.evaluation;

import org.sojourn.core.internal.expression.Expression.Relation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.evaluation.PointTrial.Status;

/**
 * The two sides of one comparison at one point.
 *
 * @param slack the room to spare, with the tolerance; negative if the comparison fails
 */
public record EvaluatedComparison(Ball left, Relation relation, Ball right, Ball slack) {
  static EvaluatedComparison of(
      Ball left, Relation relation, Ball right, Ball tolerance, TailComplements tails) {
    boolean sameInfinity = Double.isInfinite(left.x()) && left.equals(right);
    Ball excess = sameInfinity ? Ball.ZERO : tails.difference(left, right);
    Ball slack =
        switch (relation) {
          case AT_LEAST, GREATER -> excess;
          case AT_MOST, LESS -> excess.negate();
          case EQUAL, UNEQUAL -> excess.x() > 0 ? excess.negate() : excess;
        };
    return new EvaluatedComparison(left, relation, right, slack.plus(tolerance));
  }

  /**
   * Judges the comparison.
   *
   * @param resolution a tie counts only if its error is within this share of the sides
   * @param atZero sides that may both be 0 have no size, so the error of each must be within this
   *     share of the terms that cancel in it
   */
  Status status(double resolution, double atZero) {
    if (slack.isUndefined()) {
      return Status.UNDEFINED;
    }
    if (!slack.containsZero()) {
      return slack.x() > 0 ? Status.CLEAR : Status.VIOLATED;
    }
    if (relation == Relation.LESS || relation == Relation.GREATER) {
      return slack.isZero() ? Status.VIOLATED : Status.TOO_CLOSE;
    }
    boolean isResolved =
        isAtZero()
            ? Math.max(left.resolution(), right.resolution()) <= atZero
            : error() <= resolution;
    return isResolved ? Status.TIED : Status.NOISY;
  }

  /** Whether both sides may be 0, and one of them only because it is too small to be seen. */
  boolean isBelowError() {
    return isAtZero() && (left.isOnlyBounded() || right.isOnlyBounded());
  }

  /** Returns the slack as a share of the larger side. */
  public double margin() {
    return slack.isFinite() ? slack.ratioTo(scale()) + 0.0 : Math.signum(slack.x());
  }

  /** Returns the error of the margin. */
  public double error() {
    return slack.isFinite() ? slack.width().ratioTo(scale()) : 0;
  }

  /**
   * Returns what a search should minimise. Adding the error keeps it from chasing noise. Against a
   * side that is 0 every margin is ±1, so there the slack itself shows the way.
   */
  double score() {
    return left.isZero() || right.isZero() ? slack.value() + slack.error() : margin() + error();
  }

  private boolean isAtZero() {
    return left.containsZero() && right.containsZero();
  }

  private Ball scale() {
    Ball larger = (left.exceeds(right) ? left : right).absoluteCentre();
    return isAtZero() || larger.isZero() || !larger.isFinite() ? Ball.ONE : larger;
  }
}
