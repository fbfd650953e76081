package org.sojourn.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.model;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.Plan;
import org.sojourn.Plan.Entry;
import org.sojourn.internal.exact.Queues;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

class PlannerTest {
  private static final double Z = 1.959963984540054;
  private static final RunOptions FIVE_PERCENT = RunOptions.of(Precision.relative(0.05));

  static Plan untimed(Model model, RunOptions options, List<Metric> metrics) {
    return new RunLengthPlan(Request.of(model, options, metrics), Monitor.NONE)
        .plan(SpeedTrial.Pace.UNKNOWN);
  }

  private static Plan plan(Model model, RunOptions options, String... metrics) {
    return untimed(model, options, Stream.of(metrics).map(Queues::metric).toList());
  }

  private static Entry entry(Model model, RunOptions options, String metric) {
    return plan(model, options, metric).entries().get(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 1e9})
  void theWaitSetsTheLengthOfMm1InAnyUnit(double unit) {
    Plan plan = plan(model("M/M/1", 0.9, "exponential(mean=" + unit + ")"), FIVE_PERCENT);
    Entry wait = plan.limiting().orElseThrow();
    assertEquals(metric("mean(wait)"), wait.metric());
    assertEquals(681_048, wait.customers().orElseThrow());
    assertEquals(68_105, wait.cycles().orElseThrow());
    assertEquals(-100.0 / 681_048, wait.bias().orElseThrow(), 1e-12);
    assertEquals(10, plan.customersPerBusyPeriod().orElseThrow(), 1e-9);
    assertEquals(0, plan.pilotCustomers());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 71})
  void aTailOfTheQueueNeedsWhatWhittsVarianceSays(int n) {
    double tail = Math.pow(0.5, n + 1);
    double variance = 0; // 2 Σ (Σ over i ≤ j of (f(i) − tail)·π(i))²/π(j), in mean gaps.
    for (int j = 0; j < 200; j++) {
      double above = Math.pow(0.5, j + 1);
      variance += 2 * Math.pow(j <= n ? tail * (1 - above) : (1 - tail) * above, 2) / above;
    }
    double customers = variance * Math.pow(Z / 0.05 / tail, 2);
    Entry entry = entry(model("M/M/1", 0.5, null), FIVE_PERCENT, "survival(in_system, " + n + ")");
    assertEquals(customers, entry.customers().orElseThrow(), 1 + 1e-6 * customers);
  }

  @Test
  void aTailOfTheCyclesNeedsABinomialSample() {
    double tail = Math.pow(-Math.expm1(-1), 100); // Each of 100 gaps is shorter than a service.
    double customers = Math.E * (1 - tail) / tail * Math.pow(Z / 0.05, 2);
    Entry entry = entry(model("M/D/inf", 1, null), FIVE_PERCENT, "survival(served, 100)");
    assertEquals(customers, entry.customers().orElseThrow(), 1e-6 * customers);
  }

  @Test
  void aLengthBuysThePrecisionThatNeedsIt() {
    Model model = model("M/M/1", 0.9, null);
    RunOptions length = RunOptions.of(Precision.customers(681_048));
    assertEquals(0.05, entry(model, length, "mean(wait)").precision().orElseThrow(), 1e-7);
    assertEquals(
        0.05 * 2.5758293 / Z,
        entry(model, length.withConfidence(0.99), "mean(wait)").precision().orElseThrow(),
        1e-7);
    Entry byCycles = entry(model, RunOptions.of(Precision.cycles(900)), "mean(busy_period)");
    assertEquals(Z * Math.sqrt(19.0 / 900), byCycles.precision().orElseThrow(), 1e-9);
  }

  @Test
  void anInfiniteServerQueueFillsAsItsServiceTimesEnd() {
    Entry entry =
        entry(
            model("M/M/inf", 1000, null),
            RunOptions.of(Precision.relative(0.01)),
            "mean(in_system)");
    assertEquals(Math.ceil(2 * Z * Z / 1e-4), entry.customers().orElseThrow());
    assertEquals(-1000 / entry.customers().orElseThrow(), entry.bias().orElseThrow(), 1e-9);
    assertEquals(Math.ceil(1000 * Math.log(100)), entry.warmUp().orElseThrow());
  }

  @Test
  void aQuantileOfAnExponentialTimeHasItsClosedForm() {
    // The quantiles at p ± h differ by 2·artanh(h/(1 − p)) means.
    Entry entry = entry(model("M/M/1", 0.5, null), FIVE_PERCENT, "quantile(idle_period, 0.99)");
    double cycles = 99 * Math.pow(Z / Math.tanh(0.05 * Math.log(100)), 2);
    assertEquals(cycles, entry.cycles().orElseThrow(), 0.005 * cycles);
  }

  @Test
  void aSmallCountsQuantileNeedsOnlyToStayWithinItsJump() {
    // P(N ≤ 1) = 2/3 and P(N ≤ 2) = 22/27.
    Entry entry = entry(model("M/M/1", 0.5, null), FIVE_PERCENT, "quantile(served, 0.8)");
    assertEquals(0.16 * Math.pow(Z / (22.0 / 27 - 0.8), 2), entry.cycles().orElseThrow(), 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 500, 800})
  void busyPeriodsOutOfReachAreSaidToBeWithoutAPilot(double load) {
    Plan plan = plan(model("M/M/inf", load, null), FIVE_PERCENT.withEstimator(Estimator.PLAIN));
    assertEquals(0, plan.pilotCustomers());
    assertTrue(plan.warnings().get(0).contains("out of reach"), plan.warnings().toString());
    assertEquals(load == 50, plan.warnings().get(0).contains("5.2e21 customers each"));
    assertEquals(metric("mean(in_system)"), plan.limiting().orElseThrow().metric());
  }

  @Test
  void anInfiniteVarianceHasNoFiniteLength() {
    Plan plan =
        plan(
            model("M/G/1", 0.5, "pareto(shape=3.5, mean=1)"),
            FIVE_PERCENT,
            "mean(wait)",
            "mean(busy_period)");
    assertEquals(Double.POSITIVE_INFINITY, plan.entries().get(0).customers().orElseThrow());
    assertTrue(plan.warnings().get(0).contains("infinite variance"));
    assertEquals(metric("mean(busy_period)"), plan.limiting().orElseThrow().metric());
  }

  @Test
  void aPilotFollowsItsSeedAloneAndItsRangeHoldsTheTruth() {
    // A cycle of M/D/1/1 at load 1 has one customer
    // served and a Poisson(1) number lost, whose share has relative variance 1/2 for each customer.
    Model model = model("M/D/1/1", 1, null);
    RunOptions options = RunOptions.of(Precision.relative(0.001));
    Entry entry = entry(model, options.withThreads(1), "loss");
    assertEquals(Plan.Method.PILOT, entry.method());
    assertTrue(entry.uncertainty().orElseThrow().contains(0.5 * Z * Z / 1e-6), entry.toString());
    assertEquals(entry, entry(model, options.withThreads(3), "loss"));
    assertNotEquals(entry, entry(model, options.withSeed(2), "loss"));
  }

  @Test
  void aSystemThatFillsSlowlyHasALongMinimumRun() {
    assertEquals(2e8, plan(model("M/M/inf", 1e6, null), FIVE_PERCENT).minimumCustomers());
    Entry brief =
        entry(model("M/M/1", 0.95, null), RunOptions.of(Precision.customers(500)), "mean(wait)");
    assertTrue(brief.note().orElseThrow().contains("too short"));
  }

  @Test
  void waitsThatAreNeverSeenNeedNoPilot() {
    Plan plan = plan(model("M/M/999", 0.003, null), FIVE_PERCENT, "mean(wait)");
    assertEquals(0, plan.pilotCustomers());
    assertTrue(plan.warnings().get(0).contains("out of reach"));
  }

  @Test
  void whatIsCertainNeedsNoRun() {
    Plan plan = plan(model("D/D/1", 1, null), FIVE_PERCENT);
    assertFalse(plan.entries().stream().anyMatch(entry -> entry.customers().orElseThrow() > 1));
  }
}
