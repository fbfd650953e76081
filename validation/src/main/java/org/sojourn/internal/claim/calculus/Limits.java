package org.sojourn.internal.claim.calculus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.sojourn.core.internal.numerics.ball.Ball;

/** Limits and derivatives, by Richardson's extrapolation. One that is not found is undefined. */
public final class Limits {
  private static final int STEPS = 16;
  private static final int MAX_ORDER = 5;

  /** Not a simple fraction, so that the steps avoid the period of a sine or a floor. */
  private static final double SHRINKING = 2.3;

  private Limits() {}

  /** Returns the limit from both sides, or from the one side where the function has values. */
  public static Ball limit(DoubleFunction<Ball> function, double at) {
    if (Double.isInfinite(at)) {
      // Whole arguments let the function be a sequence.
      return extrapolated(h -> function.apply(Math.copySign(Math.rint(1 / h), at)), 0.25, 2, 1);
    }
    Ball above = extrapolated(h -> function.apply(at + h), firstStep(at), SHRINKING, 1);
    Ball below = extrapolated(h -> function.apply(at - h), firstStep(at), SHRINKING, 1);
    if (above.isUndefined() || below.isUndefined()) {
      return above.isUndefined() ? below : above;
    }
    return above.minus(below).containsZero() ? narrower(above, below) : Ball.UNDEFINED;
  }

  /** Returns the derivative, from one side where the function has no values on the other. */
  public static Ball derivative(DoubleFunction<Ball> function, double at) {
    Ball central = extrapolated(h -> slope(function, at - h, at + h), firstStep(at), SHRINKING, 2);
    return central.isUndefined() ? limit(x -> slope(function, at, x), at) : central;
  }

  private static Ball slope(DoubleFunction<Ball> function, double from, double to) {
    Ball rise = function.apply(to).minus(function.apply(from));
    return rise.over(Ball.of(to).minus(Ball.of(from))).orUndefined();
  }

  private static double firstStep(double at) {
    return at == 0 ? 0.1 : 0.1 * Math.abs(at);
  }

  /** Returns the value at h = 0 of a function whose error is a series in h to the given power. */
  private static Ball extrapolated(
      DoubleFunction<Ball> function, double first, double shrinking, int power) {
    Ball best = Ball.UNDEFINED;
    Ball scale = Ball.ZERO;
    Ball start = Ball.ZERO;
    List<Ball> above = List.of();
    List<Ball> higher = List.of();
    double h = first;
    for (int step = 0; step < STEPS; step++, h /= shrinking) {
      Ball sample = function.apply(h);
      scale =
          scale.isZero() && sample.isFinite()
              ? sample.absoluteCentre().plus(sample.width())
              : scale;
      start = start.isZero() && sample.isFinite() ? sample : start;
      List<Ball> row = new ArrayList<>(List.of(sample));
      for (int order = 1; order <= Math.min(above.size(), MAX_ORDER); order++) {
        Ball change = row.get(order - 1).minus(above.get(order - 1));
        double weight = 1 / (StrictMath.pow(shrinking, power * order) - 1);
        row.add(row.get(order - 1).plus(change.times(weight)));
      }
      Ball candidate = Ball.UNDEFINED;
      for (int order = 0; order < higher.size(); order++) {
        // Two differences, since one alone can vanish by chance.
        Ball last = row.get(order).minus(above.get(order)).times(8);
        Ball earlier = above.get(order).minus(higher.get(order));
        candidate =
            narrower(candidate, row.get(order).widened(last.centre()).widened(earlier.centre()));
      }
      // Long steps can stride over a feature, so a shorter step overrules what it contradicts.
      Ball gap = candidate.minus(best);
      best = gap.isFinite() && !gap.containsZero() ? candidate : narrower(best, candidate);
      higher = above;
      above = row;
    }
    Ball allowed = best.absoluteCentre().plus(scale).times(1e-3).plus(Ball.of(1e-9));
    return best.width().exceeds(allowed) ? Ball.UNDEFINED : best.remainderOf(start);
  }

  private static Ball narrower(Ball first, Ball second) {
    return !first.isFinite() || (second.isFinite() && first.width().exceeds(second.width()))
        ? second
        : first;
  }
}
