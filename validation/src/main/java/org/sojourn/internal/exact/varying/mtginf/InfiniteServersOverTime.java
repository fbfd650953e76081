package org.sojourn.internal.exact.varying.mtginf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.markov.RoutingEquations;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.internal.exact.mginf.sojourn.CustomerRoutes;
import org.sojourn.internal.exact.mginf.sojourn.SojournTime;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.internal.exact.varying.CountLaw;
import org.sojourn.internal.exact.varying.WorkLimit;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * The theory over time of a node, or of the whole system, whose customers come in Poisson streams
 * and meet only infinite-server nodes on their way.
 */
public final class InfiniteServersOverTime implements Solver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.declaring(
              Visitors.DISCIPLINES,
              Set.of(
                  Feature.VARYING_RATE,
                  Feature.SCHEDULE,
                  Feature.HORIZON,
                  Feature.CLASSES,
                  Feature.PATIENCE,
                  Feature.BALKING),
              Set.of(
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.QUEUE_TIME,
                  Variable.SOJOURN,
                  Variable.SERVICE),
              Statistic.THROUGHPUT,
              Statistic.LOSS,
              Statistic.ABANDONMENT,
              Statistic.SERVICE_LEVEL),
          network ->
              network.timeline().isStationary()
                  ? Optional.empty()
                  : Optional.of(new InfiniteServersOverTime(network)));

  private static final String METHOD = "infinite-server mean of Eick, Massey and Whitt";
  private static final String NOBODY_WAITS = "nobody waits for infinitely many servers";

  private final Network network;
  private final WorkLimit work = new WorkLimit(6e7, "6e7 values of the service laws");
  private final Map<Place, Occupants> occupants = new HashMap<>();
  private final Map<Place, Marginal> stays = new HashMap<>();

  private record Place(ClassTraffic traffic, int node) {}

  private InfiniteServersOverTime(Network network) {
    this.network = network;
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    Scope scope = Scope.of(network, metric);
    return scope.classes().stream().allMatch(each -> isUnhindered(each, scope.node()))
        ? WorkLimit.within(() -> solve(metric, scope, network.timeline().windowOf(metric)))
        : Optional.empty();
  }

  private boolean isUnhindered(ClassTraffic traffic, int place) {
    return upstream(traffic, place)
        .allMatch(
            j ->
                network.node(j).servers() == Node.INFINITE
                    && network.node(j).capacity() == Node.INFINITE
                    && traffic.balking(j).isEmpty()
                    && traffic.gaps(j).map(Law::isExponential).orElse(true));
  }

  private IntStream upstream(ClassTraffic traffic, int place) {
    boolean[] leads = traffic.upstreamOf(j -> j == place || place == Scope.SYSTEM);
    return network.all().filter(j -> leads[j] && traffic.visits(j));
  }

  private Optional<ExactValue> solve(Metric metric, Scope scope, Metric.Window window) {
    Variable variable = metric.variable();
    if (variable == Variable.IN_SYSTEM) {
      return present(metric, scope, window);
    }
    if (variable == Variable.IN_QUEUE) {
      return Marginal.constant(Ball.ZERO, NOBODY_WAITS).solve(metric);
    }
    if (metric.statistic() == Statistic.THROUGHPUT) {
      Approximation rate =
          sum(scope.classes().stream().map(each -> completions(each, scope.node(), window)))
              .over(window.to() - window.from());
      return Optional.of(
          Accuracy.onScale(rate, network.arrivalRate(), "flow balance, and the " + METHOD));
    }
    Map<Place, Approximation> entrants = entrants(scope, window);
    Approximation all = sum(entrants.values().stream());
    if (!(all.value() > all.error())) {
      return Optional.of(Exact.unknown("nobody, or hardly anybody, arrives then"));
    }
    if (variable == null) {
      double share = metric.statistic() == Statistic.SERVICE_LEVEL ? 1 : 0;
      return Optional.of(Exact.finite(share, 0, NOBODY_WAITS));
    }
    return variable == Variable.SOJOURN || variable == Variable.SERVICE
        ? stay(metric, scope, entrants)
        : Marginal.constant(Ball.ZERO, NOBODY_WAITS).solve(metric);
  }

  private Optional<ExactValue> present(Metric metric, Scope scope, Metric.Window window) {
    List<Occupants> parts =
        scope.classes().stream().map(each -> occupants(each, scope.node())).toList();
    if (metric.statistic() == Statistic.MEAN
        && network.timeline().isPeriodic()
        && window.to() - window.from() == network.timeline().period()) {
      Approximation mean = sum(parts.stream().map(Occupants::overPeriod));
      return Optional.of(Accuracy.onScale(mean, 1, "Little's law"));
    }
    DoubleFunction<CountLaw> law =
        t ->
            new PoissonPlusBinomials(
                sum(parts.stream().map(each -> each.arrived(t))),
                parts.stream().flatMap(each -> each.initial(t).stream()).toList(),
                work);
    if (window.isInstant()) {
      return law.apply(window.from()).solve(metric, METHOD);
    }
    double[] points =
        DoubleStream.concat(
                DoubleStream.of(window.from(), window.to()),
                parts.stream().flatMapToDouble(each -> each.cuts(window.from(), window.to())))
            .sorted()
            .distinct()
            .toArray();
    return new AveragedCount(law, points).solve(metric, METHOD + ", averaged by quadrature");
  }

  private Occupants occupants(ClassTraffic traffic, int node) {
    return occupants.computeIfAbsent(
        new Place(traffic, node), place -> new Occupants(network, traffic, node, work));
  }

  /** What enters a node and does not stay there is completed, and the routing passes it on. */
  private Approximation completions(ClassTraffic traffic, int place, Metric.Window window) {
    if (place == Scope.SYSTEM) {
      return sum(network.all().mapToObj(j -> outsideArrivals(traffic, j, window)))
          .minus(growth(traffic, place, window));
    }
    double[] visits = visitsTo(traffic, place);
    return sum(
        upstream(traffic, place)
            .mapToObj(
                j ->
                    outsideArrivals(traffic, j, window)
                        .minus(growth(traffic, j, window))
                        .times(
                            Approximation.relative(
                                visits[j], 4 * visits.length * Approximation.EPSILON))));
  }

  /**
   * Returns the mean visits to a place that are to come, from the start of a visit to each node.
   */
  private double[] visitsTo(ClassTraffic traffic, int place) {
    int size = network.size();
    double[][] routing = new double[size][size];
    network.all().forEach(i -> Arrays.setAll(routing[i], j -> traffic.routing(i, j)));
    return new RoutingEquations(routing, network.all().mapToDouble(traffic::exit).toArray())
        .solve(
            network.all().mapToDouble(j -> 1).toArray(),
            new double[size],
            network.all().mapToDouble(j -> j == place ? 1 : 0).toArray());
  }

  private Approximation growth(ClassTraffic traffic, int place, Metric.Window window) {
    return before(traffic, place, window.to()).minus(before(traffic, place, window.from()));
  }

  private Approximation before(ClassTraffic traffic, int place, double t) {
    return t == 0 && network.timeline().hasHorizon()
        ? Approximation.exact(
            network
                .all()
                .filter(j -> j == place || place == Scope.SYSTEM)
                .mapToDouble(traffic::initial)
                .sum())
        : occupants(traffic, place).meanBefore(t);
  }

  private static Approximation outsideArrivals(ClassTraffic traffic, int j, Metric.Window window) {
    return traffic
        .varyingRate(j)
        .map(rate -> rate.arrivals(window.from(), window.to()))
        .orElseGet(() -> Occupants.meanRate(traffic, j).times(window.to() - window.from()));
  }

  /**
   * Returns the mean arrivals in a stretch, by class and by the node at which they enter the scope.
   */
  private Map<Place, Approximation> entrants(Scope scope, Metric.Window window) {
    Map<Place, Approximation> entrants = new LinkedHashMap<>();
    for (ClassTraffic each : scope.classes()) {
      for (int j : scope.nodes().filter(each::visits).toArray()) {
        Approximation count =
            scope.isSystem() || network.isSingleVisit()
                ? outsideArrivals(each, j, window)
                : completions(each, j, window).plus(growth(each, j, window));
        if (count.value() != 0 || count.error() != 0) {
          entrants.put(new Place(each, j), count);
        }
      }
    }
    return entrants;
  }

  /** A stay does not depend on when it begins, so its law is a mixture over those who enter. */
  private Optional<ExactValue> stay(
      Metric metric, Scope scope, Map<Place, Approximation> entrants) {
    Optional<Law> common = scope.isSystem() ? Optional.empty() : scope.commonService();
    if (common.isPresent()) {
      return new LawStatistics(common.get()).marginal("the service law").solve(metric);
    }
    Function<Place, Optional<ExactValue>> ofOne =
        place ->
            (scope.isSystem()
                    ? stays.computeIfAbsent(place, this::passage)
                    : new LawStatistics(place.traffic().service(place.node()))
                        .marginal("the service law"))
                .solve(metric);
    if (entrants.size() == 1) {
      return ofOne.apply(entrants.keySet().iterator().next());
    }
    if (metric.statistic() == Statistic.VAR || metric.statistic() == Statistic.QUANTILE) {
      return Optional.empty();
    }
    Approximation total = Approximation.exact(0);
    for (Map.Entry<Place, Approximation> each : entrants.entrySet()) {
      Optional<ExactValue> part = ofOne.apply(each.getKey());
      if (part.isEmpty() || !part.get().isFinite()) {
        return part.filter(
            it -> it.status() == ExactValue.Status.INFINITE && each.getValue().relativeError() < 1);
      }
      total =
          total.plus(
              each.getValue().times(new Approximation(part.get().value(), part.get().error())));
    }
    Approximation mixed = total.over(sum(entrants.values().stream()));
    String method = "the laws of the stays, weighted by arrivals";
    return Optional.of(
        metric.statistic() == Statistic.MEAN || metric.statistic() == Statistic.MOMENT
            ? Accuracy.onScale(mixed, 0, method)
            : Accuracy.tail(mixed, method));
  }

  private Marginal passage(Place entry) {
    ClassTraffic traffic = entry.traffic();
    int[] nodes = Presence.nodesOnTheWay(network, traffic, entry.node(), Presence.ANYWHERE);
    return nodes.length == 1 && traffic.routing(entry.node(), entry.node()) == 0
        ? new ServiceTime(traffic.service(entry.node()), 0).marginal()
        : new SojournTime(CustomerRoutes.from(network, traffic, entry.node(), nodes)).marginal();
  }

  private static Approximation sum(Stream<Approximation> terms) {
    return terms.reduce(Approximation.exact(0), Approximation::plus);
  }
}
