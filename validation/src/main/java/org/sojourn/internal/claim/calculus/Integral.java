package org.sojourn.internal.claim.calculus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * Integrates a function about which nothing is known, by adaptive Clenshaw–Curtis quadrature.
 *
 * <p>The rule includes each panel's ends. Gauss's rules leave a strip at either end unsampled, and
 * a jump there would give a wrong value with a small error estimate, and so a false refutation.
 */
public final class Integral {
  private static final int DEGREE = 24;
  private static final double TOLERANCE = 1e-10;
  private static final int MAX_PANELS = 400;
  private static final int MAX_OCTAVES = 700;
  private static final int MAX_EMPTY_OCTAVES = 70;
  private static final double[] COSINES = new double[2 * DEGREE];

  static {
    for (int j = 0; j < COSINES.length; j++) {
      COSINES[j] = StrictMath.cos(Math.PI * j / DEGREE);
    }
  }

  /** An estimate, whose radius is the integrand's own error, and the error of the rule. */
  private record Panel(double from, double to, Ball value, Ball truncation) {}

  private final DoubleFunction<Ball> integrand;

  private final double[] landmarks;

  private Integral(DoubleFunction<Ball> integrand, double[] landmarks) {
    this.integrand = integrand;
    this.landmarks = landmarks;
  }

  /**
   * Returns the integral, or nothing if it diverges. Either limit may be infinite.
   *
   * @param landmarks points to sample for certain, in increasing order, since a narrow peak could
   *     otherwise fall between nodes
   */
  public static Optional<Ball> of(
      DoubleFunction<Ball> integrand, double from, double to, double... landmarks) {
    if (from >= to) {
      return from == to
          ? Optional.of(Ball.ZERO)
          : of(integrand, to, from, landmarks).map(Ball::negate);
    }
    return new Integral(integrand, landmarks).between(from, to);
  }

  private Optional<Ball> between(double from, double to) {
    if (Double.isInfinite(from)) {
      DoubleFunction<Ball> mirrored = t -> integrand.apply(-t);
      return Double.isInfinite(to)
          ? both(of(mirrored, 0, to), between(0, to))
          : of(mirrored, -to, -from);
    }
    if (Double.isInfinite(to)) {
      double step = Math.max(1, Math.abs(from));
      Optional<Ball> start = between(from, from + step);
      return start.flatMap(first -> octaves(from, step, 2, first));
    }
    if (integrand.apply(from).isFinite() && integrand.apply(to).isFinite()) {
      Ball whole = adaptive(from, to, Ball.ZERO);
      if (!whole.containsZero()) {
        return Optional.of(whole);
      }
    }
    // An end is singular, or nothing was seen and the mass may hug an end: close in on both.
    double half = (to - from) / 2;
    return both(octaves(from, half, 0.5, Ball.ZERO), octaves(to, -half, 0.5, Ball.ZERO));
  }

  private static Optional<Ball> both(Optional<Ball> first, Optional<Ball> second) {
    return first.flatMap(value -> second.map(value::plus));
  }

  /** Adds panels whose distance from the origin is multiplied each time, until they vanish. */
  private Optional<Ball> octaves(double origin, double start, double growth, Ball before) {
    Ball total = before;
    Ball mass = before.absoluteCentre();
    Ball previous = Ball.ZERO;
    double distance = start;
    int quiet = 0;
    for (int octave = 0; octave < MAX_OCTAVES; octave++, distance *= growth) {
      double near = origin + distance;
      double far = origin + distance * growth;
      Ball part = adaptive(Math.min(near, far), Math.max(near, far), mass);
      total = total.plus(part);
      if (!total.isFinite()) {
        return Optional.of(total);
      }
      Ball tail;
      if (part.containsZero()) {
        tail = part.width().times(16);
        quiet = mass.exceeds(tail) || octave > MAX_EMPTY_OCTAVES ? quiet + 1 : 0;
      } else {
        mass = mass.plus(part.absoluteCentre());
        double ratio = Math.abs(part.ratioTo(previous));
        tail =
            ratio < 0.999 ? part.absoluteCentre().times(2 * ratio / (1 - ratio)) : Ball.UNDEFINED;
        quiet = tail.ratioTo(mass) < TOLERANCE ? quiet + 1 : 0;
      }
      boolean unresolvable = Math.abs(distance) < 1e-12 * Math.abs(origin);
      if (quiet == 3 || unresolvable) {
        return Optional.of(total.widened(tail)).filter(Ball::isFinite);
      }
      previous = part;
    }
    return Optional.empty();
  }

