package org.sojourn.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.Plan;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Plans runs, one model after another. An empty list of metrics stands for the defaults. */
public final class Planner {
  /** The seconds of timing: longer for the first model, while the engines are compiled. */
  private static final double FIRST_TRIAL = 0.5;

  private static final double LATER_TRIAL = 0.1;

  private final Monitor monitor;
  private boolean compiled;

  /** The monitor may cancel, and is told of what is out of reach before any pilot is run. */
  public Planner(Monitor monitor) {
    this.monitor = monitor;
  }

  /**
   * Returns the plan for the next model, unless it was cancelled: a pilot that is cut short does
   * not give the plan of its seed.
   */
  public Optional<Plan> plan(Model model, RunOptions options, List<Metric> metrics) {
    Request request = Request.of(model, options, metrics);
    if (!request.network().timeline().isStationary()) {
      Optional<Plan> plan = ReplicationPlan.of(request, monitor);
      plan.ifPresent(made -> made.warnings().forEach(monitor::warning));
      return plan;
    }
    RunLengthPlan lengths = new RunLengthPlan(request, monitor);
    if (monitor.cancelled()) {
      return Optional.empty();
    }
    double seconds = compiled ? LATER_TRIAL : FIRST_TRIAL;
    Map.Entry<Estimator, List<Metric>> timed = lengths.dearest();
    Plan plan =
        lengths.plan(
            SpeedTrial.measure(request, timed.getKey(), timed.getValue(), seconds, monitor));
    compiled = true;
    if (monitor.cancelled()) {
      return Optional.empty();
    }
    plan.warnings().stream()
        .filter(warning -> !lengths.earlyWarnings().contains(warning))
        .forEach(monitor::warning);
    return Optional.of(plan);
  }
}
