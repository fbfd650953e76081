package org.sojourn.internal.exact.patience;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * The exponent φ(x) = λE[min(τ, x)] − cμx of the offered wait's density, cut into stretches over
 * which it is smooth and monotone. It is concave, and is measured from its peak: with many servers
 * in overload its own size would leave no digits for its changes.
 */
final class WaitExponent {
  /** Once the exponent has fallen this far, what follows changes no value that a double holds. */
  private static final double UNREACHED = -2_000;

  /** Up to this λE[min(τ, x)], a difference of two such is good to 1e-10. */
  private static final double MAX_DIFFERENCED = 250;

  private static final Quadrature INCREMENT = new Quadrature(LawStatistics.FUNCTION_ERROR, 0, 20);

  /**
   * One stretch.
   *
   * @param top its end that is nearer the peak
   * @param foot its other end
   * @param height φ(top), less φ at the peak
   */
  record Stretch(double top, double foot, Ball height) {}

  private record Range(double low, double high) {}

  /** Every mean over the density visits nearly the same points. */
  private final Map<Range, Approximation> integrals = new HashMap<>();

  private final Ball lambda;
  private final Ball fullRate;
  private final Law patience;
  private final double peak;
  private final List<Stretch> stretches = new ArrayList<>();

  /** The stretch without an end, which follows the others. */
  private final Stretch rest;

  WaitExponent(Ball lambda, Ball fullRate, Law patience) {
    this.lambda = lambda;
    this.fullRate = fullRate;
    this.patience = patience;
    double served = fullRate.over(lambda).value();
    peak = served >= 1 ? 0 : patience.quantile(Math.min(1 - served, Math.nextDown(1.0)));
    double[] breakpoints =
        patience.breakpoints().stream().mapToDouble(Double::doubleValue).toArray();
    cut(-1, breakpoints);
    rest = cut(1, breakpoints);
    stretches.sort(Comparator.comparingDouble(stretch -> -stretch.height().value()));
  }

  /** Steps from the peak in one direction, doubling from the least length over which φ can move. */
  private Stretch cut(int direction, double[] breakpoints) {
    double step = Math.max(4 / lambda.plus(fullRate).value(), 1024 * Math.ulp(peak));
    double at = peak;
    Ball height = Ball.ZERO;
    while (direction < 0 ? at > 0 : height.value() > UNREACHED && at < 1e300) {
      int found = Arrays.binarySearch(breakpoints, at);
      int next = found >= 0 ? found + direction : -found - (direction > 0 ? 1 : 2);
      double end = Math.max(0, at + direction * Math.max(step, Math.abs(at - peak)));
      if (next >= 0 && next < breakpoints.length && direction * (end - breakpoints[next]) > 0) {
        end = breakpoints[next];
      }
      stretches.add(new Stretch(at, end, height));
      height = height.plus(Ball.of(rise(at, end)));
      at = end;
    }
    return new Stretch(at, Double.POSITIVE_INFINITY, height);
  }

  /** Returns the stretches of finite length, the highest first. */
  List<Stretch> stretches() {
    return stretches;
  }

  Stretch rest() {
    return rest;
  }

  /** Returns φ at the peak. */
  Ball greatest() {
    Ball limited = Ball.of(patience.limitedMean(peak)).blurred(functionError());
    return lambda.times(limited).minus(fullRate.times(peak));
  }

  /** Returns −φ′ just after x. */
  Ball slope(double x) {
    return fullRate.minus(lambda.times(patience.survivalProbability(x)).blurred(functionError()));
  }

  /** Returns φ(to) − φ(from), for two points of one stretch. */
  Approximation rise(double from, double to) {
    Approximation area = area(Math.min(from, to), Math.max(from, to));
    Approximation gain = lambda.approximation().times(area);
    Approximation loss = fullRate.approximation().times(Math.abs(to - from));
    return to >= from ? gain.minus(loss) : loss.minus(gain);
  }

  /** Returns the integral of P(τ &gt; x). */
  private Approximation area(double low, double high) {
    if (patience.isAtomic()) {
      // The tail is one rounded sum, and constant over a stretch.
      return Approximation.relative(
          patience.survivalProbability(low) * (high - low), 4 * Approximation.EPSILON);
    }
    double before = patience.limitedMean(low);
    if (lambda.value() * before <= MAX_DIFFERENCED) {
      double after = patience.limitedMean(high);
      return new Approximation(after - before, functionError() * (before + after));
    }
    Approximation integral =
        integrals.computeIfAbsent(
            new Range(low, high),
            range -> INCREMENT.integrateBounded(patience::survivalProbability, low, high));
    return integral.widened(functionError() * integral.value());
  }

  private double functionError() {
    return patience.isConstant() ? 0 : LawStatistics.FUNCTION_ERROR;
  }
}
