package org.sojourn.internal.size.trial;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Target;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.measure.MetricReader;

/**
 * Shows that a limit on waits is far out of reach where a run is too short for an interval, as at a
 * load of 0.999, or has none for want of a moment.
 *
 * <p>In a first-come queue that starts empty, each wait is stochastically less than in the steady
 * state (Kiefer and Wolfowitz, 1955). So if the target is met, a short run's average X has a mean
 * of at most the limit L. The product of (1 + 3X/L)/4 over independent runs is then a
 * supermartingale, and ever reaches 1/α with a chance of at most α (Ville, 1939).
 */
final class ShortRunBound {
  private static final int MOST_RUNS = 24;

  private ShortRunBound() {}

  /** Returns whether runs of a given length show the target to be missed, at a level. */
  static boolean showsMissed(
      Network network, Target target, long customers, double level, SimulationBudget budget) {
    if (!network.features().isEmpty()
        || !network.isSingleVisit()
        || network.node(0).capacity() != Node.INFINITE
        || !(excess(target, 0.5) > 0)) {
      return false;
    }
    double product = 1;
    // A product that has fallen to where it began is unlikely to get far.
    for (int i = 0; i < MOST_RUNS && product >= 1 && product < 1 / level; i++) {
      if (4 * customers > budget.remaining()) {
        return false;
      }
      double average = fromEmpty(network, target.metric(), customers, budget);
      product *= (1 + 3 * excess(target, average)) / 4;
    }
    return product >= 1 / level;
  }

  /** Returns a metric over the first customers of a fresh path; NaN if that was cancelled. */
  private static double fromEmpty(
      Network network, Metric metric, long customers, SimulationBudget budget) {
    CollectorSet collectors = new CollectorSet(network);
    MetricReader reader = new Measure(metric, 0).attach(network, collectors);
    PathEngine engine = Engines.ALL.create(network, List.of(metric), collectors, budget::cancelled);
    try {
      engine.start(new PathId(budget.freshSeed(), 0, 0));
      engine.run(RunSegment.of(customers));
    } catch (CancellationException e) {
      return Double.NaN;
    }
    budget.charge(customers);
    collectors.flush();
    BatchSums sums = new BatchSums(1);
    reader.read(sums, 0);
    return sums.first(0) / sums.weight(0);
  }

  /** Returns X/L; NaN unless the target is a ceiling on how long customers take. */
  private static double excess(Target target, double value) {
    Variable variable = StatisticDefinition.variable(target.metric());
    if (variable != Variable.WAIT
        && variable != Variable.SOJOURN
        && variable != Variable.QUEUE_TIME) {
      return Double.NaN;
    }
    return switch (target.metric().statistic()) {
      case MEAN, MOMENT, SURVIVAL -> target.isFloor() ? Double.NaN : value / target.limit();
      case CDF, SERVICE_LEVEL -> target.isFloor() ? (1 - value) / (1 - target.limit()) : Double.NaN;
      default -> Double.NaN;
    };
  }
}
