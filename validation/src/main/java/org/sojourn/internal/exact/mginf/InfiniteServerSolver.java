package org.sojourn.internal.exact.mginf;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.mginf.holding.HoldingTime;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.internal.exact.mginf.sojourn.CustomerRoutes;
import org.sojourn.internal.exact.mginf.sojourn.SojournTime;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * The theory of nodes with infinitely many servers. It also gives a customer's total service in any
 * network that loses nobody, which is the sojourn that infinitely many servers would give.
 */
public final class InfiniteServerSolver implements Solver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.PEAK,
                  Variable.IN_SYSTEM,
                  Variable.SOJOURN,
                  Variable.SERVICE),
              Statistic.ENTRIES,
              Statistic.RENEWALS,
              Statistic.RENEWALS_VARIANCE_RATE,
              Statistic.EMPTY),
          network -> Optional.of(new InfiniteServerSolver(network)));

  private final Network network;
  private final Supplier<HoldingTime> totalService = Memoized.of(this::findTotalService);
  private final Map<Integer, Solver> nodes = new HashMap<>();
  private @Nullable Solver system;

  private InfiniteServerSolver(Network network) {
    this.network = network;
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    String name = metric.node();
    if (name != null) {
      return nodes
          .computeIfAbsent(network.indexOf(name), j -> PoissonNode.of(network, j))
          .solve(metric);
    }
    Variable variable = metric.variable();
    if ((variable == Variable.SERVICE && (Flows.isLossless(network) || isVisitedOnce()))
        || (variable == Variable.SOJOURN && network.isInfiniteServer())) {
      return totalService.get().marginal().solve(metric);
    }
    if (system == null && network.isInfiniteServer() && network.hasPoissonArrivals()) {
      system = PoissonSystem.of(network, totalService.get());
    }
    return system == null ? Optional.empty() : system.solve(metric);
  }

  private HoldingTime findTotalService() {
    int[] visited = network.all().filter(j -> network.flow(j) > 0).toArray();
    return isVisitedOnce()
        ? new ServiceTime(network.service(visited[0]), network.arrivalRate())
        : new SojournTime(CustomerRoutes.through(network, visited));
  }

  /** Whether each customer makes one visit to one node, though others may stand unused. */
  private boolean isVisitedOnce() {
    return network.all().filter(j -> network.flow(j) > 0).count() == 1
        && network.all().allMatch(j -> network.flow(j) == 0 || network.routing(j, j) == 0);
  }
}
