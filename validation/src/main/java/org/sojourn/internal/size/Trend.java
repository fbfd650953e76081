package org.sojourn.internal.size;

import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;

/**
 * What more servers do for a target, where the structure of the model tells. A search may skip
 * counts only on the strength of this.
 */
enum Trend {
  HELPS,
  HURTS,
  /** The metric is the same at every stable count. */
  FLAT,
  /** It may go either way, or turn: as a wait downstream does, or the chance of n present. */
  UNKNOWN;

  static Trend of(SizedNode node, Target target) {
    Trend onCeiling = onCeiling(node, target.metric());
    return target.isFloor() ? onCeiling.reversed() : onCeiling;
  }

  /** Whether a target that is missed may yet be met with more servers. */
  boolean mayRecover() {
    return this == HELPS || this == UNKNOWN;
  }

  private Trend reversed() {
    return this == HELPS ? HURTS : this == HURTS ? HELPS : this;
  }

  /** Returns the trend of an upper limit: it is helped if the metric falls. */
  private static Trend onCeiling(SizedNode node, Metric metric) {
    Network network = node.network();
    if (!node.isPlaceOf(metric) || network.has(Feature.SHORTEST_QUEUE)) {
      return UNKNOWN;
    }
    Discipline discipline = node.node().discipline();
    // Where some leave early, a class may gain or lose by what becomes of the others.
    boolean competes = metric.customerClass() != null && network.classes().size() > 1;
    if (competes && (node.losesCustomers() || network.has(Feature.CLOSED_CLASSES))) {
      return UNKNOWN;
    }
    boolean turnsAway = node.hasCapacity() || node.hasBalking();
    boolean open = !network.has(Feature.CLOSED_CLASSES) && !network.has(Feature.FINITE_SOURCES);
    boolean atOnce = discipline == Discipline.PS || discipline == Discipline.PREEMPTIVE_LCFS;
    return switch (metric.statistic()) {
      case UTILIZATION -> HELPS;
      case ABANDONMENT -> node.hasPatience() && node.hasWaitingRoom() ? HELPS : FLAT;
      // Those who hang up sooner than they would be served free their places sooner.
      case LOSS -> !turnsAway ? FLAT : node.hasPatience() ? UNKNOWN : HELPS;
      case SERVICE_LEVEL ->
          atOnce && !turnsAway && network.timeline().isStationary() ? FLAT : HURTS;
      case THROUGHPUT ->
          !network.timeline().isStationary()
              ? UNKNOWN
              : node.losesCustomers() || !open ? HURTS : FLAT;
      case MEAN, MOMENT, QUANTILE, SURVIVAL -> ofVariable(node, metric, open);
      case CDF, LST -> ofVariable(node, metric, open).reversed();
      default -> UNKNOWN;
    };
  }

  private static Trend ofVariable(SizedNode node, Metric metric, boolean open) {
    // In an overload, the few whom another order serves may have waited hardly at all.
    boolean selective = node.losesCustomers() && node.node().discipline() != Discipline.FCFS;
    // More servers let more customers on to their later stays, which lengthens the whole.
    boolean onward =
        metric.node() == null && !node.network().isSingleVisit() && node.losesCustomers();
    return switch (StatisticDefinition.variable(metric)) {
      case WAIT, QUEUE_TIME, SOJOURN ->
          selective || onward ? UNKNOWN : node.hasWaitingRoom() ? HELPS : FLAT;
      case IN_QUEUE -> node.hasWaitingRoom() ? HELPS : FLAT;
      case IN_SYSTEM -> node.losesCustomers() || (!open && metric.node() == null) ? UNKNOWN : HELPS;
      default -> UNKNOWN;
    };
  }
}
