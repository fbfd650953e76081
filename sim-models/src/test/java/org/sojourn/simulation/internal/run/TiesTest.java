package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.network;
import static org.sojourn.simulation.internal.run.Runs.node;
import static org.sojourn.simulation.internal.run.Runs.queue;
import static org.sojourn.simulation.internal.run.Runs.values;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** Simultaneous events, worked by hand. */
class TiesTest {
  private static final RunOptions PRECISE = RunOptions.of(Precision.relative(0.01));

  /** Runs a fast path, and checks that the general engine settles every tie in the same way. */
  private static Outcome run(Model model, RunOptions options, String... metrics) {
    Outcome fast = Runs.run(model, options, metrics);
    Outcome general = Runs.runOnGeneralEngine(model, options, metrics);
    assertArrayEquals(values(fast), values(general), 1e-12);
    assertEquals(fast.cycles(), general.cycles());
    return fast;
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aDepartureComesBeforeAnArrivalDespiteRounding(Engine engine) {
    for (String gap : new String[] {"0.3", "0.1 * 3", "0.7 - 0.4"}) {
      Model model = queue("deterministic(" + gap + ")", "deterministic(0.3)", 1);
      Outcome outcome =
          run(
              model,
              PRECISE.withEngine(engine),
              "mean(busy_period)",
              "mean(served)",
              "cdf(idle_period, 0)",
              "cdf(busy_cycle, 0.3)",
              "var(busy_period)",
              "mean(wait)");
      assertArrayEquals(new double[] {0.3, 1, 1, 1, 0, 0}, values(outcome), 1e-12);
      assertEquals(Completion.COMPLETE, outcome.completion());
    }
  }

  @Test
  void threeGapsEqualOneServiceAllThroughALongRun() {
    Model model =
        network(fed(node("q", 3, "deterministic(0.3)"), "deterministic(0.1)").withCapacity(3));
    assertArrayEquals(
        new double[] {0, 1},
        values(run(model, customers(1_000_000), "loss", "pmf(in_system, 3)")),
        1e-12);
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aZeroServiceIsABusyPeriodThatServedOne(Engine engine) {
    Outcome outcome =
        run(
            queue("exponential(rate=2)", "deterministic(0)", 1),
            PRECISE.withEngine(engine),
            "mean(busy_period)",
            "mean(served)",
            "mean(in_system)");
    assertArrayEquals(new double[] {0, 1, 0}, values(outcome));
    assertEquals(Completion.COMPLETE, outcome.completion());
  }

  @Test
  void aRoutedArrivalTakesTheLastPlaceBeforeAnOutsideOne() {
    Model model =
        network(
            fed(node("a", 1, "deterministic(1)"), "deterministic(1)").withRoute("b", 1),
            fed(node("b", 1, "deterministic(1)"), "deterministic(1)").withCapacity(1));
    // Each customer served passed through both nodes, so those lost came from outside.
    assertArrayEquals(
        new double[] {2, 0.5, 0.5, 1},
        values(run(model, customers(100_000), "mean(sojourn)", "loss", "b.loss", "mean(b.served)")),
        1e-9);
  }

  @Test
  void aCustomerRoutedStraightBackKeepsTheBusyPeriodGoing() {
    Model model =
        network(
            fed(node("a", Node.INFINITE, "deterministic(1)"), "deterministic(1000)")
                .withRoute("a", 0.5));
    double[] v =
        values(
            run(
                model,
                customers(50_000),
                "mean(a.busy_period)",
                "mean(a.served)",
                "mean(sojourn)",
                "mean(served)",
                "a.entries(1)"));
    assertArrayEquals(new double[] {v[2], v[2], v[2], 1, 1}, v, 1e-12);
    assertEquals(2, v[2], 4 * Math.sqrt(2.0 / 50_000));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void anAtomIsNotAboveItselfDespiteRounding(Engine engine) {
    Model model = queue("deterministic(0.7 - 0.4)", "deterministic(0.1 * 3)", 1);
    Outcome outcome =
        run(
            model,
            PRECISE.withEngine(engine),
            "survival(wait, 0)",
            "survival(sojourn, 0.3)",
            "survival(sojourn, 0.299999)",
            "survival(served, 1)",
            "survival(served, 0.5)");
    assertArrayEquals(new double[] {0, 0, 1, 0, 1}, values(outcome));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void survivalCountsAllThatTheDistributionFunctionDoesNot(Engine engine) {
    Model model = queue("exponential(rate=2)", "deterministic(0.3)", 1);
    for (String point :
        new String[] {"wait, 0", "sojourn, 0.3", "busy_period, 0.9", "served, 2", "in_system, 1"}) {
      double[] both =
          values(
              run(
                  model,
                  customers(5_000).withEngine(engine),
                  "cdf(" + point + ")",
                  "survival(" + point + ")"));
      assertEquals(1, both[0] + both[1], 1e-13, point);
    }
  }
}
