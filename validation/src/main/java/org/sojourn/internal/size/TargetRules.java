package org.sojourn.internal.size;

import java.util.List;
import org.sojourn.ExactValue;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.size.trial.ExactStanding;
import org.sojourn.internal.size.trial.MetricRange;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.time.ReplicationLength;

/** Refuses, before any search, the targets that are out of range or that only infinity reaches. */
final class TargetRules {
  private TargetRules() {}

  static void check(SizedNode node, List<Target> targets) {
    if (targets.isEmpty()) {
      throw new InputException("give a target, such as service_level(20) >= 0.8");
    }
    for (Target target : targets) {
      checkRange(target);
      targets.forEach(other -> checkPair(target, other));
      if (target.metric().window() != null
          && ReplicationLength.hasNobody(node.network(), target.metric())) {
        throw new InputException(target + ": nobody arrives then; name another time");
      }
      if (isNeverPerfect(node, target)) {
        throw Unattainable.because(
            target, "however many there are, all are sometimes busy; allow for that in the limit");
      }
    }
  }

  private static void checkRange(Target target) {
    boolean share = MetricRange.isShare(target.metric());
    if (share && target.limit() > 1) {
      throw new InputException(
          "%s: a share lies between 0 and 1; for a percentage write %s%%"
              .formatted(target, Numbers.exact(target.limit())));
    }
    if (!target.isMetBy(0) && !target.isMetBy(share ? 1 : Double.POSITIVE_INFINITY)) {
      throw Unattainable.because(
          target, share ? "it lies between 0 and 1" : "it is never negative");
    }
  }

  private static void checkPair(Target floor, Target ceiling) {
    if (floor.metric().equals(ceiling.metric())
        && floor.isFloor()
        && !ceiling.isFloor()
        && floor.limit() >= ceiling.limit()
        && !(floor.isMetBy(ceiling.limit()) && ceiling.isMetBy(floor.limit()))) {
      throw Unattainable.because(floor + " and " + ceiling + " contradict each other");
    }
  }

  /** Whether a target allows no wait or loss at all, though any number may come together. */
  private static boolean isNeverPerfect(SizedNode node, Target target) {
    Metric metric = target.metric();
    boolean boundedWaits = node.losesCustomers() && metric.argument() > 0;
    boolean byAnyDelay =
        switch (metric.statistic()) {
          case QUANTILE -> false;
          case CDF, SURVIVAL -> !boundedWaits;
          default -> true;
        };
    return byAnyDelay
        && !precedesChance(node.network(), metric)
        && MetricRange.isAtEdge(target)
        && needsInfinity(node, target);
  }

  private static boolean precedesChance(Network network, Metric metric) {
    return network.timeline().hasHorizon()
        && ReplicationLength.of(network, List.of(metric)).get(0).isCertain();
  }

  /** Whether each further server helps a target, without end. */
  static boolean needsInfinity(SizedNode node, Target target) {
    return Trend.of(node, target) == Trend.HELPS && node.isUnbounded() && canCrowd(node);
  }

  /** Whether gaps can be as short, or services as long, as to bring any number together. */
  private static boolean canCrowd(SizedNode node) {
    Network network = node.network();
    double tiny = 1e-3 / network.arrivalRate();
    return network.classes().stream()
        .filter(
            each ->
                each.visits(node.index()) && network.all().anyMatch(j -> each.gaps(j).isPresent()))
        .anyMatch(
            each ->
                each.service(node.index()).mean() > 0
                    && (each.service(node.index())
                                .survivalProbability(100 * each.service(node.index()).mean())
                            > 0
                        || network
                            .all()
                            .anyMatch(
                                j ->
                                    each.gaps(j)
                                        .filter(law -> law.cumulativeProbability(tiny) > 0)
                                        .isPresent())));
  }

  /**
   * Refuses a target that more servers help, but that is exactly known to be missed, or only just
   * met, with no limit on them.
   */
  static void checkUnlimited(SizedNode node, List<Target> targets) {
    if (!node.isUnbounded()) {
      return;
    }
    Theory theory;
    try {
      theory = Theory.of(node.with(Node.INFINITE));
    } catch (InputException e) {
      return; // Another node is overloaded, which the search will find.
    }
    for (Target target : targets) {
      Statistic statistic = target.metric().statistic();
      if (Trend.of(node, target) != Trend.HELPS || statistic == Statistic.UTILIZATION) {
        continue;
      }
      ExactValue best = theory.solve(target.metric());
      if (!best.isFinite()) {
        continue;
      }
      String value = target.metric() + " is " + Numbers.rounded(best.value(), 6);
      if (!ExactStanding.isTie(target, best) && !target.isMetBy(best.value())) {
        throw Unattainable.because(
            target, "even if nobody waits or is lost at '" + node.name() + "', " + value);
      }
      if (ExactStanding.isTie(target, best)
          && !MetricRange.isAtEdge(target)
          && statistic != Statistic.QUANTILE
          && needsInfinity(node, target)) {
        throw Unattainable.because(
            target, value + " only if nobody ever waits or is lost, which takes infinitely many");
      }
    }
  }
}
