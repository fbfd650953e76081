package org.sojourn.internal.exact.mginf.holding;

/**
 * The functions of a time S, for integrating. They may be those of a nearby law that is cheaper to
 * evaluate; how near is measured on the stop-loss function, from which all of M/G/∞ follows.
 */
public interface LawFunctions {
  /**
   * The weights of {@link #smoothError} are taken to change no faster than e^(−λt) times t to this
   * power, whose relative slope is λ + power/t. The figure is a margin, and not a theorem.
   */
  double STEEPEST_POWER = 20;

  /** Returns P(S ≤ t). */
  double cumulative(double t);

  /** Returns P(S &gt; t). */
  double survival(double t);

  /** Returns E[min(S, t)]. */
  double limitedMean(double t);

  /** Returns E[(S − t)⁺]. */
  double stopLoss(double t);

  /**
   * Returns the chief points where the law is not smooth, in order. Callers must not change them.
   */
  double[] breakpoints();

  /** Whether these are the functions of S itself, so that both errors are 0. */
  boolean isExact();

  /** Returns the greatest error of the stop-loss function around t. */
  default double worstError(double t) {
    return 0;
  }

  /**
   * Returns the error around t that counts in an integral whose weight changes slowly: at about the
   * arrival rate, or on the scale of t.
   */
  default double smoothError(double t) {
    return worstError(t);
  }
}
