package org.sojourn.core;

import java.util.function.DoubleSupplier;

/**
 * The law of a non-negative time X with a finite mean. Instances are immutable and come from {@code
 * Distributions}; other implementations are not supported. {@code toString()} gives the law in the
 * syntax of model files.
 */
public interface Distribution {
  /** Returns E[X]. */
  double mean();

  /** Returns Var X, which may be positive infinity. */
  double variance();

  /** Returns E[Xⁿ] for n ≥ 0, or positive infinity where it diverges or passes a double. */
  double moment(int n);

  /** Returns P(X ≤ x). */
  double cumulativeProbability(double x);

  /** Returns P(X &gt; x), with full relative accuracy in the tail. */
  double survivalProbability(double x);

  /** Returns the least x with P(X ≤ x) ≥ p, for p in [0, 1]. */
  double quantile(double p);

  /** Returns a stream of variates that depends on the seed alone. It is not thread-safe. */
  DoubleSupplier variates(long seed);
}
