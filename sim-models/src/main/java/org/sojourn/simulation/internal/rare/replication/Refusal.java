package org.sojourn.simulation.internal.rare.replication;

import org.sojourn.core.internal.text.Numbers;

/** Why a pilot gives up, in words for the user. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  /** Gives a reason. */
  public Refusal(String reason) {
    super(reason);
  }

  /** Refuses replications of a length, unless enough of them fit in the budget. */
  public static void unlessAffordable(double length, long budget) throws Refusal {
    double least = Experiment.MIN_REPLICATIONS * length;
    if (!(least <= (double) budget)) {
      throw new Refusal(
          "the rare-event estimator needs at least "
              + Numbers.rounded(Math.min(least, 1e300), 2)
              + " customers, and the run may take "
              + Numbers.rounded((double) budget, 2));
    }
  }
}
