package org.sojourn.simulation.internal.adequacy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Basis;
import org.sojourn.simulation.internal.traffic.QueueScales;

/** Whether the variance of a metric's estimate is finite. */
public final class MomentConditions {
  private MomentConditions() {}

  /** Returns the nodes that a metric is about. */
  public static IntStream scope(Network network, Metric metric) {
    List<ClassTraffic> classes = network.classesOf(metric);
    return metric.node() == null
        ? network.all().filter(j -> classes.stream().anyMatch(each -> each.visits(j)))
        : IntStream.of(network.indexOf(metric.node()));
  }

  /** Whether a node's congestion reaches back to those that feed it, or across to its rivals. */
  static boolean isCoupled(Network network) {
    return network.has(Feature.CLOSED_CLASSES)
        || network.has(Feature.FINITE_SOURCES)
        || network.has(Feature.SHORTEST_QUEUE);
  }

  private static IntStream visited(Network network) {
    return network.all().filter(j -> network.flow(j) > 0);
  }

  /**
   * An interval for the mean of Xⁿ needs E[X²ⁿ]. A wait in an unlimited queue has one moment fewer
   * than the service, and one long service sways so many waits that it needs two more (Kiefer and
   * Wolfowitz, 1956; Glynn and Iglehart, 1993). That is so under every discipline that lets a long
   * service keep its server. Under the others its effect grows only as its length (Borst, Boxma,
   * Núñez-Queija and Zwart, 2003), as it does if room, a population or patience bounds the queue.
   * Batches have every moment, so {@link ArrivalEpisodes} alone judges them.
   */
  public static Optional<String> missingMoment(Network network, Metric metric) {
    Variable variable = StatisticDefinition.variable(metric);
    boolean ownLaw =
        variable == Variable.SERVICE
            || (variable == Variable.SOJOURN
                && scope(network, metric).noneMatch(network::hasQueue));
    for (int j : (ownLaw ? scope(network, metric) : visited(network)).toArray()) {
      for (ClassTraffic traffic : ownLaw ? network.classesOf(metric) : rivals(network, metric, j)) {
        int ofGaps = orderOfGaps(network, metric);
        Optional<String> missing =
            lacks(traffic.service(j), orderOfService(network, metric, traffic, j))
                .or(() -> traffic.gaps(j).flatMap(gaps -> lacks(gaps, ofGaps)))
                .or(
                    () ->
                        traffic
                            .patience(j)
                            .flatMap(law -> lacks(law, orderOfPatience(network, metric, j))));
        if (missing.isPresent()) {
          return missing;
        }
      }
    }
    return Optional.empty();
  }

  /** At a lone pre-emptive node, a class is unaware of those behind it. */
  private static List<ClassTraffic> rivals(Network network, Metric metric, int j) {
    int lowest =
        network.classesOf(metric).stream().mapToInt(ClassTraffic::priority).max().orElseThrow();
    boolean unaware =
        network.size() == 1
            && network.discipline(j) == Discipline.PREEMPTIVE_PRIORITY
            && network.node(j).capacity() == Node.INFINITE
            && !network.has(Feature.BALKING);
    return network.classes().stream()
        .filter(each -> each.visits(j) && !(unaware && each.priority() > lowest))
        .toList();
  }

