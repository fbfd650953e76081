package org.sojourn.internal.plan;

import java.util.List;
import org.sojourn.Plan;
import org.sojourn.internal.plan.Calibration.Pace;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Plans runs, one model after another. An empty list of metrics stands for the defaults. */
public final class Planner {
  /** The seconds of calibration: longer for the first model, while the engines are compiled. */
  private static final double FIRST_CALIBRATION = 0.5;

  private static final double LATER_CALIBRATION = 0.1;

  private final Monitor monitor;
  private boolean compiled;

  /** The monitor may cancel, and is told at once of what is out of reach. */
  public Planner(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Returns the plan for one model. */
  public static Plan of(Model model, RunOptions options, List<Metric> metrics) {
    return new Planner(Monitor.NONE).plan(model, options, metrics);
  }

  /** Returns the plan for the next model. */
  public Plan plan(Model model, RunOptions options, List<Metric> metrics) {
    Request request = Request.of(model, options, metrics);
    Lengths lengths = new Lengths(request, monitor);
    double seconds = compiled ? LATER_CALIBRATION : FIRST_CALIBRATION;
    Pace pace = Calibration.measure(request, lengths.observable(), seconds, monitor);
    compiled = true;
    return lengths.plan(pace);
  }
}
