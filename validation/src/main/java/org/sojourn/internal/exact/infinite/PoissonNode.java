package org.sojourn.internal.exact.infinite;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Accuracy;
import org.sojourn.internal.exact.Exact;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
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
final class PoissonNode implements Solver {
  private final Network network;
  private final int node;
  private final int[] upstream;
  private final double leaving;
  private final Load load;
  private @Nullable QueueCycles cycles;
  private @Nullable Presence presence;

  private PoissonNode(Network network, int node, int[] upstream) {
    this.network = network;
    this.node = node;
    this.upstream = upstream;
    leaving =
        network.exit(node)
            + network.all().filter(j -> j != node).mapToDouble(j -> network.routing(node, j)).sum();
    load =
        new Load(
            CustomerTimes.flow(network, node).times(leaving),
            CustomerTimes.inService(network, node));
  }

  /** Returns the theory of a node, which is empty unless the node is of this kind. */
  static Solver of(Network network, int node) {
    int[] upstream = Upstream.of(network, node).stream().toArray();
    for (int j : upstream) {
      if (network.node(j).servers() != Node.INFINITE
          || !network.gaps(j).map(Law::isExponential).orElse(true)) {
        return metric -> Optional.empty();
      }
    }
    PoissonNode cycles = new PoissonNode(network, node, upstream);
    String method = cycles.isOnItsOwn() ? PoissonSystem.CLOSED_FORM : SojournTime.INVERSION;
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
    if (presence == null) {
      double[] here = Arrays.stream(upstream).mapToDouble(j -> j == node ? 1 : 0).toArray();
      presence = new Presence(Routes.through(network, upstream), here);
    }
    return Ball.of(presence.timeUpTo(t).times(-presence.routes().rate())).exp();
  }

  private HoldingTime stay() {
    double rate = load.rate().value();
    return hasLoop()
        ? new SojournTime(new Routes(network, new int[] {node}, new double[] {rate}))
        : new ServiceTime(network.service(node), rate);
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    Variable variable = metric.variable();
    if (variable == null || !variable.isPerCycle()) {
      return Optional.empty();
    }
    if (CustomerTimes.isMean(metric) && variable != Variable.PEAK) {
      return Optional.of(Accuracy.moment(mean(variable), "traffic equations, closed form"));
    }
    if (Arrays.stream(upstream).anyMatch(j -> j != node && network.routing(node, j) > 0)) {
      return Optional.of(
          Exact.unknown(
              "customers can come back to '"
                  + network.name(node)
                  + "' through other nodes, so only the means of its cycles are known"));
    }
    if (variable == Variable.SERVED && hasLoop()) {
      return Optional.of(
          Exact.unknown("only the mean number of visits is known at a node that feeds itself"));
    }
    if (cycles == null) {
      boolean isMemoryless = network.service(node).isExponential();
      cycles = new QueueCycles(new InfiniteServerQueue(load, stay()), isMemoryless);
    }
    return cycles.solve(metric);
  }

  private Ball mean(Variable variable) {
    return switch (variable) {
      case BUSY_PERIOD -> load.meanBusyPeriod();
      case BUSY_CYCLE -> load.meanBusyCycle();
      case SERVED -> load.customersPerCycle().over(leaving);
      default -> Ball.ONE.over(load.rate());
    };
  }
}
