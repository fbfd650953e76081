package org.sojourn.internal.size;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sojourn.ExactValue;
import org.sojourn.Result;
import org.sojourn.Staffing;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.size.trial.SimulationBudget;
import org.sojourn.model.Metric;
import org.sojourn.model.Target;
import org.sojourn.model.internal.network.MetricRules;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/** Checks a question of size, and hands it to the search that answers it. */
public final class Sizing {
  /** The length of the run that measures other metrics at the chosen size. */
  private static final long MEASURED = 1 << 22;

  private Sizing() {}

  /** Refuses the metrics that would have no meaning at any size. */
  public static void checkMetrics(SizedNode node, List<Metric> metrics) {
    metrics.forEach(metric -> MetricRules.check(node.network(), metric));
  }

  /** Returns other metrics at the chosen size: exact if all are, and otherwise from one run. */
  public static List<Result> measure(Staffing staffing, RunOptions options, List<Metric> asked) {
    List<Metric> metrics =
        Stream.concat(asked.stream(), Stretches.spread(asked, staffing.stretches()).stream())
            .toList();
    Monitor monitor = Monitor.cancelledBy(Monitor.of(options.monitor())::cancelled);
    if (metrics.isEmpty() || staffing.chosen().instability().isPresent() || monitor.cancelled()) {
      return List.of();
    }
    Theory theory = Theory.of(staffing.model());
    if (metrics.stream().allMatch(it -> theory.solve(it).status() != ExactValue.Status.UNKNOWN)) {
      Estimate none =
          new Estimate(OptionalDouble.empty(), Optional.empty(), Optional.empty(), Estimator.PLAIN);
      return metrics.stream()
          .map(it -> new Result(it, none, theory.solve(it), Optional.empty()))
          .toList();
    }
    Precision length = Precision.customers(Math.min(MEASURED, options.maxCustomers()));
    return new Validation(monitor)
        .run(staffing.model(), options.withPrecision(length), asked)
        .results();
  }

  /**
   * Returns the least count that meets the targets, or a schedule if the options have stretches.
   */
  public static Staffing size(SizedNode node, RunOptions options, List<Target> targets) {
    return size(node, new SimulationBudget(options, true), targets);
  }

  /** Does the same with the exact values withheld, so that they can judge the answer. */
  public static Staffing bySimulation(SizedNode node, RunOptions options, List<Target> targets) {
    return size(node, new SimulationBudget(options, false), targets);
  }

  private static Staffing size(SizedNode node, SimulationBudget budget, List<Target> targets) {
    List<Target> distinct = targets.stream().distinct().toList();
    checkMetrics(node, distinct.stream().map(Target::metric).toList());
    TargetRules.check(node, distinct);
    TargetRules.checkUnlimited(node, distinct);
    OptionalDouble every = budget.options().stretches();
    return every.isEmpty()
        ? CountSearch.size(node, distinct, budget)
        : ScheduleSearch.size(
            new StretchTargets(new Demand(node, every.getAsDouble()), distinct), budget);
  }
}