  private static int orderOfService(Network network, Metric metric, ClassTraffic traffic, int j) {
    int order = StatisticDefinition.order(metric);
    List<ClassTraffic> viewers =
        network.classesOf(metric).stream().filter(each -> each.visits(j)).toList();
    List<ClassTraffic> held = viewers.isEmpty() ? network.classes() : viewers;
    boolean impatient =
        held.stream()
            .allMatch(
                each ->
                    each.patience(j).filter(law -> law.tailIndex() > 2 * order + 2).isPresent());
    boolean unlimitedQueue =
        network.hasQueue(j)
            && QueueScales.blocks(network.discipline(j))
            && network.mostPresent(held, j) == Node.INFINITE
            && !impatient;
    boolean interrupts =
        network.discipline(j) == Discipline.PREEMPTIVE_PRIORITY
            || network.discipline(j) == Discipline.SRPT;
    int ofWait = unlimitedQueue ? 2 * order + 2 : impatient && !interrupts ? 2 : 2 * order;
    // A population is held back for as long as any of its services lasts.
    int least = network.population(traffic) < Node.INFINITE ? 2 : 0;
    return switch (StatisticDefinition.variable(metric)) {
      case SERVICE, BUSY_PERIOD, BUSY_CYCLE -> 2 * order;
      case SERVED -> network.node(j).capacity() == 1 && network.isSingleVisit() ? 0 : 2 * order;
      case IDLE_PERIOD -> metric.node() == null ? 0 : 2 * order;
      case PEAK -> unlimitedQueue ? 2 * order : 0;
      case WAIT, QUEUE_TIME ->
          Math.max(basis(metric) == Basis.VARIABLE && network.features().isEmpty() ? 0 : 2, ofWait);
      case SOJOURN -> Math.max(Math.max(least, 2 * order), ofWait);
      case IN_SYSTEM, IN_QUEUE ->
          Math.max(
              least, serviceOrderOfLevel(network, metric, j, unlimitedQueue ? 2 * order + 2 : 2));
    };
  }

  private static int serviceOrderOfLevel(Network network, Metric metric, int j, int ofLevel) {
    return switch (basis(metric)) {
      case STATE_ENTRIES, RENEWAL_PATH, EMPTY_START -> 0;
      case DEPARTURES, ARRIVALS ->
          network.classes().stream().anyMatch(each -> network.canLeaveEarly(each, j)) ? 2 : 0;
      case ABANDONMENTS, SERVICE_STARTS, SERVER_TIME -> 2;
      case VARIABLE, PEAKEDNESS, RENEWAL_CYCLE -> ofLevel;
    };
  }

  /** While one source or class stays away, the customers of the others see another model. */
  private static int orderOfGaps(Network network, Metric metric) {
    int ofOthers = network.has(Feature.FINITE_SOURCES) || network.classes().size() > 1 ? 2 : 0;
    return switch (StatisticDefinition.variable(metric)) {
      case IDLE_PERIOD, BUSY_CYCLE -> 2 * StatisticDefinition.order(metric);
      case IN_SYSTEM, IN_QUEUE ->
          metric.variable() != null
                  || basis(metric) == Basis.DEPARTURES
                  || basis(metric) == Basis.SERVER_TIME
              ? 2
              : ofOthers;
      case SERVICE -> 0;
      case BUSY_PERIOD, SERVED, PEAK, WAIT, QUEUE_TIME, SOJOURN -> ofOthers;
    };
  }

  /** In an overloaded queue that lets customers be overtaken, some wait all of their patience. */
  private static int orderOfPatience(Network network, Metric metric, int j) {
    if (network.discipline(j) == Discipline.FCFS
        || network.load(j) < 1
        || metric.variable() == null) {
      return 0;
    }
    Variable variable = StatisticDefinition.variable(metric);
    return variable.isTimeWeighted()
        ? 2
        : variable == Variable.QUEUE_TIME ? 2 * StatisticDefinition.order(metric) : 0;
  }

  private static Basis basis(Metric metric) {
    return StatisticDefinition.of(metric).basis();
  }

  /** Returns why an interval does not apply, if a law has no finite moment of this order. */
  public static Optional<String> lacks(Law law, int order) {
    if (order < law.tailIndex()) {
      return Optional.empty();
    }
    return Optional.of(
        "normal intervals do not apply: they need a finite moment of order "
            + order
            + ", and those of "
            + law
            + " are infinite from order "
            + Numbers.rounded(law.tailIndex(), 6));
  }
}
