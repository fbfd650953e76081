package org.sojourn.simulation.internal.adequacy;

import java.util.List;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.traffic.NetworkFlows;
import org.sojourn.simulation.internal.traffic.QueueScales;
import org.sojourn.simulation.internal.traffic.Visits;

/**
 * The {@link Relaxation} in a model with features. It is the longest of four: that of the queues
 * that the metric's class meets, what a pilot saw where no rule is known, one turn of each limited
 * population, and the customers from one observation of a rare class to the next.
 */
final class ClassRelaxation {
  private ClassRelaxation() {}

  static double of(NetworkScales scales, Metric metric, double speed) {
    NetworkFlows flows = scales.classFlows().orElseThrow();
    Network network = scales.network();
    double longest = rarity(flows, metric);
    boolean ownLaw =
        StatisticDefinition.variable(metric) == Variable.SERVICE
            && flows.all().stream()
                .noneMatch(each -> network.canLeaveEarly(each.traffic(), each.node()));
    if (StatisticDefinition.isTransient(metric) || ownLaw) {
      return ownLaw ? longest : 0;
    }
    for (ClassTraffic traffic : network.classes()) {
      boolean limited = network.population(traffic) < Node.INFINITE;
      if (limited || network.classesOf(metric).contains(traffic)) {
        longest = Math.max(longest, flows.measuredMemory(traffic, scales::bulkVariability));
      }
      if (limited && isFelt(flows, traffic, metric)) {
        longest =
            Math.max(
                longest, network.population(traffic) * flows.arrivalRate() / flows.rate(traffic));
      }
    }
    return Math.max(longest, flows.arrivalRate() * ofQueues(scales, metric, speed));
  }

  /** A class that keeps few servers busy hardly bears on others, however slowly it goes round. */
  private static boolean isFelt(NetworkFlows flows, ClassTraffic traffic, Metric metric) {
    return flows.network().classesOf(metric).contains(traffic)
        || flows.of(traffic).stream()
            .anyMatch(
                each ->
                    flows.network().hasQueue(each.node()) && each.work() > Relaxation.NEGLIGIBLE);
  }

  /** Where a population goes round, every queue sets the pace of every other. */
  private static double ofQueues(NetworkScales scales, Metric metric, double speed) {
    Network network = scales.network();
    boolean coupled = network.has(Feature.CLOSED_CLASSES) || network.has(Feature.FINITE_SOURCES);
    List<Congestion> queues =
        (coupled ? network.all() : MomentConditions.scope(network, metric))
            .mapToObj(scales::node)
            .filter(Congestion::hasQueue)
            .toList();
    double waiting = queues.stream().mapToDouble(node -> node.allBusy() * node.line()).sum();
    double longest = 0;
    for (Congestion node : queues) {
      QueueScales queue = node.queue();
      if (queue != null
          && node.allBusy() * node.line() * queues.size() >= Relaxation.NEGLIGIBLE * waiting) {
        longest = Math.max(longest, queue.relaxationTime(speed, scales::variability));
      }
    }
    return network.isDeterministic() && Double.isInfinite(longest) ? 0 : longest;
  }

  /**
   * Returns the customers for each one that the metric sees. A pre-empted class stays until it is
   * served, so even its number present changes no faster than that.
   */
  private static double rarity(NetworkFlows flows, Metric metric) {
    Network network = flows.network();
    Variable variable = StatisticDefinition.variable(metric);
    boolean ofServed =
        network.has(Feature.PREEMPTIVE_PRIORITY)
            || !(variable.isTimeWeighted() || variable == Variable.QUEUE_TIME);
    List<ClassTraffic> classes = network.classesOf(metric);
    double rate =
        MomentConditions.scope(network, metric)
            .mapToDouble(
                j ->
                    Visits.sum(
                        flows.at(j),
                        each ->
                            !classes.contains(each.traffic())
                                ? 0
                                : ofServed ? each.served() : each.offered()))
            .sum();
    return rate > 0 ? flows.arrivalRate() / rate : 0;
  }
}
