package org.sojourn.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.Plan;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

class FeaturedPlanTest {
  private static Plan.Entry plan(String model, String metric) {
    Request request =
        Request.of(
            Syntax.parseModel(model),
            RunOptions.of(Precision.relative(0.01)).withThreads(1),
            List.of(Syntax.parseMetric(metric)));
    return new RunLengthPlan(request, Monitor.NONE)
        .plan(new SpeedTrial.Pace(1, 0))
        .entries()
        .get(0);
  }

  /** One member's cycles are independent sums of two exponentials, with a squared cv of 1/2. */
  @Test
  void aPilotPlansAClosedNetwork() {
    String model =
        "{classes: {u: {population: 1, start: a}}, nodes: {a: {servers: inf, service: exponential(mean=1), routing: {b: 1}}, b: {servers: 1, discipline: ps, service: exponential(mean=1), routing: {a: 1}}}}";
    double expected = 0.5 * Math.pow(1.96 / 0.01, 2);
    // The pilot ends at a relative standard error of 4%.
    assertEquals(
        expected, plan(model, "mean(sojourn)").customers().orElseThrow(), 4 * 0.04 * expected);
    assertTrue(plan(model, "mean(wait)").note().orElseThrow().contains("nothing random"));
  }

  @Test
  void aMissingMomentNeedsNoPilot() {
    String model =
        "{nodes: {q: {servers: 1, discipline: lcfs, arrivals: exponential(rate=0.5), service: 'pareto(shape=3, mean=1)'}}}";
    assertEquals(Double.POSITIVE_INFINITY, plan(model, "mean(wait)").customers().orElseThrow());
  }
}
