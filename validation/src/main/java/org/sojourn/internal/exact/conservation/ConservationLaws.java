package org.sojourn.internal.exact.conservation;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/** What holds whatever the laws are: customers and work are conserved, and some never wait. */
public final class ConservationLaws extends StationSolver {
  /** The features that this package allows for, besides the disciplines. */
  static final Set<Feature> FEATURES =
      Set.of(
          Feature.CLASSES,
          Feature.CLOSED_CLASSES,
          Feature.FINITE_SOURCES,
          Feature.PATIENCE,
          Feature.BALKING,
          Feature.BATCHES,
          Feature.SHORTEST_QUEUE,
          Feature.ROUND_ROBIN);

  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Visitors.DISCIPLINES,
              FEATURES,
              Set.of(
                  Variable.IDLE_PERIOD,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN,
                  Variable.SERVICE),
              Statistic.EMPTY,
              Statistic.THROUGHPUT,
              Statistic.LOSS,
              Statistic.ABANDONMENT),
          ConservationLaws::bind);

  private static final String FLOW_BALANCE = "flow balance";
  private static final String NOBODY_VISITS = "nobody visits";
  private static final String NO_ROOM = "no waiting room";
  private static final String SERVICE_LAW = "the service law";

  private final Network network;
  private final Scope scope;
  private final OfferedTraffic traffic;

  private ConservationLaws(Scope scope, OfferedTraffic traffic) {
    network = scope.network();
    this.scope = scope;
    this.traffic = traffic;
  }

  private static Optional<Solver> bind(Network network) {
    OfferedTraffic traffic = new OfferedTraffic(network);
    return Optional.of(Scope.each(network, scope -> new ConservationLaws(scope, traffic)));
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double argument) {
    return switch (statistic) {
      case LOSS -> when(!scope.any(this::mayRefuse), () -> Ball.ZERO, "unlimited room");
      case ABANDONMENT -> when(!scope.hasPatience(), () -> Ball.ZERO, "unlimited patience");
      case THROUGHPUT -> when(traffic.isCarried(scope), this::throughput, FLOW_BALANCE);
      case EMPTY -> when(isUnvisited(), () -> Ball.ONE, NOBODY_VISITS);
      default -> Optional.empty();
    };
  }

  private static Optional<ExactValue> when(boolean holds, Supplier<Ball> value, String method) {
    return holds ? Optional.of(Accuracy.moment(value.get(), method)) : Optional.empty();
  }

  private boolean mayRefuse(ClassTraffic each, int j) {
    boolean holdsAllSources =
        network.isSingleVisit() && network.node(j).capacity() >= network.node(j).sources();
    return !each.balking(j).isEmpty()
        || (network.node(j).capacity() != Node.INFINITE && !holdsAllSources);
  }

  private Ball throughput() {
    if (scope.hasEveryone()) {
      return scope.isSystem() ? Flows.arrivalRate(network) : flows().visitRate(scope.node());
    }
    return scope.isSystem()
        ? Flows.arrivalRate(network, scope.classes().get(0))
        : scope.sum((each, j) -> Flows.visitRate(network, each, j));
  }

  @Override
  protected Marginal marginal(Variable variable) {
    return switch (variable) {
      case SERVICE -> service(SERVICE_LAW);
      case SOJOURN ->
          hasQueue() ? Marginal.unknown() : service(hasInfiniteServers() ? SERVICE_LAW : NO_ROOM);
      case WAIT, IN_QUEUE -> waiting();
      case IN_SYSTEM -> present();
      case IDLE_PERIOD -> idlePeriod();
      default -> Marginal.unknown();
    };
  }

  private Marginal service(String method) {
    if (scope.isSystem() || scope.favoursShortServices()) {
      return Marginal.unknown();
    }
    Optional<Law> pooled =
        scope.hasEveryone() && traffic.isCarried(scope)
            ? Optional.of(network.service(scope.node()))
            : Optional.empty();
    return scope
        .commonService()
        .or(() -> pooled)
        .map(law -> new LawStatistics(law).marginal(method))
        .orElseGet(Marginal::unknown);
  }

  /** The next Poisson arrival ends it, unless that can refuse to join an empty node. */
  private Marginal idlePeriod() {
    boolean isPoisson =
        (scope.isSystem() || network.size() == 1)
            && scope.hasEveryone()
            && network.hasPoissonArrivals()
            && !scope.any((each, j) -> !each.balking(j).isEmpty() && each.balking(j).get(0) > 0);
    if (!isPoisson) {
      return Marginal.unknown();
    }
    Ball rate =
        network.features().isEmpty() ? Flows.arrivalRate(network) : scope.sum(Flows::batchRate);
    return Marginal.exponential(rate, "Poisson arrivals");
  }

  private Marginal waiting() {
    if (hasInfiniteServers()) {
      return Marginal.constant(Ball.ZERO, "nobody waits for infinitely many servers");
    }
    if (isUnvisited()) {
      return Marginal.constant(Ball.ZERO, NOBODY_VISITS);
    }
    return hasQueue() ? Marginal.unknown() : Marginal.constant(Ball.ZERO, NO_ROOM);
  }

  /** The mean number in service is all who are present, or the chance that one server is busy. */
  private Marginal present() {
    if (isUnvisited()) {
      return Marginal.constant(Ball.ZERO, NOBODY_VISITS);
    }
    if (scope.isClosedSystem()) {
      return Marginal.constant(
          Ball.of(scope.classes().stream().mapToDouble(ClassTraffic::population).sum()),
          "a closed population");
    }
    if (!traffic.isCarried(scope)) {
      return Marginal.unknown();
    }
    if (hasInfiniteServers()) {
      Ball mean =
          scope.hasEveryone()
              ? scope.nodes().mapToObj(flows()::inService).reduce(Ball.ZERO, Ball::plus)
              : scope.sum(
                  (each, j) -> Flows.visitRate(network, each, j).times(Flows.meanService(each, j)));
      return mean.isZero()
          ? Marginal.constant(mean, "nobody stays")
          : new Marginal("Little's law").mean(() -> mean);
    }
    return !scope.isSystem() && scope.hasEveryone() && scope.visitors().servers() == 1
        ? new Marginal(FLOW_BALANCE).atZero(() -> flows().inService(scope.node()))
        : Marginal.unknown();
  }

  private Flows flows() {
    return hasInfiniteServers() ? Flows.withExactRouting(network) : Flows.of(network);
  }

  private boolean isUnvisited() {
    return !scope.any((each, j) -> true);
  }

  private boolean hasQueue() {
    return scope.any((each, j) -> network.hasQueue(j));
  }

  private boolean hasInfiniteServers() {
    return scope.nodes().allMatch(i -> network.node(i).servers() == Node.INFINITE);
  }
}
