package org.sojourn.internal.exact.erlang;

import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The sums of Spitzer's identity for an {@link ErlangWalk}, from which the moments of the queue
 * follow. Two independent methods give them, each fast and accurate where the other is not.
 */
public interface LadderSums {
  /** From this decay on the series is short, and the roots would begin to cancel. */
  double QUICK_DECAY = 0.5;

  /** Returns the better method for a walk. */
  static LadderSums of(ErlangWalk walk) {
    return walk.decay() >= QUICK_DECAY ? new MorimuraSeries(walk) : new WienerHopfRoots(walk);
  }

  String method();

  /**
   * Returns Σₙ E[exp(tV); Sₙ &gt; 0]/n, where V is n for the number served, Yₙ for the busy period
   * and Xₙ for the cycle.
   */
  PowerSeries exponent(CycleSum variable, int order);

  /** Returns cumulant m of the wait, Σₙ E[Sₙᵐ; Sₙ &gt; 0]/n. */
  Ball waitCumulant(int m);
}
