package org.sojourn.internal.exact.mginf.holding;

import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;

/** The time S for which one customer stays: a service time, or a passage through a network. */
public interface HoldingTime {
  /** Returns the law of S. */
  Marginal marginal();

  /** Returns P(S ≤ t), counting a time within rounding of an atom as that atom. */
  Approximation cdf(double t);

  /** Returns P(S &gt; t), likewise. */
  Approximation survival(double t);

  /** Returns E[min(S, t)]. */
  Approximation limitedMean(double t);

  /** Returns the atom of S that a time differs from only by rounding, or else the time. */
  double atomNear(double t);

  /** Returns the functions of S in a form cheap enough to integrate. */
  LawFunctions functions();

  /**
   * Moves a quantile to the atom of S beside it, if there is one. A search stops just short of an
   * atom, since times within rounding of it count as equal.
   */
  default Approximation atAtom(Approximation quantile) {
    double shifted = quantile.value() * (1 + LawStatistics.TIE / 2);
    double atom = atomNear(shifted);
    return new Approximation(
        atom == shifted ? quantile.value() : atom,
        quantile.error() + 2 * LawStatistics.TIE * quantile.value());
  }
}
