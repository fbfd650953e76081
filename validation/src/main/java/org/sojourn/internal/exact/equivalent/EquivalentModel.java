package org.sojourn.internal.exact.equivalent;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;

/**
 * Finds a model without features in which a metric has the same value.
 *
 * <ul>
 *   <li>A class that meets only infinitely many servers, or pre-empts all others, is as if alone.
 *   <li>Poisson classes at one node are one class with a mixture of their services.
 *   <li>The counts are those of first come, first served if the order ignores the service required,
 *       and services are either exponential or never interrupted. By Little's law so are the means
 *       of the times.
 *   <li>One server that loses nobody is busy while there is work, whatever the order.
 * </ul>
 */
public final class EquivalentModel implements Solver {
  /** Pooling rounds the rate up to this many times as often as a solver allows for. */
  private static final double POOLED_ROUNDINGS = 4;

  private final Network network;
  private final Function<Model, Function<Metric, ExactValue>> basicTheory;
  private final Supplier<Optional<Function<Metric, ExactValue>>> pooled = Memoized.of(this::pooled);
  private final Map<ClassTraffic, Optional<Function<Metric, ExactValue>>> alone = new HashMap<>();

  private EquivalentModel(
      Network network, Function<Model, Function<Metric, ExactValue>> basicTheory) {
    this.network = network;
    this.basicTheory = basicTheory;
  }

  /** Returns the family that asks this theory of models without features. */
  public static SolverFamily solvedBy(Function<Model, Function<Metric, ExactValue>> basicTheory) {
    return new SolverFamily(
        SolverFamily.declaring(
            Visitors.DISCIPLINES,
            Set.of(
                Feature.CLASSES,
                Feature.CLOSED_CLASSES,
                Feature.PATIENCE,
                Feature.BALKING,
                Feature.BATCHES),
            Set.of(
                Variable.BUSY_PERIOD,
                Variable.IDLE_PERIOD,
                Variable.BUSY_CYCLE,
                Variable.SERVED,
                Variable.PEAK,
                Variable.IN_SYSTEM,
                Variable.IN_QUEUE,
                Variable.WAIT,
                Variable.SOJOURN,
                Variable.SERVICE),
            Statistic.ENTRIES,
            Statistic.RENEWALS,
            Statistic.RENEWALS_VARIANCE_RATE,
            Statistic.EMPTY,
            Statistic.THROUGHPUT,
            Statistic.LOSS,
            Statistic.SERVICE_LEVEL),
        network ->
            network.features().isEmpty()
                ? Optional.empty()
                : Optional.of(new EquivalentModel(network, basicTheory)));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    Scope scope = Scope.of(network, metric);
    Metric plain = RelatedMetrics.withoutClass(metric);
    ClassTraffic first = scope.classes().get(0);
    if (scope.classes().size() == 1 && isUndisturbed(first)) {
      return alone.computeIfAbsent(first, this::alone).map(theory -> theory.apply(plain));
    }
    if (!canPool()
        || !(scope.classes().size() == network.classes().size()
            ? isSharedByAll(metric)
            : isSharedByClass(metric))) {
      return Optional.empty();
    }
    return pooled
        .get()
        .map(theory -> theory.apply(plain))
        .map(value -> withPoolingError(value, metric));
  }

  private boolean isPlain(ClassTraffic traffic) {
    return !traffic.isClosed()
        && network
            .all()
            .allMatch(
                j ->
                    traffic.patience(j).isEmpty()
                        && traffic.balking(j).stream().allMatch(chance -> chance == 0)
                        && traffic
                            .batch(j)
                            .map(size -> size.isConstant() && size.mean() == 1)
                            .orElse(true));
  }

  private boolean isUndisturbed(ClassTraffic traffic) {
    return isPlain(traffic)
        && network
            .all()
            .filter(traffic::visits)
            .allMatch(j -> isUndisturbed(traffic, Visitors.at(network, j)));
  }

  private static boolean isUndisturbed(ClassTraffic traffic, Visitors here) {
    if (here.classes().size() == 1) {
      return here.discipline() == Discipline.FCFS;
    }
    boolean preempts =
        here.discipline() == Discipline.PREEMPTIVE_PRIORITY
            && here.classes().stream()
                .allMatch(other -> other == traffic || other.priority() > traffic.priority());
    return here.capacity() == Node.INFINITE && (preempts || here.servers() == Node.INFINITE);
  }

  private boolean canPool() {
    return network.classes().stream().allMatch(this::isPlain)
        && (network.classes().size() == 1
            || (network.isSingleVisit() && network.hasPoissonArrivals()));
  }

