package org.sojourn.internal.exact.productform;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.birthdeath.MarkovQueue;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.model.Discipline;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * An open, closed or mixed network with classes that has product form (Baskett, Chandy, Muntz and
 * Palacios, 1975; Kelly, 1979). Arrivals are Poisson and nobody leaves early. Each node is
 * symmetric, or has one exponential service for all and an order that ignores class and service.
 */
public final class ClassNetwork {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Visitors.DISCIPLINES,
              Set.of(Feature.CLASSES, Feature.CLOSED_CLASSES),
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN,
                  Variable.SERVICE),
              Statistic.THROUGHPUT,
              Statistic.ENTRIES),
          ClassNetwork::bind);

  private final Network network;
  private final Flows flows;
  private final List<ClassTraffic> closed;
  private final Supplier<Convolution> convolution;
  private final Map<Integer, NodeFactor> factors = new HashMap<>();
  private final Map<Integer, MarkovQueue> openQueues = new HashMap<>();

  /** By node and then by class, since a node's classes share most of the work. */
  private final Map<Integer, Map<ClassTraffic, Ball>> waiting = new HashMap<>();

  private ClassNetwork(Network network, List<ClassTraffic> closed) {
    this.network = network;
    this.closed = closed;
    flows = Flows.of(network);
    convolution = Memoized.of(() -> new Convolution(network, closed, this::factor));
  }

  private static Optional<Solver> bind(Network network) {
    if (network.features().isEmpty()
        || !network.classes().stream().allMatch(each -> isErgodic(network, each))
        || !network.all().allMatch(j -> hasProductForm(Visitors.at(network, j)))) {
      return Optional.empty();
    }
    List<ClassTraffic> closed = network.classes().stream().filter(ClassTraffic::isClosed).toList();
    if (!Convolution.isAffordable(network, closed)) {
      return Optional.of(
          Solver.beyondLimit(
              "2e6 combinations of the closed populations, and 2e8 of those times the classes and the servers"));
    }
    ClassNetwork solution = new ClassNetwork(network, closed);
    return Optional.of(Scope.each(network, scope -> new ClassScope(solution, scope)));
  }

  /**
   * A closed class with fixed times alone, or with one node to spend them at, remembers its start.
   */
  private static boolean isErgodic(Network network, ClassTraffic traffic) {
    if (!traffic.isClosed()) {
      return network.all().allMatch(j -> traffic.gaps(j).map(Law::isExponential).orElse(true));
    }
    int[] stays = network.all().filter(j -> traffic.work(j) > 0).toArray();
    return (stays.length > 1 || !network.hasQueue(stays[0]))
        && Arrays.stream(stays).anyMatch(j -> !traffic.service(j).isAtomic())
        && (isReshuffled(network, traffic) || !mayKeepItsPlace(network, traffic));
  }

  /** Whether a class comes to a node where any customer may overtake any other. */
  static boolean isReshuffled(Network network, ClassTraffic traffic) {
    return network
        .all()
        .anyMatch(
            j ->
                traffic.work(j) > 0
                    && (!network.hasQueue(j) || network.discipline(j) == Discipline.PS));
  }

  /** Two last-come nodes that feed each other keep the closed classes in one order for ever. */
  private static boolean mayKeepItsPlace(Network network, ClassTraffic traffic) {
    Set<Discipline> lastCome = Set.of(Discipline.LCFS, Discipline.PREEMPTIVE_LCFS);
    return network.classes().stream().filter(ClassTraffic::isClosed).count() > 1
        && network
            .all()
            .anyMatch(j -> traffic.visits(j) && lastCome.contains(network.discipline(j)));
  }

  private static boolean hasProductForm(Visitors here) {
    int j = here.node();
    double open =
        here.classes().stream()
            .filter(each -> !each.isClosed())
            .mapToDouble(each -> each.work(j))
            .sum();
    return here.classes().stream().noneMatch(each -> here.network().canLeaveEarly(each, j))
        && (here.servers() == Node.INFINITE
            || (open < here.servers() && here.servers() <= BirthDeath.MAX_STATES))
        && (here.isSymmetric()
            || (here.hasOneServiceRate() && !here.looksAtService() && !here.hasPriorities()));
  }

  private NodeFactor factor(int j) {
    int population =
        closed.stream().filter(each -> each.visits(j)).mapToInt(ClassTraffic::population).sum();
    return factors.computeIfAbsent(
        j, node -> new NodeFactor(network.node(j).servers(), flows.inService(j), population));
  }

  /** Returns a class's stays, or cycles, per unit of time. */
  Ball throughput(ClassTraffic traffic) {
    return traffic.isClosed()
        ? convolution.get().throughput(traffic)
        : Flows.arrivalRate(network, traffic);
  }

  Ball visitRate(ClassTraffic traffic, int j) {
    return throughput(traffic).times(Flows.visits(network, traffic, j));
  }

  /**
   * Returns the mean number of a class in service at a node; under sharing, its share of the busy
   * servers.
   */
  Ball inService(ClassTraffic traffic, int j) {
    return visitRate(traffic, j).times(Flows.meanService(traffic, j));
  }

  /** Returns the mean number of the others of that class at the node. */
  Ball waiting(ClassTraffic traffic, int j) {
    return network.hasQueue(j)
        ? waiting.computeIfAbsent(j, this::waitingByClass).getOrDefault(traffic, Ball.ZERO)
        : Ball.ZERO;
  }

  private Map<ClassTraffic, Ball> waitingByClass(int j) {
    Ball[] shares = factor(j).waiting();
    Map<ClassTraffic, Ball> means = new HashMap<>();
    for (ClassTraffic traffic : Visitors.at(network, j).classes()) {
      List<Ball> found = found(traffic, j);
      Ball share =
          IntStream.range(0, Math.min(found.size(), shares.length))
              .mapToObj(k -> found.get(k).times(shares[k]))
              .reduce(Ball.ZERO, Ball::plus);
      means.put(traffic, inService(traffic, j).times(share));
    }
    return means;
  }

  /**
   * Returns the law of the number of other closed customers that one of a class finds at a node.
   */
  List<Ball> found(ClassTraffic traffic, int j) {
    return convolution.get().law(j, Convolution.ALL, closed.indexOf(traffic));
  }

  /** Returns the law of the number of closed customers at a node, of one class or of all. */
  List<Ball> present(int j, Optional<ClassTraffic> traffic) {
    return convolution.get().law(j, traffic.map(closed::indexOf).orElse(Convolution.ALL), -1);
  }

  /** Returns the M/M/c queue that has the counts of a node which only open classes visit. */
  MarkovQueue openQueue(int j) {
    return openQueues.computeIfAbsent(
        j,
        node -> {
          Ball rate = flows.visitRate(j);
          return new MarkovQueue(
              new BirthDeath(
                  rate, flows.inService(j).over(rate), network.node(j).servers(), Node.INFINITE),
              true);
        });
  }
}
