package org.sojourn.internal.exact.conservation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;

/** The metrics that follow from others of the same model, whichever solver gives those. */
public final class DerivedMetrics implements Solver {
  private static final String LITTLE = "Little's law";

  private final Network network;
  private final Function<Metric, ExactValue> theory;

  private DerivedMetrics(Network network, Function<Metric, ExactValue> theory) {
    this.network = network;
    this.theory = theory;
  }

  /** Returns the family that asks a theory, of which it may be the last part, for the others. */
  public static SolverFamily from(Function<Metric, ExactValue> theory) {
    return new SolverFamily(
        SolverFamily.declaring(
            Visitors.DISCIPLINES,
            ConservationLaws.FEATURES,
            Set.of(Variable.IN_SYSTEM, Variable.IN_QUEUE, Variable.QUEUE_TIME),
            Statistic.THROUGHPUT,
            Statistic.UTILIZATION,
            Statistic.SERVICE_LEVEL),
        network -> Optional.of(new DerivedMetrics(network, theory)));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    Scope scope = Scope.of(network, metric);
    Variable variable = metric.variable();
    if (variable == null) {
      return withoutVariable(metric, scope);
    }
    // All who join must be served: at a node that needs patience, and in a network room too.
    if (!scope.any((each, j) -> true)
        || (scope.isSystem() ? scope.any(network::canLeaveEarly) : scope.hasPatience())) {
      return Optional.empty();
    }
    if (variable == Variable.QUEUE_TIME) {
      return Optional.of(
          theory.apply(
              RelatedMetrics.of(metric, metric.statistic(), Variable.WAIT, metric.argument())));
    }
    return metric.statistic() == Statistic.MEAN
        ? little(metric, variable == Variable.IN_SYSTEM ? Variable.SOJOURN : Variable.WAIT)
        : Optional.empty();
  }

  private Optional<ExactValue> withoutVariable(Metric metric, Scope scope) {
    return switch (metric.statistic()) {
      case UTILIZATION -> utilization(metric, scope);
      case SERVICE_LEVEL -> serviceLevel(metric, scope);
      case THROUGHPUT -> throughput(metric, scope);
      default -> Optional.empty();
    };
  }

  private Optional<ExactValue> little(Metric metric, Variable time) {
    ExactValue mean = theory.apply(RelatedMetrics.mean(metric, time));
    if (mean.status() == ExactValue.Status.INFINITE) {
      return Optional.of(mean);
    }
    return ball(mean)
        .flatMap(each -> ball(other(metric, Statistic.THROUGHPUT)).map(each::times))
        .map(count -> Accuracy.moment(count, mean.method() + ", and " + LITTLE));
  }

  /** Servers are busy for the service of those whom they finish. */
  private Optional<ExactValue> utilization(Metric metric, Scope scope) {
    if (scope.favoursShortServices()) {
      return Optional.empty();
    }
    List<ClassTraffic> here =
        scope.classes().stream().filter(each -> each.visits(scope.node())).toList();
    boolean isAlike = scope.commonService().isPresent();
    Ball busy = Ball.ZERO;
    for (ClassTraffic each : isAlike ? here.subList(0, 1) : here) {
      Metric theirs = isAlike ? metric : metric.forClass(Objects.requireNonNull(each.name()));
      Optional<Ball> rate = ball(other(theirs, Statistic.THROUGHPUT));
      if (rate.isEmpty()) {
        return Optional.empty();
      }
      busy = busy.plus(rate.get().times(Flows.meanService(each, scope.node())));
    }
    return Optional.of(
        Accuracy.probability(busy.over(scope.visitors().servers()), "throughput and " + LITTLE));
  }

  private Optional<ExactValue> serviceLevel(Metric metric, Scope scope) {
    if (scope.hasPatience()) {
      return Optional.empty();
    }
    Optional<Ball> admitted = share(other(metric, Statistic.LOSS)).map(Ball::complement);
    if (!scope.any((each, j) -> network.hasQueue(j) && !beginsAtOnce(network.discipline(j)))) {
      return admitted.map(all -> Accuracy.probability(all, "every service begins at once"));
    }
    if (admitted.isEmpty() || scope.any((each, j) -> !Visitors.at(network, j).isUninterrupted())) {
      return Optional.empty();
    }
    ExactValue inTime =
        theory.apply(RelatedMetrics.of(metric, Statistic.CDF, Variable.WAIT, metric.argument()));
    return Optional.of(
        share(inTime)
            .map(part -> Accuracy.probability(part.times(admitted.get()), inTime.method()))
            .orElse(inTime));
  }

  private static boolean beginsAtOnce(Discipline discipline) {
    return discipline == Discipline.PS || discipline == Discipline.PREEMPTIVE_LCFS;
  }

  private Optional<ExactValue> throughput(Metric metric, Scope scope) {
    // With losses a queue may still be unstable, but then no solver knows them.
    if (!network.isSingleVisit()
        || network.has(Feature.FINITE_SOURCES)
        || network.has(Feature.CLOSED_CLASSES)
        || !network.classes().stream().allMatch(each -> network.canLeaveEarly(each, 0))) {
      return Optional.empty();
    }
    Ball offered = scope.sum((each, j) -> Flows.arrivalRate(network, each));
    return share(other(metric, Statistic.LOSS))
        .flatMap(lost -> share(other(metric, Statistic.ABANDONMENT)).map(lost::plus))
        .map(gone -> Accuracy.moment(offered.times(gone.complement()), "flow balance"));
  }

  private ExactValue other(Metric metric, Statistic statistic) {
    return theory.apply(RelatedMetrics.of(metric, statistic, null, 0));
  }

  private static Optional<Ball> ball(ExactValue value) {
    return value.isFinite() ? Optional.of(Ball.of(value.value(), value.error())) : Optional.empty();
  }

  /** A probability that is beyond a double is too small for one. */
  private static Optional<Ball> share(ExactValue value) {
    return value.status() == ExactValue.Status.BEYOND_DOUBLE
        ? Optional.of(Ball.of(0, Double.MIN_NORMAL / 2))
        : ball(value);
  }
}
