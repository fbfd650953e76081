package org.sojourn.simulation.internal.rare.tilting;

import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.rare.replication.Effort;

/**
 * Siegmund's (1976) estimator. The wait is the maximum of the walk Σ(S − A), so P(wait &gt; t) is
 * the mean of exp(−γR) over tilted walks, R being their first value above t. For the sojourn the
 * walk starts at one more tilted service, which multiplies the weight by E[exp(γS)].
 */
final class TiltedWalk {
  private final double rate;
  private final boolean sojourn;
  private final double tolerance;
  private final Variates services;
  private final Variates gaps;
  private final Effort effort;

  TiltedWalk(Network network, TiltedInputs inputs, boolean sojourn, Effort effort) {
    rate = inputs.rate();
    this.sojourn = sojourn;
    this.effort = effort;
    tolerance = new RandomSources(network).tolerance;
    services = new Variates(inputs.services(), RandomSources.Kind.SERVICE.at(0));
    gaps = new Variates(inputs.gaps(), RandomSources.Kind.GAP.at(0));
  }

  void restart(PathId path) {
    services.restart(path);
    gaps.restart(path);
  }

  /** Adds, for each time t of a grid, one walk's weight times exp(γt) at the first of them. */
  void addWeights(TimeGrid grid, double[] sums) {
    double height = sojourn ? services.next() : 0;
    effort.spend();
    for (int k = 0; k < grid.points(); ) {
      double time = grid.at(k) + tolerance;
      while (height <= time) {
        effort.spend();
        height += services.next() - gaps.next();
      }
      double weight = Math.exp(rate * (grid.first() - height));
      do {
        sums[k++] += weight;
      } while (k < grid.points() && height > grid.at(k) + tolerance);
    }
  }
}
