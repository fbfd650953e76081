package org.sojourn.simulation.internal.engine.policy;

import org.sojourn.core.internal.random.Variates;
import org.sojourn.simulation.internal.engine.general.Router;

/** Sends each job to a candidate with the fewest present, chosen at random among those. */
final class ShortestQueue implements Router {
  private final int[] candidates;
  private final int[] shortest;
  private final Variates uniforms;

  ShortestQueue(int[] candidates, Variates uniforms) {
    this.candidates = candidates;
    this.uniforms = uniforms;
    shortest = new int[candidates.length];
  }

  @Override
  public int next(View view) {
    int least = Integer.MAX_VALUE;
    int ties = 0;
    for (int node : candidates) {
      int present = view.population(node);
      if (present < least) {
        least = present;
        ties = 0;
      }
      if (present == least) {
        shortest[ties++] = node;
      }
    }
    return shortest[Math.min(ties - 1, (int) (uniforms.next() * ties))];
  }
}
