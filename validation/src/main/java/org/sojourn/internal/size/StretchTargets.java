package org.sojourn.internal.size;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.internal.size.trial.SimulationBudget;
import org.sojourn.internal.size.trial.StaffingTrial;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;

/**
 * What a schedule must meet: each target in each stretch where somebody arrives, within limits on
 * its counts.
 */
final class StretchTargets {
  private final Demand demand;
  private final SizedNode node;
  private final List<Target> bare;
  private final List<Target> all = new ArrayList<>();

  StretchTargets(Demand demand, List<Target> bare) {
    this.demand = demand;
    this.bare = bare;
    node = demand.node();
    if (node.capacityFollows()) {
      throw new InputException(
          "the capacity follows the servers, but cannot vary with time as a schedule does; give it a number above them");
    }
    for (Target target : bare) {
      if (target.metric().window() != null) {
        throw new InputException(
            target + ": a schedule meets each target in every stretch; drop its time");
      }
      if (Trend.of(node, target) == Trend.HURTS) {
        throw new InputException(
            target
                + ": more servers take this further away, so no schedule is built for it; ask for it as a metric");
      }
      for (int k = 0; k < size(); k++) {
        if (demand.isObserved(target.metric(), k)) {
          Metric within = RelatedMetrics.within(target.metric(), demand.stretches().get(k));
          all.add(new Target(within, target.relation(), target.limit()));
        }
      }
    }
    if (IntStream.range(0, size()).allMatch(k -> demand.arrivals(k) == 0)) {
      throw new InputException(
          "nobody arrives at '"
              + node.name()
              + "' in any stretch, so there is nothing to staff for");
    }
  }

  Demand demand() {
    return demand;
  }

  /** Returns the targets as they were given, without a time. */
  List<Target> bare() {
    return bare;
  }

  /** Returns each target for each of its stretches. */
  List<Target> all() {
    return all;
  }

  /** Returns the number of stretches. */
  int size() {
    return demand.stretches().size();
  }

  /** Picks the targets of stretch k. Time runs in a circle, since a schedule repeats. */
  Predicate<Target> in(int k) {
    Metric.Window window = demand.stretches().get(Math.floorMod(k, size()));
    return target -> window.equals(target.metric().window());
  }

  /** Returns the fewest servers that stretch k may have. */
  int floor(int k) {
    return demand.arrivals(k) > 0 || finishesQueue(k) ? 1 : 0;
  }

  /**
   * Whether stretch k keeps a server after closing. Without one, a mean wait would rest on the rare
   * customer who waits all night, whom a run may not meet.
   */
  boolean finishesQueue(int k) {
    return followsClosing(k)
        && hasEndlessPatience()
        && bare.stream()
            .map(Target::metric)
            .anyMatch(
                it ->
                    StatisticDefinition.order(it) > 0
                        && !StatisticDefinition.variable(it).isCount());
  }

  boolean followsClosing(int k) {
    return demand.arrivals(k) == 0 && demand.arrivals(Math.floorMod(k - 1, size())) > 0;
  }

  boolean hasEndlessPatience() {
    return node.network().classes().stream()
        .anyMatch(each -> each.visits(node.index()) && each.patience(node.index()).isEmpty());
  }

  /** Returns the most servers that are worth trying in a stretch. */
  int ceiling() {
    double busiestShare =
        bare.stream()
            .filter(
                target -> target.metric().statistic() == Statistic.UTILIZATION && !target.isFloor())
            .mapToDouble(Target::limit)
            .reduce(1, Math::min);
    return (int) Math.min(node.most(), node.ample() / busiestShare);
  }

  /** Returns the first stretch from k on in which anybody reaches the node. */
  int reachedFrom(int k) {
    return IntStream.range(k, k + size())
        .map(j -> j % size())
        .filter(j -> demand.arrivals(j) > 0)
        .findFirst()
        .orElseThrow();
  }

  /** Prepares the trial of one schedule. */
  StaffingTrial trial(List<Integer> counts, StaffingTrial.Terms terms, SimulationBudget budget) {
    return trial(counts, target -> true, terms, budget);
  }

  /** Prepares a trial that knows only of the picked targets. */
  StaffingTrial trial(
      List<Integer> counts,
      Predicate<Target> picked,
      StaffingTrial.Terms terms,
      SimulationBudget budget) {
    return new StaffingTrial(
        counts,
        () -> node.with(counts, demand.stretches()),
        all.stream().filter(picked).toList(),
        target -> Trend.of(node, target) == Trend.FLAT,
        terms,
        budget);
  }
}
