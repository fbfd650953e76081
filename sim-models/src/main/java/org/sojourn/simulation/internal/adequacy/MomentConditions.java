package org.sojourn.simulation.internal.adequacy;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.model.internal.network.StatisticDefinition.Basis;

/** Whether a metric's estimate varies at all, and whether its variance is finite. */
final class MomentConditions {
  private MomentConditions() {}

  /** Returns the nodes that a metric is about. */
  static IntStream scope(Network network, Metric metric) {
    return metric.node() == null ? visited(network) : IntStream.of(network.indexOf(metric.node()));
  }

  private static IntStream visited(Network network) {
    return network.all().filter(j -> network.flow(j) > 0);
  }

  /** Whether every observation of the metric has the same value. */
  static boolean isConstant(Network network, Metric metric) {
    if (basis(metric) == Basis.ARRIVALS) {
      return scope(network, metric).allMatch(j -> network.node(j).capacity() == Node.INFINITE);
    }
    if (scope(network, metric).allMatch(j -> network.flow(j) == 0)) {
      return true;
    }
    Variable variable = metric.variable();
    if (variable == null) {
      return basis(metric) == Basis.STATE_ENTRIES && metric.argument() == 0;
    }
    boolean oneVisit = metric.node() != null || network.isSingleVisit();
    boolean instant = scope(network, metric).allMatch(j -> network.service(j).mean() == 0);
    boolean noWaits = instant || scope(network, metric).noneMatch(network::hasQueue);
    boolean fixedService =
        instant
            || (oneVisit && scope(network, metric).allMatch(j -> network.service(j).isConstant()));
    boolean alone = network.isSingleVisit() && network.node(0).capacity() == 1;
    return switch (variable) {
      case WAIT, QUEUE_TIME, IN_QUEUE -> noWaits;
      case SERVICE -> fixedService;
      case SOJOURN -> noWaits && fixedService;
      case IN_SYSTEM -> instant;
      case BUSY_PERIOD -> instant || (alone && fixedService);
      case SERVED, PEAK -> alone || (instant && metric.node() == null);
      case IDLE_PERIOD, BUSY_CYCLE -> false;
    };
  }

  /**
   * An interval for the mean of Xⁿ needs E[X²ⁿ]. A wait in an unlimited queue has one moment fewer
   * than the service, and one long service sways so many waits that it needs two more (Kiefer and
   * Wolfowitz, 1956; Glynn and Iglehart, 1993).
   */
  static Optional<String> missingMoment(Network network, Metric metric) {
    Variable variable = StatisticDefinition.variable(metric);
    int order = StatisticDefinition.order(metric);
    boolean ownLaw =
        variable == Variable.SERVICE
            || (variable == Variable.SOJOURN
                && scope(network, metric).noneMatch(network::hasQueue));
    for (int j : (ownLaw ? scope(network, metric) : visited(network)).toArray()) {
      boolean unlimitedQueue = network.hasQueue(j) && network.node(j).capacity() == Node.INFINITE;
      int ofService =
          switch (variable) {
            case SERVICE, BUSY_PERIOD, BUSY_CYCLE -> 2 * order;
            case SERVED ->
                network.node(j).capacity() == 1 && network.isSingleVisit() ? 0 : 2 * order;
            case IDLE_PERIOD -> metric.node() == null ? 0 : 2 * order;
            case PEAK -> unlimitedQueue ? 2 * order : 0;
            case WAIT, QUEUE_TIME, SOJOURN -> unlimitedQueue ? 2 * order + 2 : 2 * order;
            case IN_SYSTEM, IN_QUEUE ->
                serviceOrderOfLevel(network, metric, j, unlimitedQueue ? 2 * order + 2 : 2);
          };
      int ofGaps =
          switch (variable) {
            case IDLE_PERIOD, BUSY_CYCLE -> 2 * order;
            case IN_SYSTEM, IN_QUEUE ->
                metric.variable() != null || basis(metric) == Basis.DEPARTURES ? 2 : 0;
            case BUSY_PERIOD, SERVED, PEAK, WAIT, QUEUE_TIME, SOJOURN, SERVICE -> 0;
          };
      Optional<String> missing =
          lacks(network.service(j), ofService)
              .or(() -> network.gaps(j).flatMap(gaps -> lacks(gaps, ofGaps)));
      if (missing.isPresent()) {
        return missing;
      }
    }
    return Optional.empty();
  }

  private static int serviceOrderOfLevel(Network network, Metric metric, int j, int ofLevel) {
    return switch (basis(metric)) {
      case STATE_ENTRIES, RENEWAL_PATH, EMPTY_START -> 0;
      case DEPARTURES, ARRIVALS -> network.node(j).capacity() == Node.INFINITE ? 0 : 2;
      case ABANDONMENTS, SERVICE_STARTS, SERVER_TIME -> 2;
      case VARIABLE, PEAKEDNESS, RENEWAL_CYCLE -> ofLevel;
    };
  }

  private static Basis basis(Metric metric) {
    return StatisticDefinition.of(metric).basis();
  }

  private static Optional<String> lacks(Law law, int order) {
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
