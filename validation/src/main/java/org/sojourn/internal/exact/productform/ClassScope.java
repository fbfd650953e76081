package org.sojourn.internal.exact.productform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.birthdeath.FirstComeWait;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.mginf.PoissonCount;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.CycleMeans;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Discipline;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * Some classes of a {@link ClassNetwork}, at one node or in the whole. Every mean is known. Laws
 * are known at a node that only open or only closed classes visit.
 */
final class ClassScope extends StationSolver {
  private static final String METHOD = JacksonNetwork.METHOD;

  private final ClassNetwork solution;
  private final Scope scope;
  private final Network network;
  private final int node;

  /** The classes of the scope that come to it. */
  private final List<ClassTraffic> classes;

  private final Supplier<JacksonSystem> openSystem;

  ClassScope(ClassNetwork solution, Scope scope) {
    this.solution = solution;
    this.scope = scope;
    network = scope.network();
    node = scope.node();
    classes =
        scope.classes().stream().filter(each -> scope.isSystem() || each.visits(node)).toList();
    openSystem = Memoized.of(() -> new JacksonSystem(network, solution::openQueue));
  }

  @Override
  protected Marginal marginal(Variable variable) {
    if (classes.isEmpty() || (variable == Variable.IN_SYSTEM && scope.isClosedSystem())) {
      return Marginal.unknown();
    }
    return switch (variable) {
      case IN_SYSTEM -> count(variable).mean(() -> inService().plus(waiting()));
      case IN_QUEUE -> count(variable).mean(this::waiting);
      case WAIT -> time(variable).mean(() -> waiting().over(throughput()));
      case SOJOURN -> time(variable).mean(() -> inService().plus(waiting()).over(throughput()));
      case SERVICE ->
          scope.isSystem() || scope.commonService().isEmpty()
              ? new Marginal(METHOD).mean(() -> inService().over(throughput()))
              : Marginal.unknown();
      default -> cycle(variable);
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double argument) {
    if (statistic == Statistic.THROUGHPUT) {
      return Optional.of(Accuracy.moment(throughput(), METHOD));
    }
    return isOpenSystem() ? openSystem.get().other(statistic, argument) : Optional.empty();
  }

  private Ball throughput() {
    return scope.isSystem()
        ? classes.stream().map(solution::throughput).reduce(Ball.ZERO, Ball::plus)
        : scope.sum(solution::visitRate);
  }

  private Ball inService() {
    return scope.sum(solution::inService);
  }

  private Ball waiting() {
    return scope.sum(solution::waiting);
  }

  private boolean isOpenSystem() {
    return scope.isSystem() && scope.hasEveryone() && !network.has(Feature.CLOSED_CLASSES);
  }

  private boolean isOpenNode() {
    return !scope.isSystem()
        && scope.visitors().classes().stream().noneMatch(ClassTraffic::isClosed);
  }

  private boolean isClosedNode() {
    return !scope.isSystem()
        && scope.visitors().classes().stream().allMatch(ClassTraffic::isClosed);
  }

  private boolean hasInfiniteServers() {
    return !scope.isSystem() && scope.visitors().servers() == Node.INFINITE;
  }

  private Marginal count(Variable variable) {
    boolean isPresent = variable == Variable.IN_SYSTEM;
    if (isOpenSystem()) {
      return openSystem.get().marginal(variable).by(METHOD);
    }
    if (hasInfiniteServers() && isPresent && classes.stream().noneMatch(ClassTraffic::isClosed)) {
      return PoissonCount.marginal(inService()).by(METHOD);
    }
    if (isOpenNode() && scope.hasEveryone() && !hasInfiniteServers()) {
      return (isPresent ? solution.openQueue(node).occupancy() : solution.openQueue(node).waiting())
          .marginal(METHOD);
    }
    if (isClosedNode() && scope.hasEveryone() && (isPresent || network.hasQueue(node))) {
      return closedCount(isPresent).marginal(METHOD);
    }
    // Classes that can never overtake each other keep their first order, and their counts show it.
    boolean isReshuffled = ClassNetwork.isReshuffled(network, classes.get(0));
    return !scope.isSystem()
            && isPresent
            && classes.size() == 1
            && classes.get(0).isClosed()
            && isReshuffled
        ? new CountTable(solution.present(node, Optional.of(classes.get(0))), Ball.ZERO)
            .marginal(METHOD)
        : new Marginal(METHOD);
  }

  private CountTable closedCount(boolean isPresent) {
    CountTable present = new CountTable(solution.present(node, Optional.empty()), Ball.ZERO);
    return isPresent
        ? present
        : present.excess(scope.visitors().servers(), present.tableSize() - 1);
  }

  /** First come, first served, a customer waits for the departures of those whom it finds. */
  private Marginal time(Variable variable) {
    if (scope.isSystem()
        || !network.hasQueue(node)
        || scope.visitors().discipline() != Discipline.FCFS) {
      return new Marginal(METHOD + " and Little's law");
    }
    if (isOpenNode()) {
      return solution.openQueue(node).marginal(variable).by(METHOD);
    }
    if (!isClosedNode()) {
      return new Marginal(METHOD + " and Little's law");
    }
    String method = METHOD + " and the arrival theorem";
    Ball meanService = Flows.meanService(classes.get(0), node);
    int servers = scope.visitors().servers();
    List<Ball> found = foundOnArrival();
    int free = Math.min(servers, found.size());
    FirstComeWait wait =
        new FirstComeWait(
            found.stream().limit(free).reduce(Ball.ZERO, Ball::plus),
            found.subList(free, found.size()),
            Ball.ZERO,
            Ball.of(servers).over(meanService),
            Ball.ZERO);
    return variable == Variable.WAIT
        ? wait.waitOfServed(method)
        : wait.sojourn(method, meanService);
  }

  private List<Ball> foundOnArrival() {
    List<Ball> sum = new ArrayList<>();
    for (ClassTraffic each : classes) {
      Ball share =
          classes.size() == 1 ? Ball.ONE : solution.visitRate(each, node).over(throughput());
      List<Ball> found = solution.found(each, node);
      sum.addAll(Collections.nCopies(found.size() - sum.size(), Ball.ZERO));
      IntStream.range(0, found.size())
          .forEach(k -> sum.set(k, sum.get(k).plus(share.times(found.get(k)))));
    }
    return sum;
  }

  /**
   * A node's busy periods begin at the rate at which customers come from elsewhere and find nobody.
   */
  private Marginal cycle(Variable variable) {
    if (isOpenSystem()) {
      return openSystem.get().marginal(variable);
    }
    if (!scope.hasEveryone() || !(isOpenNode() || isClosedNode())) {
      return Marginal.unknown();
    }
    if (isOpenNode()) {
      return JacksonSystem.cycleMeans(
          variable,
          scope.sum(this::entering).reciprocal(),
          openSystem.get().logOfEmpty(node),
          throughput());
    }
    return CycleMeans.marginal(
        variable,
        METHOD,
        () -> {
          CountTable present = closedCount(true);
          Ball starts =
              scope.sum((each, j) -> entering(each, j).times(solution.found(each, j).get(0)));
          return new CycleMeans(
              starts.reciprocal(), present.pmf(0), present.survival(0), throughput());
        });
  }

  private Ball entering(ClassTraffic traffic, int j) {
    return solution.visitRate(traffic, j).times(Ball.rounded(traffic.routing(j, j)).complement());
  }
}
