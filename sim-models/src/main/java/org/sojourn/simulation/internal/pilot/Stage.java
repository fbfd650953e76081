package org.sojourn.simulation.internal.pilot;

import java.util.List;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.request.Request;

/**
 * Metrics that are simulated together.
 *
 * @param metrics their places in the request
 */
public record Stage(List<Integer> metrics, Design design) {
  /** Returns the estimator that is meant for the stage's kth metric. */
  public Estimator estimator(Request request, int k) {
    if (isRare()) {
      return Estimator.RARE;
    }
    return design.controls().isPresent() && ControlPilot.suits(request.only(metrics), design, k)
        ? Estimator.CONTROLLED
        : Estimator.PLAIN;
  }

  /** Whether they have a rare-event estimator. */
  public boolean isRare() {
    return design.rare().isPresent();
  }
}
