package org.sojourn.internal.exact.productform;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.birthdeath.MarkovQueue;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.mginf.InfiniteServerSolver;
import org.sojourn.internal.exact.mginf.PoissonCount;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;

/**
 * An open network with product form (Jackson, 1957; Baskett, Chandy, Muntz and Palacios, 1975):
 * Poisson arrivals, unlimited room, and exponential service wherever the servers are finite.
 *
 * <p>At any instant the nodes hold independent numbers, each as if it stood alone with Poisson
 * arrivals, and an arriving customer sees the same. Over time a node behaves as if alone only if
 * nobody can return to it; otherwise only the means of its cycles are known.
 */
public final class JacksonNetwork implements Solver {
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
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES,
              Statistic.EMPTY,
              Statistic.THROUGHPUT,
              Statistic.LOSS),
          JacksonNetwork::bind);

  static final String METHOD = "product form";

  private final Network network;
  private final Flows flows;
  private final Map<Integer, MarkovQueue> queues = new HashMap<>();
  private final Map<Integer, Solver> alone = new HashMap<>();
  private final JacksonSystem system;

  private JacksonNetwork(Network network) {
    this.network = network;
    flows = Flows.of(network);
    system = new JacksonSystem(network, this::queue);
  }

  private static Optional<Solver> bind(Network network) {
    boolean applies =
        !network.isSingleVisit()
            && !network.isInfiniteServer()
            && network.hasPoissonArrivals()
            && network
                .all()
                .filter(j -> network.flow(j) > 0)
                .allMatch(j -> hasProductForm(network.node(j), network.service(j)));
    return applies ? Optional.of(new JacksonNetwork(network)) : Optional.empty();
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
    if (network.flow(j) == 0) {
      return Optional.empty();
    }
    // An empty start leaves a node's arrivals short of their stationary rate for a while.
    boolean stationary = metric.statistic() != Statistic.EMPTY || isFedFromOutsideOnly(j);
    boolean instantaneous = variable != null && !variable.isPerCycle();
    boolean entries = metric.statistic() == Statistic.ENTRIES && network.routing(j, j) == 0;
    if (instantaneous || entries || (stationary && !isOnLoop(j))) {
      return asIfAlone(j, RelatedMetrics.withoutNode(metric));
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
              new BirthDeath(flows.visitRate(j), meanService, servers, Node.INFINITE), true);
        });
  }

  private Optional<ExactValue> asIfAlone(int j, Metric metric) {
    if (network.node(j).servers() != Node.INFINITE) {
      return MarkovQueue.FAMILY.restrict(queue(j)).solve(metric).map(value -> relabelled(value, 0));
    }
    Variable variable = metric.variable();
    if (variable == Variable.IN_SYSTEM) {
      return PoissonCount.marginal(flows.inService(j))
          .solve(metric)
          .map(value -> relabelled(value, 0));
    }
    if (variable == Variable.SOJOURN) {
      return Optional.empty(); // It is the service time, as in any network.
    }
    Solver solver = alone.computeIfAbsent(j, this::infiniteServerQueue);
    // That solver takes the rate as given. Its rounding grows with the load and the order.
    double sensitivity = (1 + network.load(j)) * Math.max(2, Math.min(100, metric.argument()));
    double share = sensitivity * flows.visitRate(j).relativeError();
    return solver.solve(metric).map(value -> relabelled(value, share));
  }

  private Solver infiniteServerQueue(int j) {
    Model model = Model.infiniteServer(network.flow(j), network.service(j));
    return InfiniteServerSolver.FAMILY
        .bind(Network.of(model, network.features()))
        .orElse(metric -> Optional.empty());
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
    Ball flow = flows.visitRate(j);
    Ball idle = flow.times(Ball.rounded(network.routing(j, j)).complement()).reciprocal();
    return JacksonSystem.cycleMeans(variable, idle, system.logOfEmpty(j), flow);
  }

  private boolean isFedFromOutsideOnly(int j) {
    return network.all().allMatch(i -> network.routing(i, j) == 0);
  }

  private boolean isOnLoop(int j) {
    boolean[] upstream = network.upstreamOf(i -> i == j);
    return network.all().anyMatch(i -> upstream[i] && network.routing(j, i) > 0);
  }
}
