package org.sojourn.internal.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.simulation.internal.measure.Measure;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.StoppingRule;

/** What theory alone says that a run will not see, so that no pilot need look for it. */
record Obstacles(Request request, Theory theory) {
  static final String OUT_OF_REACH = "out of reach: ";

  /** Fewer events than this give no interval. */
  private static final double MIN_EVENTS = 10;

  /** Returns each metric that has an obstacle, with the reason. */
  Map<Metric, String> all() {
    Map<Metric, String> obstacles = new LinkedHashMap<>();
    for (Metric metric : request.metrics()) {
      rareCycles(metric).or(() -> rareWaits(metric)).ifPresent(why -> obstacles.put(metric, why));
    }
    return obstacles;
  }

  private Optional<String> rareCycles(Metric metric) {
    if (!Measure.isPerCycle(metric)) {
      return Optional.empty();
    }
    ExactValue cycle =
        theory.solve(new Metric(Statistic.MEAN, Variable.BUSY_CYCLE, metric.node(), 0));
    if (cycle.status() == ExactValue.Status.INFINITE) {
      return Optional.of(OUT_OF_REACH + "the system never empties");
    }
    double customers = request.network().arrivalRate() * CycleSize.size(cycle);
    double fewest = request.stop().fixesCustomers() ? MIN_EVENTS : (double) request.fewestCycles();
    String size =
        Double.isFinite(customers) ? "about " + Numbers.rounded(customers, 2) : "more than 1e308";
    if (!(customers * fewest > (double) request.cycleAllowance())) {
      return Optional.empty();
    }
    String cause = "busy periods take " + size + " customers each";
    return Optional.of(
        customers * fewest > (double) request.mostCustomers()
            ? beyondRun(cause)
            : OUT_OF_REACH + cause + request.cycleAdvice());
  }

  private Optional<String> rareWaits(Metric metric) {
    if (metric.variable() != Variable.WAIT
        || metric.statistic() != Statistic.MEAN
        || request.runLength(metric).isCertain()) {
      return Optional.empty();
    }
    double waiting =
        theory.solve(new Metric(Statistic.SURVIVAL, Variable.WAIT, metric.node(), 0)).value();
    if (waiting * (double) request.mostCustomers() < MIN_EVENTS) {
      return Optional.of(beyondRun("hardly anybody waits"));
    }
    return request.defaults() && waiting < StoppingRule.RARE_WAITS
        ? Optional.of("so few customers wait that it holds up a run only if it is asked for")
        : Optional.empty();
  }

  private String beyondRun(String cause) {
    return OUT_OF_REACH
        + cause
        + ", and the run has at most "
        + Numbers.rounded((double) request.mostCustomers(), 3)
        + " customers";
  }
}
