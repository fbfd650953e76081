package org.sojourn.internal.exact.transform;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * Finds S(t) = P(X &gt; t) with relative accuracy, by an {@link Inversion} of exp(θt)·S(t). The
 * shift θ is the saddle point, which minimises Chernoff's bound. The shifted function is then near
 * its greatest at t, so the inversion's absolute error is a small share of it.
 *
 * @param tail the transform T(s) of S, for complex s with a real part above −decay
 * @param atZero P(X &gt; 0)
 * @param decay the rate at which S falls. A larger number will do if the transform is {@link
 *     Ball#UNDEFINED} at every real s where it diverges.
 * @param sharpness that of {@link Inversion}, as a function of t
 */
public record ShiftedInversion(
    UnaryOperator<Ball> tail,
    Supplier<Ball> atZero,
    DoubleSupplier decay,
    DoubleUnaryOperator sharpness) {
  /** The largest θt tried. Only a law with a spread under 1e-5 of its mean would need more. */
  private static final double MAX_EXPONENT = 1e7;

  /** A value below the exponential of this is far beyond a double, and gets only its bound. */
  private static final double MIN_LOGARITHM = -1_000;

  private static final double GOLDEN_SECTION = 0.3819660112501051;

  /** Returns that of a positive time, from 1 − E[exp(−sX)]. */
  public static ShiftedInversion ofTime(
      UnaryOperator<Ball> complement, DoubleSupplier decay, DoubleUnaryOperator sharpness) {
    return new ShiftedInversion(s -> complement.apply(s).over(s), () -> Ball.ONE, decay, sharpness);
  }

  /** Returns that of a positive count far from its start, from 1 − E[exp(−sN)]. */
  public static ShiftedInversion ofCount(UnaryOperator<Ball> complement, DoubleSupplier decay) {
    return new ShiftedInversion(
        s -> complement.apply(s).over(s.negate().expm1().negate()), () -> Ball.ONE, decay, t -> 0);
  }

  /** Returns the same for a time that may be 0. */
  public ShiftedInversion positiveWith(Supplier<Ball> probability) {
    return new ShiftedInversion(tail, probability, decay, sharpness);
  }

  public Ball survival(double t) {
    Ball positive = atZero.get();
    if (t == 0 || positive.isZero()) {
      return positive;
    }
    double exponent = saddle(t);
    // The contour must keep clear of s = 0, where T is a quotient of two small numbers.
    boolean meetsZero = Math.abs(exponent - Inversion.ABSCISSA) < 1;
    Ball shift = Ball.of(meetsZero ? Inversion.ABSCISSA - 1 : exponent).over(t).centre();
    // S decreases, so exp(θu)·S(u) is at most θ·T(−θ)/(1 − exp(−θu)).
    Ball height = shift.isZero() ? positive : tail.apply(shift.negate()).real().times(shift);
    Ball factor = shift.times(-t).exp();
    Ball bound = height.times(factor).times(2);
    if (bound.logOfBound() < MIN_LOGARITHM) {
      return Ball.ZERO.widened(bound);
    }
    Ball unit = height.bound();
    return Inversion.at(t, sharpness.applyAsDouble(t), s -> tail.apply(s.minus(shift)).over(unit))
        .times(unit)
        .times(factor);
  }

  /** Returns θt to within 1/2, by golden sections in its logarithm; 0 if it is below 1. */
  private double saddle(double t) {
    double low = 0;
    double high = Math.log(Math.min(decay.getAsDouble() * t, MAX_EXPONENT));
    if (!(high > low)) {
      return 0;
    }
    double best = GOLDEN_SECTION * high;
    double least = logOfChernoffBound(Math.exp(best), t);
    while (Math.exp(high) - Math.exp(low) > 0.5) {
      boolean upwards = high - best > best - low && least < Double.POSITIVE_INFINITY;
      double next = best + GOLDEN_SECTION * ((upwards ? high : low) - best);
      double value = logOfChernoffBound(Math.exp(next), t);
      // Where both diverge, the minimum lies below both.
      if (value < least || least == Double.POSITIVE_INFINITY) {
        low = upwards ? best : low;
        high = upwards ? high : best;
        best = next;
        least = value;
      } else {
        low = upwards ? low : next;
        high = upwards ? next : high;
      }
    }
    return least < Double.POSITIVE_INFINITY ? Math.exp(best) : 0;
  }

  private double logOfChernoffBound(double exponent, double t) {
    Ball transform = tail.apply(Ball.of(-exponent).over(t).centre()).real();
    return transform.x() + transform.radius() > 0
        ? transform.logOfBound() - exponent
        : Double.POSITIVE_INFINITY;
  }
}
