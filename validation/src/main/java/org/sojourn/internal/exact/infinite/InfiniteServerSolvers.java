package org.sojourn.internal.exact.infinite;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;

/** The solvers for nodes with infinitely many servers, and for the service times of any model. */
public final class InfiniteServerSolvers {
  private final Network network;
  private final CustomerTimes times;
  private final Map<Integer, Solver> nodes = new HashMap<>();
  private @Nullable Solver system;

  private InfiniteServerSolvers(Network network) {
    this.network = network;
    times = new CustomerTimes(network);
  }

  /** Returns the solvers of a model, the cheapest first. Nothing is computed until it is needed. */
  public static List<Solver> of(Network network) {
    InfiniteServerSolvers solvers = new InfiniteServerSolvers(network);
    return List.of(solvers.times, solvers::withPoissonArrivals);
  }

  private Optional<ExactValue> withPoissonArrivals(Metric metric) {
    String name = metric.node();
    if (name != null) {
      return nodes
          .computeIfAbsent(network.indexOf(name), j -> PoissonNode.of(network, j))
          .solve(metric);
    }
    if (system == null && network.isInfiniteServer() && network.hasPoissonArrivals()) {
      system = PoissonSystem.of(network, times.total());
    }
    return system == null ? Optional.empty() : system.solve(metric);
  }
}
