package org.sojourn.internal.exact.mginf;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.mginf.cycle.InfiniteServerQueue;
import org.sojourn.internal.exact.mginf.cycle.OfferedLoad;
import org.sojourn.internal.exact.mginf.cycle.QueueCycles;
import org.sojourn.internal.exact.mginf.holding.HoldingTime;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.internal.exact.mginf.sojourn.CustomerRoutes;
import org.sojourn.internal.exact.mginf.sojourn.OccupancyProbability;
import org.sojourn.internal.exact.mginf.sojourn.SojournTime;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * The cycles of one infinite-server node, all of whose customers come from Poisson streams through
 * infinite-server nodes.
 *
 * <p>A customer routed straight back does not leave, so the node's customers come at the rate γ(1 −
 * pⱼⱼ) and stay for a geometric number of services. That gives the means. The node is an M/G/∞
 * queue only if nobody can come back to it through another node.
 */
final class PoissonNode extends StationSolver {
  private final Network network;
  private final int node;
  private final int[] upstream;
  private final double leaving;
  private final OfferedLoad load;
  private @Nullable QueueCycles cycles;
  private @Nullable OccupancyProbability occupancy;

  private PoissonNode(Network network, int node, int[] upstream) {
    this.network = network;
    this.node = node;
    this.upstream = upstream;
    leaving =
        network.exit(node)
            + network.all().filter(j -> j != node).mapToDouble(j -> network.routing(node, j)).sum();
    Flows flows = Flows.withExactRouting(network);
    load = new OfferedLoad(flows.visitRate(node).times(leaving), flows.inService(node));
  }

  /** Returns the theory of a node, which is empty unless the node is of this kind. */
  static Solver of(Network network, int node) {
    boolean[] reaches = network.upstreamOf(j -> j == node);
    int[] upstream =
        network.all().filter(j -> j == node || (reaches[j] && network.flow(j) > 0)).toArray();
    for (int j : upstream) {
      if (network.node(j).servers() != Node.INFINITE
          || !network.gaps(j).map(Law::isExponential).orElse(true)) {
        return metric -> Optional.empty();
      }
    }
    PoissonNode cycles = new PoissonNode(network, node, upstream);
    String method = cycles.isOnItsOwn() ? OfferedLoad.CLOSED_FORM : SojournTime.INVERSION;
    return new PoissonSystem(cycles.load, cycles::empty, method, cycles);
  }

  private boolean hasLoop() {
    return network.routing(node, node) > 0;
  }

  private boolean isOnItsOwn() {
    return upstream.length == 1 && !hasLoop();
  }

  /** After an empty start the number present is Poisson, with mean λ times the time spent here. */
  private Ball empty(double t) {
    if (isOnItsOwn()) {
      return new InfiniteServerQueue(load, stay()).emptyChance(t);
    }
    if (occupancy == null) {
      CustomerRoutes routes = CustomerRoutes.through(network, upstream);
      occupancy = new OccupancyProbability(routes, routes.indicator(node));
    }
    return Ball.of(occupancy.timeUpTo(t).times(-occupancy.routes().rate())).exp();
  }

  private HoldingTime stay() {
    double rate = load.rate().value();
    return hasLoop()
        ? new SojournTime(new CustomerRoutes(network, new int[] {node}, new double[] {rate}))
        : new ServiceTime(network.service(node), rate);
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case BUSY_PERIOD -> withMean(variable, load::meanBusyPeriod);
      case BUSY_CYCLE -> withMean(variable, load::meanBusyCycle);
      case IDLE_PERIOD -> withMean(variable, load.rate()::reciprocal);
      case SERVED -> withMean(variable, () -> load.customersPerCycle().over(leaving));
      case PEAK -> asQueue(variable);
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double argument) {
    return Optional.empty();
  }

  private Marginal withMean(Variable variable, Supplier<Ball> mean) {
    return asQueue(variable).by("traffic equations, closed form").mean(mean).withoutCancellation();
  }

  /** Returns the law that a variable has where the node is an M/G/∞ queue. */
  private Marginal asQueue(Variable variable) {
    if (Arrays.stream(upstream).anyMatch(j -> j != node && network.routing(node, j) > 0)) {
      return Marginal.unknown(
          "customers can come back to '"
              + network.name(node)
              + "' through other nodes, so only the means of its cycles are known");
    }
    if (variable == Variable.SERVED && hasLoop()) {
      return Marginal.unknown(
          "only the mean number of visits is known at a node that feeds itself");
    }
    if (cycles == null) {
      boolean isMemoryless = network.service(node).isExponential();
      cycles = new QueueCycles(new InfiniteServerQueue(load, stay()), isMemoryless);
    }
    return cycles.marginal(variable);
  }
}
