package org.sojourn.internal.exact.infinite;

import java.util.List;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.internal.Network;

/** The solvers for models whose nodes all have infinitely many servers. */
public final class InfiniteServerSolvers {
  private InfiniteServerSolvers() {}

  /** Returns those that fit the model, the most special first. */
  public static List<Solver> of(Network network) {
    return List.of();
  }
}
