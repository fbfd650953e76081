package org.sojourn.internal.size;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.sojourn.Staffing;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.internal.size.trial.SimulationBudget;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * The usual recipe for a schedule: each stretch is sized alone, as a steady M/M/c queue at its
 * average rate (Green, Kolesar and Whitt, 2007).
 */
final class ErlangCSchedule {
  private static final Set<Variable> KNOWN =
      Set.of(
          Variable.WAIT,
          Variable.QUEUE_TIME,
          Variable.SOJOURN,
          Variable.IN_QUEUE,
          Variable.IN_SYSTEM);

  private ErlangCSchedule() {}

  /**
   * Returns the counts for those targets that the recipe knows; empty if it knows or meets none.
   */
  static Optional<List<Integer>> of(StretchTargets all) {
    Demand demand = all.demand();
    SizedNode node = demand.node();
    Network network = node.network();
    double service = network.service(node.index()).mean();
    List<Target> targets =
        all.bare().stream()
            .filter(target -> isKnown(node, target.metric()))
            .map(
                it ->
                    new Target(
                        RelatedMetrics.withoutClass(RelatedMetrics.withoutNode(it.metric())),
                        it.relation(),
                        it.limit()))
            .toList();
    if (targets.isEmpty()
        || service == 0
        || network.has(Feature.CLOSED_CLASSES)
        || network.has(Feature.FINITE_SOURCES)) {
      return Optional.empty();
    }
    List<Integer> counts = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      double rate = demand.arrivals(k) / demand.length(k);
      OptionalInt count = rate > 0 ? steady(rate, service, targets) : OptionalInt.of(all.floor(k));
      if (count.isEmpty()) {
        return Optional.empty();
      }
      counts.add(Math.min(node.most(), count.getAsInt()));
    }
    return Optional.of(counts);
  }

  private static boolean isKnown(SizedNode node, Metric metric) {
    Variable variable = metric.variable();
    return node.isPlaceOf(metric)
        && (metric.node() != null || node.network().isSingleVisit())
        && (variable == null
            ? metric.statistic() == Statistic.SERVICE_LEVEL
                || metric.statistic() == Statistic.UTILIZATION
            : KNOWN.contains(variable));
  }

  private static OptionalInt steady(double rate, double service, List<Target> targets) {
    SizedNode queue =
        SizedNode.of(
            Model.infiniteServer(rate, Distributions.exponentialWithMean(service)),
            Optional.empty());
    // With a budget of one customer, nothing is simulated.
    SimulationBudget none =
        new SimulationBudget(RunOptions.of(Precision.customers(1)).withMaxCustomers(1), true);
    try {
      TargetRules.checkUnlimited(queue, targets);
      Staffing found = CountSearch.size(queue, targets, none);
      return found.chosen().meets() ? OptionalInt.of(found.servers().get(0)) : OptionalInt.empty();
    } catch (InputException e) {
      return OptionalInt.empty(); // The real service may allow what an exponential one does not.
    }
  }
}
