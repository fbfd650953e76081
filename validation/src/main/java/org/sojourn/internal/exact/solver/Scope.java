package org.sojourn.internal.exact.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/**
 * The nodes and the classes that a metric is about.
 *
 * @param node its number, or {@link #SYSTEM}. A system of one visit counts as its node.
 */
public record Scope(Network network, int node, List<ClassTraffic> classes) {
  /** Stands for the whole system in place of a node's number. */
  public static final int SYSTEM = -1;

  public static Scope of(Network network, Metric metric) {
    String node = metric.node();
    String name = metric.customerClass();
    return new Scope(
        network,
        node != null ? network.indexOf(node) : network.isSingleVisit() ? 0 : SYSTEM,
        name == null
            ? network.classes()
            : List.of(network.classes().get(network.indexOfClass(name))));
  }

  /** Returns the solver that makes one solver for each scope, when it is first asked about it. */
  public static Solver each(Network network, Function<Scope, Solver> binding) {
    Map<Scope, Solver> solvers = new HashMap<>();
    return metric -> solvers.computeIfAbsent(of(network, metric), binding).solve(metric);
  }

  public boolean isSystem() {
    return node == SYSTEM;
  }

  /** Whether no class that comes here is left out. */
  public boolean hasEveryone() {
    return classes.containsAll(isSystem() ? network.classes() : visitors().classes());
  }

  public IntStream nodes() {
    return isSystem() ? network.all() : IntStream.of(node);
  }

  /** Returns all who come to the node, of whatever class. */
  public Visitors visitors() {
    return Visitors.at(network, node);
  }

  /** Whether one of the classes passes a test at one of the nodes that it visits. */
  public boolean any(BiPredicate<ClassTraffic, Integer> test) {
    return classes.stream()
        .anyMatch(each -> nodes().anyMatch(j -> each.visits(j) && test.test(each, j)));
  }

  /** Adds a term for each of the classes at each of the nodes that it visits. */
  public Ball sum(BiFunction<ClassTraffic, Integer, Ball> term) {
    return classes.stream()
        .flatMap(each -> nodes().filter(each::visits).mapToObj(j -> term.apply(each, j)))
        .reduce(Ball.ZERO, Ball::plus);
  }

  public boolean hasPatience() {
    return any((each, j) -> each.patience(j).isPresent());
  }

  /** Whether those who are served at the node are no fair sample of the services required. */
  public boolean favoursShortServices() {
    return hasPatience() && visitors().looksAtService();
  }

  /** Whether this is everywhere that some closed classes go, and has no other class. */
  public boolean isClosedSystem() {
    return (isSystem() || network.size() == 1) && classes.stream().allMatch(ClassTraffic::isClosed);
  }

  /** Returns the law of service at the node, if the classes that come there have the same one. */
  public Optional<Law> commonService() {
    List<Law> laws =
        classes.stream()
            .filter(each -> each.visits(node))
            .map(each -> each.service(node))
            .distinct()
            .toList();
    return laws.size() == 1 ? Optional.of(laws.get(0)) : Optional.empty();
  }
}
