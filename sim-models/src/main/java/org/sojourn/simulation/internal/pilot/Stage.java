package org.sojourn.simulation.internal.pilot;

import java.util.List;
import org.sojourn.simulation.internal.chunk.Design;

/**
 * Metrics that are simulated together.
 *
 * @param metrics their places in the request
 */
public record Stage(List<Integer> metrics, Design design) {
  /** Whether they have a rare-event estimator. */
  public boolean isRare() {
    return design.rare().isPresent();
  }
}