  private boolean isSharedByAll(Metric metric) {
    Variable variable = metric.variable();
    if (everywhere(here -> here.discipline() == Discipline.FCFS)) {
      return true;
    }
    if (metric.statistic() == Statistic.SERVICE_LEVEL
        || variable == Variable.WAIT
        || variable == Variable.SOJOURN) {
      return hasSameCounts()
          && (metric.statistic() == Statistic.MEAN
              ? isLosslessOrOneVisit(metric)
              : isChanceOfWaiting(metric));
    }
    if (hasSameCounts()) {
      return true;
    }
    boolean isOfWork =
        variable == null
            ? metric.statistic() != Statistic.ENTRIES
            : variable.isPerCycle() && variable != Variable.PEAK;
    Visitors here = Visitors.at(network, 0);
    return isOfWork
        && network.isSingleVisit()
        && here.servers() == 1
        && here.capacity() == Node.INFINITE;
  }

  /**
   * Poisson arrivals of every class find the same queue, and an order that ignores them treats them
   * alike.
   */
  private boolean isSharedByClass(Metric metric) {
    Visitors here = Visitors.at(network, 0);
    if (metric.statistic() == Statistic.LOSS || isChanceOfWaiting(metric)) {
      return hasSameCounts();
    }
    boolean isOfWait = metric.variable() == Variable.WAIT;
    return here.discipline() == Discipline.FCFS
        ? isOfWait
            || (metric.variable() == Variable.SOJOURN && here.agreeOn(each -> each.service(0)))
        : isOfWait
            && metric.statistic() == Statistic.MEAN
            && here.isUninterrupted()
            && !here.hasPriorities()
            && hasSameCounts();
  }

  /** In a network that loses customers on their way, the order changes who gets through. */
  private boolean isLosslessOrOneVisit(Metric metric) {
    return metric.node() != null || network.isSingleVisit() || Flows.isLossless(network);
  }

  private boolean isChanceOfWaiting(Metric metric) {
    return metric.variable() == Variable.WAIT
        && (metric.statistic() == Statistic.CDF || metric.statistic() == Statistic.SURVIVAL)
        && metric.argument() == 0
        && network.hasPoissonArrivals()
        && (metric.node() != null || network.isSingleVisit())
        && everywhere(
            here ->
                here.isUninterrupted()
                    && network.service(here.node()).cumulativeProbability(0) == 0);
  }

  private boolean hasSameCounts() {
    return everywhere(
        here ->
            here.discipline() == Discipline.FCFS
                || (!here.looksAtService()
                    && (here.hasOneServiceRate()
                        || (here.isUninterrupted()
                            && (!here.hasPriorities()
                                || here.agreeOn(each -> each.service(here.node())))))));
  }

  private boolean everywhere(Predicate<Visitors> test) {
    return network
        .all()
        .filter(j -> network.flow(j) > 0)
        .mapToObj(j -> Visitors.at(network, j))
        .allMatch(test);
  }

  private Optional<Function<Metric, ExactValue>> alone(ClassTraffic traffic) {
    return theoryOf(traffic::service, traffic::gaps, traffic);
  }

  private Optional<Function<Metric, ExactValue>> pooled() {
    return theoryOf(network::service, network::gaps, network.classes().get(0));
  }

  private Optional<Function<Metric, ExactValue>> theoryOf(
      IntFunction<Law> service, IntFunction<Optional<Law>> gaps, ClassTraffic routes) {
    Model.Builder model = Model.builder("equivalent");
    for (int j = 0; j < network.size(); j++) {
      int from = j;
      Map<String, Double> routing = new LinkedHashMap<>();
      network
          .all()
          .filter(to -> routes.routing(from, to) > 0)
          .forEach(to -> routing.put(network.name(to), routes.routing(from, to)));
      Node node =
          Node.of(network.name(j), network.node(j).servers(), service.apply(j))
              .withCapacity(network.node(j).capacity())
              .withRouting(routing);
      model.add(gaps.apply(j).map(node::withArrivals).orElse(node));
    }
    try {
      return Optional.of(basicTheory.apply(model.build()));
    } catch (InputException unstable) {
      // Patience or balking elsewhere kept the model itself from being refused.
      return Optional.empty();
    }
  }

  /** The theory of infinite servers takes the rate as given, and its effect grows with the load. */
  private ExactValue withPoolingError(ExactValue value, Metric metric) {
    if (!value.isFinite() || network.classes().size() == 1) {
      return value;
    }
    double sensitivity =
        (1 + network.offeredLoad()) * Math.max(2, Math.min(100, metric.argument()));
    double error =
        network.isInfiniteServer()
            ? value.error() + POOLED_ROUNDINGS * Approximation.EPSILON * sensitivity * value.value()
            : POOLED_ROUNDINGS * value.error();
    return new ExactValue(value.status(), value.value(), error, value.method(), value.note());
  }
}
