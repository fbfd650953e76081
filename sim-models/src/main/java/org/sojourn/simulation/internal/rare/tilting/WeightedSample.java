package org.sojourn.simulation.internal.rare.tilting;

import org.sojourn.simulation.internal.rare.replication.Moments;
import org.sojourn.simulation.internal.rare.replication.Refusal;

/**
 * A pilot's weights, each at most about 1. Where most are tiny their sample says nothing of their
 * mean, so it is large enough only once their sum is.
 */
final class WeightedSample {
  private static final double ENOUGH = 64;

  /** The mean weight below which a tilt is given up, and the paths that it takes to tell. */
  private static final double MIN_MEAN = 1e-4;

  private static final int MIN_PATHS = 100_000;

  private final Moments moments = new Moments();
  private double capped;

  void add(double weight) {
    moments.add(weight);
    capped += Math.min(1, weight);
  }

  boolean isEnough() throws Refusal {
    if (moments.count() >= MIN_PATHS && hitRate() < MIN_MEAN) {
      throw new Refusal(
          "tilting does not make this event likely: it comes from one rare long service, or the"
              + " load is very low");
    }
    return capped >= ENOUGH;
  }

  /** Returns about the share of paths whose weight counts. */
  double hitRate() {
    return capped / (double) moments.count();
  }

  Moments moments() {
    return moments;
  }
}
