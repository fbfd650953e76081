package org.sojourn.internal.exact.queue;

import java.util.List;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.internal.Network;

/** The solvers for models in which a node has finitely many servers. */
public final class QueueSolvers {
  private QueueSolvers() {}

  /** Returns those that fit the model, the most special first. */
  public static List<Solver> of(Network network) {
    return List.of();
  }
}
