package org.sojourn.simulation.internal.rare.tilting;

import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.rare.replication.Effort;

/** The regenerative cycles of a queue with finite room, tilted or as they are. */
abstract class LossCycles {
  /** A queue that has fallen so far that it seldom fills again goes on once in so many times. */
  private static final int ROULETTE = 4;

  private static final double LOG_SELDOM = Math.log(64);

  final int capacity;
  final Effort effort;
  private final long spacing;
  private UniformRandomProvider roulette = () -> 0;
  private long threshold;
  private double multiplier;

  /** Takes the logarithm of the factor by which each place lowers the chance of filling again. */
  LossCycles(Network network, double logFactor, Effort effort) {
    capacity = network.node(0).capacity();
    this.effort = effort;
    spacing = (long) Math.min(Integer.MAX_VALUE, Math.ceil(LOG_SELDOM / logFactor) + 1);
  }

  void restart(PathId path) {
    roulette = path.generator(RandomSources.Kind.ROUTE.at(0));
  }

  /** Returns the logarithm of the unit in which tilted cycles give their weights. */
  abstract double logUnit();

  /**
   * Runs a cycle that is tilted until the queue is full, and returns its losses times the
   * likelihood ratio.
   */
  abstract double tiltedCycle();

  /** Runs a cycle as it is, and returns its arrivals. */
  abstract long plainCycle();

  /** Begins Russian roulette, which spares most of the way from a full queue to an empty one. */
  final void beginDescent() {
    threshold = capacity - spacing;
    multiplier = 1;
  }

  /** Whether the cycle goes on after falling to a number present. */
  final boolean survives(int present) {
    if (present > threshold) {
      return true;
    }
    threshold -= spacing;
    multiplier *= ROULETTE;
    return roulette.nextInt(ROULETTE) == 0;
  }

  /** Returns what a loss counts for, to make up for the cycles that were ended. */
  final double multiplier() {
    return multiplier;
  }
}
