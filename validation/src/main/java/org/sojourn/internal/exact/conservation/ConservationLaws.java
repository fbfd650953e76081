package org.sojourn.internal.exact.conservation;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/** What holds whatever the laws are: customers and work are conserved, and some never wait. */
public final class ConservationLaws implements Solver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.IDLE_PERIOD,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN,
                  Variable.SERVICE),
              Statistic.EMPTY,
              Statistic.THROUGHPUT,
              Statistic.LOSS),
          network -> Optional.of(new ConservationLaws(network)));

  /** Stands for the whole system in place of a node's number. */
  private static final int SYSTEM = -1;

  private static final String FLOW_BALANCE = "flow balance";
  private static final String NOBODY_VISITS = "nobody visits";
  private static final String NO_ROOM = "no waiting room";
  private static final String SERVICE_LAW = "the service law";

  private final Network network;

  /** Marks the nodes that turn customers away, and all that those customers might have reached. */
  private final Supplier<boolean[]> thinned;

  private ConservationLaws(Network network) {
    this.network = network;
    thinned = Memoized.of(() -> network.downstreamOf(j -> !Flows.losesNobody(network, j)));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    String name = metric.node();
    int j = name != null ? network.indexOf(name) : network.isSingleVisit() ? 0 : SYSTEM;
    Variable variable = metric.variable();
    if (variable != null) {
      return marginal(variable, j).solve(metric);
    }
    return switch (metric.statistic()) {
      case LOSS ->
          when(nodes(j).allMatch(i -> Flows.losesNobody(network, i)), Ball.ZERO, "unlimited room");
      case THROUGHPUT ->
          when(
              carriesAllOffered(j),
              j == SYSTEM ? Flows.arrivalRate(network) : flows(j).visitRate(j),
              FLOW_BALANCE);
      case EMPTY -> when(isUnvisited(j), Ball.ONE, NOBODY_VISITS);
      default -> Optional.empty();
    };
  }

  private static Optional<ExactValue> when(boolean holds, Ball value, String method) {
    return holds ? Optional.of(Accuracy.moment(value, method)) : Optional.empty();
  }

  private Marginal marginal(Variable variable, int j) {
    return switch (variable) {
      case SERVICE -> service(j, SERVICE_LAW);
      case SOJOURN ->
          hasQueue(j)
              ? Marginal.unknown()
              : service(j, hasInfiniteServers(j) ? SERVICE_LAW : NO_ROOM);
      case WAIT, IN_QUEUE -> waiting(j);
      case IN_SYSTEM -> present(j);
      case IDLE_PERIOD ->
          (j == SYSTEM || network.size() == 1) && network.hasPoissonArrivals()
              ? Marginal.exponential(Flows.arrivalRate(network), "Poisson arrivals")
              : Marginal.unknown();
      default -> Marginal.unknown();
    };
  }

  private Marginal service(int j, String method) {
    return j == SYSTEM
        ? Marginal.unknown()
        : new LawStatistics(network.service(j)).marginal(method);
  }

  private Marginal waiting(int j) {
    if (hasInfiniteServers(j)) {
      return Marginal.constant(Ball.ZERO, "nobody waits for infinitely many servers");
    }
    if (isUnvisited(j)) {
      return Marginal.constant(Ball.ZERO, NOBODY_VISITS);
    }
    return hasQueue(j) ? Marginal.unknown() : Marginal.constant(Ball.ZERO, NO_ROOM);
  }

  /** The mean number in service is all who are present, or the chance that one server is busy. */
  private Marginal present(int j) {
    if (isUnvisited(j)) {
      return Marginal.constant(Ball.ZERO, NOBODY_VISITS);
    }
    if (!carriesAllOffered(j)) {
      return Marginal.unknown();
    }
    if (hasInfiniteServers(j)) {
      Ball mean = nodes(j).mapToObj(flows(j)::inService).reduce(Ball.ZERO, Ball::plus);
      return mean.isZero()
          ? Marginal.constant(mean, "nobody stays")
          : new Marginal("Little's law").mean(() -> mean);
    }
    return j != SYSTEM && network.node(j).servers() == 1
        ? new Marginal(FLOW_BALANCE).atZero(() -> flows(j).inService(j))
        : Marginal.unknown();
  }

  private Flows flows(int j) {
    return hasInfiniteServers(j) ? Flows.withExactRouting(network) : Flows.of(network);
  }

  private boolean carriesAllOffered(int j) {
    return isUnvisited(j) || nodes(j).noneMatch(i -> thinned.get()[i]);
  }

  private boolean isUnvisited(int j) {
    return j != SYSTEM && network.flow(j) == 0;
  }

  private boolean hasQueue(int j) {
    return nodes(j).anyMatch(network::hasQueue);
  }

  private boolean hasInfiniteServers(int j) {
    return nodes(j).allMatch(i -> network.node(i).servers() == Node.INFINITE);
  }

  private IntStream nodes(int j) {
    return j == SYSTEM ? network.all() : IntStream.of(j);
  }
}
