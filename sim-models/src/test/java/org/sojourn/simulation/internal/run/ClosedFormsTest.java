package org.sojourn.simulation.internal.run;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.simulation.internal.run.Runs.assertCovers;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.markovian;
import static org.sojourn.simulation.internal.run.Runs.network;
import static org.sojourn.simulation.internal.run.Runs.node;
import static org.sojourn.simulation.internal.run.Runs.queue;
import static org.sojourn.simulation.internal.run.Runs.run;

import org.junit.jupiter.api.Test;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.simulation.IntervalMethod;

/** Each kind of metric against a textbook formula, with no solver in between. */
class ClosedFormsTest {
  private static final String SERVICE = "exponential(mean=1)";

  @Test
  void theSingleServerQueueAtHalfLoad() {
    assertCovers(
        run(
            markovian(0.5, 1),
            customers(500_000),
            "quantile(sojourn, 0.99)",
            "quantile(in_system, 0.9)",
            "var(in_system)",
            "pmf(in_queue, 0)",
            "cdf(peak, 2)",
            "entries(2)",
            "lst(idle_period, 1)",
            "var(served)",
            "renewals_variance_rate"),
        2 * log(100),
        3,
        2,
        0.75,
        6.0 / 7,
        0.75,
        1.0 / 3,
        6,
        (12 + 4) / 64.0);
  }

  @Test
  void transientMetricsOfADeterministicService() {
    Outcome outcome =
        run(
            queue("exponential(rate=2)", "deterministic(1)", Node.INFINITE),
            customers(400_000),
            "empty(0.5)",
            "renewals(2)");
    assertCovers(outcome, exp(-1), 1 + 2 * exp(-2));
    assertEquals(IntervalMethod.REPLICATIONS, outcome.method());
  }

  @Test
  void lostCustomersCountOnlyInLossAndWhilePresent() {
    Model tandem =
        network(
            fed(node("a", Node.INFINITE, SERVICE), "exponential(rate=1)").withRoute("b", 1),
            node("b", 1, SERVICE).withCapacity(1));
    assertCovers(
        run(
            tandem,
            customers(300_000),
            "loss",
            "b.loss",
            "throughput",
            "a.throughput",
            "mean(in_system)",
            "moment(in_system, 1)",
            "mean(b.sojourn)"),
        0.5,
        0.5,
        0.5,
        1,
        1.5,
        1.5,
        1);
  }

  /** Its idle periods span many cycles of the system, and many of the early chunks. */
  @Test
  void aRarelyVisitedNodeHasExponentialIdlePeriods() {
    Model model =
        network(
            fed(node("a", 1, SERVICE), "exponential(rate=0.2)").withRoute("b", 0.02),
            node("b", 1, SERVICE));
    assertCovers(
        run(
            model,
            customers(600_000),
            "mean(b.idle_period)",
            "cdf(b.idle_period, 500)",
            "mean(b.busy_cycle)"),
        250,
        1 - exp(-2),
        250 + 1 / 0.996);
  }

  @Test
  void aSystemThatNeverEmptiesGetsBatchMeans() {
    Outcome outcome =
        run(
            markovian(200, Node.INFINITE),
            customers(3_000_000),
            "moment(in_system, 1)",
            "var(in_system)",
            "mean(in_system)");
    assertCovers(outcome, 200, 200, 200);
    assertEquals(IntervalMethod.BATCH_MEANS, outcome.method());
  }

  /** The system is busy for 6e-6 of the time, in stays that are each a fraction of a tick. */
  @Test
  void shortStaysCountInATimeWeightedQuantile() {
    assertEquals(
        1,
        run(
                queue("exponential(rate=6e-6)", "deterministic(1)", Node.INFINITE),
                customers(200_000),
                "quantile(in_system, 0.999997)")
            .readings()
            .get(0)
            .value());
  }

  @Test
  void aVarianceSurvivesALargeMean() {
    assertCovers(
        run(
            queue("exponential(rate=1e-7)", "uniform(min=1e6, max=1e6 + 0.01)", 1),
            customers(100_000),
            "var(service)"),
        1e-4 / 12);
  }

  @Test
  void aTinyLoadLosesNoDigits() {
    assertCovers(
        run(markovian(1e-15, 2), customers(100_000), "mean(busy_period)", "mean(in_system)"),
        1,
        1e-15);
    assertCovers(
        run(markovian(1e-15, 1), customers(100_000), "mean(busy_period)", "mean(in_system)"),
        1,
        1e-15);
  }
}