  /** Halves the worst panel until the error is small beside this integral plus the given size. */
  private Ball adaptive(double from, double to, Ball context) {
    List<Panel> panels = new ArrayList<>();
    double start = from;
    for (double landmark : landmarks) {
      if (landmark > start && landmark < to) {
        panels.add(panel(start, landmark));
        start = landmark;
      }
    }
    panels.add(panel(start, to));
    while (true) {
      Ball total = Ball.ZERO;
      Ball mass = context;
      Ball truncation = Ball.ZERO;
      Panel worst = panels.get(0);
      for (Panel panel : panels) {
        total = total.plus(panel.value());
        mass = mass.plus(panel.value().absoluteCentre());
        truncation = truncation.plus(panel.truncation());
        worst = panel.truncation().exceeds(worst.truncation()) ? panel : worst;
      }
      boolean settled = !truncation.exceeds(mass.times(TOLERANCE).plus(total.width().times(8)));
      if (settled || !total.isFinite() || panels.size() >= MAX_PANELS) {
        return total.widened(truncation);
      }
      double middle = worst.from() + (worst.to() - worst.from()) / 2;
      panels.remove(worst);
      panels.add(panel(worst.from(), middle));
      panels.add(panel(middle, worst.to()));
    }
  }

  private Panel panel(double from, double to) {
    double half = (to - from) / 2;
    Ball[] samples = new Ball[DEGREE + 1];
    long exponent = -Ball.MAX_EXPONENT;
    for (int j = 0; j <= DEGREE; j++) {
      samples[j] = sample(j == 0 ? to : from + half * (1 + COSINES[j]), j == 0 ? -half : half);
      if (!samples[j].isFinite()) {
        return new Panel(from, to, Ball.UNDEFINED, Ball.ZERO);
      }
      exponent = samples[j].isZero() ? exponent : Math.max(exponent, samples[j].exponent());
    }
    double[] values = new double[DEGREE + 1];
    double noise = 0;
    double known = 0;
    for (int j = 0; j <= DEGREE; j++) {
      long shift = samples[j].exponent() - exponent;
      values[j] = Ball.shifted(samples[j].x(), shift);
      known += Ball.shifted(samples[j].knownSize(), shift) / DEGREE;
      noise +=
          Ball.shifted(samples[j].radius(), shift)
              + 32 * Approximation.EPSILON * Math.abs(values[j]);
    }
    double area = 0;
    for (int k = 0; k <= DEGREE; k += 2) {
      area += (k % DEGREE == 0 ? 1 : 2) * chebyshev(values, k) / (1 - k * k);
    }
    // At a jump the coefficients fall only as 1/k, and the last four still cover the error.
    double truncation = 0;
    for (int k = DEGREE - 3; k <= DEGREE; k++) {
      truncation += 4 * Math.abs(chebyshev(values, k));
    }
    Ball width = Ball.of(half, Approximation.EPSILON * half);
    return new Panel(
        from,
        to,
        Ball.scaled(area, noise * Math.PI / DEGREE, exponent)
            .times(width)
            .remainderOf(Ball.scaled(known, 0, exponent).times(width)),
        Ball.scaled(truncation, 0, exponent).times(width).absoluteCentre());
  }

  /** A node may fall on a removable singularity; the value just beside it then serves. */
  private Ball sample(double t, double inwards) {
    Ball value = integrand.apply(t);
    if (!value.isUndefined()) {
      return value;
    }
    Ball beside = integrand.apply(t + 1e-7 * inwards);
    return beside.widened(beside.minus(integrand.apply(t + 2e-7 * inwards)).times(2).centre());
  }

  private static double chebyshev(double[] values, int k) {
    double sum = 0;
    for (int j = 0; j <= DEGREE; j++) {
      sum += (j % DEGREE == 0 ? 1 : 2) * values[j] * COSINES[j * k % COSINES.length];
    }
    return sum / DEGREE;
  }
}
