package org.sojourn.simulation.internal.adequacy;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;

/** Which metrics have the same value in every observation, by the structure of the model alone. */
public final class ConstantMetrics {
  private final Network network;
  private final Metric metric;
  private final List<ClassTraffic> classes;
  private final int[] scope;

  private ConstantMetrics(Network network, Metric metric) {
    this.network = network;
    this.metric = metric;
    classes = network.classesOf(metric);
    scope = MomentConditions.scope(network, metric).toArray();
  }

  /** Whether a metric is one of them, if no node's servers vary. */
  public static boolean includes(Network network, Metric metric) {
    return new ConstantMetrics(network, metric).isConstant();
  }

  private boolean isConstant() {
    if (everywhere((traffic, j) -> false)) {
      return true;
    }
    return switch (StatisticDefinition.of(metric).basis()) {
      case ARRIVALS -> everywhere(this::alwaysJoins);
      case ABANDONMENTS ->
          everywhere((traffic, j) -> traffic.patience(j).isEmpty() || isServedAtOnce(traffic, j));
      case SERVICE_STARTS -> everywhere(this::alwaysJoins) && everywhere(this::beginsAtOnce);
      case SERVER_TIME -> isInstant() || isAlwaysBusy(scope[0]);
      case STATE_ENTRIES -> metric.argument() == 0;
      case VARIABLE, PEAKEDNESS -> isConstant(StatisticDefinition.variable(metric));
      case RENEWAL_CYCLE, DEPARTURES, RENEWAL_PATH, EMPTY_START -> false;
    };
  }

  private boolean isConstant(Variable variable) {
    boolean noWaits = isInstant() || everywhere(this::neverWaits);
    boolean alone = network.isSingleVisit() && network.node(0).capacity() == 1;
    return switch (variable) {
      case WAIT, QUEUE_TIME, IN_QUEUE -> noWaits;
      case SERVICE -> hasFixedService();
      case SOJOURN -> noWaits && hasFixedService();
      case IN_SYSTEM -> isInstant() || classes.stream().allMatch(this::staysInScope);
      case BUSY_PERIOD -> isInstant() || (alone && hasFixedService());
      case SERVED, PEAK ->
          alone || (isInstant() && metric.node() == null && network.features().isEmpty());
      case IDLE_PERIOD, BUSY_CYCLE -> false;
    };
  }

  /** Whether a test holds for each of the metric's classes at each of its nodes that it visits. */
  private boolean everywhere(BiPredicate<ClassTraffic, Integer> test) {
    return classes.stream()
        .allMatch(
            each -> Arrays.stream(scope).allMatch(j -> !each.visits(j) || test.test(each, j)));
  }

  private boolean isInstant() {
    return Arrays.stream(scope).allMatch(j -> network.service(j).mean() == 0);
  }

  private boolean hasFixedService() {
    double value =
        classes.stream().mapToDouble(each -> each.service(scope[0]).mean()).max().orElseThrow();
    boolean oneVisit = metric.node() != null || network.isSingleVisit();
    return everywhere((traffic, j) -> traffic.service(j).mean() == 0)
        || (oneVisit
            && everywhere(
                (traffic, j) ->
                    traffic.service(j).isConstant() && traffic.service(j).mean() == value));
  }

  private boolean alwaysJoins(ClassTraffic traffic, int j) {
    return !network.canBeTurnedAway(traffic, j);
  }

  /** Whether all who could keep a class from a server fit on the servers together. */
  private boolean isServedAtOnce(ClassTraffic traffic, int j) {
    boolean preempts = network.discipline(j) == Discipline.PREEMPTIVE_PRIORITY;
    return network.mostPresent(network.classes(), j) <= network.node(j).servers()
        || members(j, each -> !preempts || each.priority() <= traffic.priority())
            <= network.node(j).servers();
  }

  private boolean beginsAtOnce(ClassTraffic traffic, int j) {
    Discipline discipline = network.discipline(j);
    return isServedAtOnce(traffic, j)
        || discipline == Discipline.PS
        || discipline == Discipline.PREEMPTIVE_LCFS;
  }

  /** Without any patience nobody waits, unless a service can be interrupted. */
  private boolean neverWaits(ClassTraffic traffic, int j) {
    Discipline discipline = network.discipline(j);
    boolean interrupts =
        discipline == Discipline.PREEMPTIVE_PRIORITY || discipline == Discipline.SRPT;
    return isServedAtOnce(traffic, j)
        || (!interrupts && traffic.patience(j).filter(law -> law.mean() == 0).isPresent());
  }

  private boolean staysInScope(ClassTraffic traffic) {
    return (traffic.isClosed() && (metric.node() == null || staysAt(traffic, scope[0])))
        || Arrays.stream(scope).noneMatch(traffic::visits);
  }

  private boolean staysAt(ClassTraffic traffic, int node) {
    return traffic.isClosed() && network.all().allMatch(j -> traffic.visits(j) == (j == node));
  }

  /** Closed classes that never leave a node, and are as many as its servers, keep it busy. */
  private boolean isAlwaysBusy(int j) {
    long residents = members(j, each -> staysAt(each, j));
    return classes.size() == network.classes().size()
        && (residents >= network.node(j).servers() || residents == members(j, each -> true));
  }

  private long members(int j, Predicate<ClassTraffic> counted) {
    return network.classes().stream()
        .filter(each -> each.visits(j) && counted.test(each))
        .mapToLong(network::population)
        .sum();
  }
}
