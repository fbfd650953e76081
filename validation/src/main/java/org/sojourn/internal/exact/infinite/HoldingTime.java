package org.sojourn.internal.exact.infinite;

import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.RandomVariable;

/** The time S for which one customer stays: a service time, or a passage through a network. */
interface HoldingTime {
  /** Returns the law of S. */
  RandomVariable statistics();

  /** Returns P(S &gt; t), counting a time within rounding of an atom as that atom. */
  Approximation survival(double t);

  /** Returns E[min(S, t)]. */
  Approximation limitedMean(double t);

  /** Returns the atom of S that a time differs from only by rounding, or else the time. */
  double atomNear(double t);

  /** Returns the functions of S in a form cheap enough to integrate. */
  Profile profile();
}
