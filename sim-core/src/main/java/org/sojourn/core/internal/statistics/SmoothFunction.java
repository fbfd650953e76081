package org.sojourn.core.internal.statistics;

/** A smooth function of two weighted means, a = Σ first / Σ weight and b = Σ second / Σ weight. */
@FunctionalInterface
public interface SmoothFunction {
  /** The first mean itself. */
  SmoothFunction RATIO = (a, b) -> new Tangent(a, 1, 0);

  /** A variance, from the first two moments about any point. */
  SmoothFunction VARIANCE = (a, b) -> new Tangent(Math.max(0, b - a * a), -2 * a, 1);

  /** A function's value and its two partial derivatives. */
  record Tangent(double value, double byFirst, double bySecond) {}

  /** Returns the value and slopes at a point. */
  Tangent at(double a, double b);
}
