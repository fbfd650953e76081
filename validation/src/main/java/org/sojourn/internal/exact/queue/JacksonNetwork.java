package org.sojourn.internal.exact.queue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Solver;
import org.sojourn.internal.exact.infinite.InfiniteServerSolvers;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * An open network with product form (Jackson, 1957; Baskett, Chandy, Muntz and Palacios, 1975):
 * Poisson arrivals, unlimited room, and exponential service wherever the servers are finite.
 *
 * <p>At any instant the nodes hold independent numbers, each as if it stood alone with Poisson
 * arrivals, and an arriving customer sees the same. Over time a node behaves as if alone only if
 * nobody can return to it; otherwise only the means of its cycles are known.
 */
final class JacksonNetwork implements Solver {
  static final String METHOD = "product form";

  private final Network network;
  private final Map<Integer, MarkovQueue> queues = new HashMap<>();
  private final Map<Integer, List<Solver>> alone = new HashMap<>();
  private final JacksonSystem system;

  JacksonNetwork(Network network) {
    this.network = network;
    system = new JacksonSystem(network, this::queue);
  }

  static boolean appliesTo(Network network) {
    return network.hasPoissonArrivals()
        && network
            .all()
            .filter(j -> network.flow(j) > 0)
            .allMatch(j -> hasProductForm(network.node(j), network.service(j)));
  }

  private static boolean hasProductForm(Node node, Law service) {
    return node.capacity() == Node.INFINITE
        && (node.servers() == Node.INFINITE
            || (node.servers() <= BirthDeath.MAX_STATES && service.isExponential()));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    String name = metric.node();
    if (name == null) {
      return system.solve(metric);
    }
    int j = network.indexOf(name);
    Variable variable = metric.variable();
    if (network.flow(j) == 0 || variable == Variable.SERVICE) {
      return Optional.empty();
    }
    // An empty start leaves a node's arrivals short of their stationary rate for a while.
    boolean stationary = metric.statistic() != Statistic.EMPTY || isFedFromOutsideOnly(j);
    boolean instantaneous = variable != null && !variable.isPerCycle();
    boolean entries = metric.statistic() == Statistic.ENTRIES && network.routing(j, j) == 0;
    if (instantaneous || entries || (stationary && !canReturnTo(j))) {
      return asIfAlone(j, new Metric(metric.statistic(), variable, null, metric.argument()));
    }
    return variable == null ? Optional.empty() : cycleMeans(j, variable).solve(metric);
  }

  private MarkovQueue queue(int j) {
    return queues.computeIfAbsent(
        j,
        key -> {
          Ball meanService = Ball.rounded(network.service(j).mean());
          int servers = network.node(j).servers();
          return new MarkovQueue(
              new BirthDeath(FlowBalance.flow(network, j), meanService, servers, Node.INFINITE),
              true);
        });
  }

  private Optional<ExactValue> asIfAlone(int j, Metric metric) {
    if (network.node(j).servers() != Node.INFINITE) {
      return queue(j).solve(metric).map(value -> relabelled(value, 0));
    }
    List<Solver> solvers =
        alone.computeIfAbsent(
            j,
            key ->
                InfiniteServerSolvers.of(
                    Network.of(Model.infiniteServer(network.flow(j), network.service(j)))));
    // Those solvers take the rate as given. Its rounding grows with the load and the order.
    double sensitivity = (1 + network.load(j)) * Math.max(2, Math.min(100, metric.argument()));
    double share = sensitivity * FlowBalance.flow(network, j).relativeError();
    return solvers.stream()
        .flatMap(solver -> solver.solve(metric).stream())
        .findFirst()
        .map(value -> relabelled(value, share));
  }

  private static ExactValue relabelled(ExactValue value, double moreError) {
    return value.isFinite()
        ? new ExactValue(
            value.status(),
            value.value(),
            value.error() + moreError * value.value(),
            METHOD + "; " + value.method(),
            value.note())
        : value;
  }

  /** Busy periods begin at the rate at which customers come from elsewhere and find nobody. */
  private Marginal cycleMeans(int j, Variable variable) {
    Ball flow = FlowBalance.flow(network, j);
    Ball idle = flow.times(Ball.rounded(network.routing(j, j)).complement()).reciprocal();
    return JacksonSystem.cycleMeans(variable, idle, system.logOfEmpty(j), flow);
  }

  private boolean isFedFromOutsideOnly(int j) {
    return network.all().allMatch(i -> network.routing(i, j) == 0);
  }

  private boolean canReturnTo(int j) {
    boolean[] reached = new boolean[network.size()];
    List<Integer> open = new ArrayList<>(List.of(j));
    while (!open.isEmpty() && !reached[j]) {
      int from = open.remove(open.size() - 1);
      for (int to = 0; to < reached.length; to++) {
        if (!reached[to] && network.routing(from, to) > 0) {
          reached[to] = true;
          open.add(to);
        }
      }
    }
    return reached[j];
  }
}
