package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.markovian;
import static org.sojourn.simulation.internal.run.Runs.network;
import static org.sojourn.simulation.internal.run.Runs.node;
import static org.sojourn.simulation.internal.run.Runs.queue;
import static org.sojourn.simulation.internal.run.Runs.run;
import static org.sojourn.simulation.internal.run.Runs.shown;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;

class StoppingTest {
  private static final RunOptions PRECISE = RunOptions.of(Precision.relative(0.01));

  private static boolean warns(Outcome outcome, String text) {
    return outcome.warnings().stream().anyMatch(warning -> warning.contains(text));
  }

  @Test
  void threadsChangeNoDigit() {
    for (RunOptions options :
        List.of(
            PRECISE,
            customers(700_001),
            RunOptions.of(Precision.cycles(150_001)),
            RunOptions.of(Precision.relative(1e-4)).withMaxCustomers(600_000))) {
      for (Model model : List.of(markovian(0.6, 1), markovian(50, Node.INFINITE))) {
        String[] metrics = {"mean(in_system)", "quantile(sojourn, 0.9)"};
        assertEquals(
            shown(run(model, options.withThreads(1), metrics)),
            shown(run(model, options.withThreads(5), metrics)));
      }
    }
  }

  @Test
  void oneModelGivesOneResultFromTwoThreadsAndAnotherForAnotherSeed() {
    Model model = markovian(2, 3);
    CompletableFuture<Outcome> other =
        CompletableFuture.supplyAsync(() -> run(model, customers(200_000)));
    assertEquals(shown(run(model, customers(200_000))), shown(other.join()));
    assertNotEquals(shown(other.join()), shown(run(model, customers(200_000).withSeed(2))));
  }

  @Test
  void cyclesAreExactCustomersCompleteACycleAndTheBudgetCutsOne() {
    Model model = markovian(5, Node.INFINITE);
    assertEquals(1_234, run(model, RunOptions.of(Precision.cycles(1_234))).cycles());
    Outcome completed = run(model, customers(100_000), "mean(served)");
    assertTrue(completed.customers() >= 100_000);
    assertEquals(
        (double) completed.customers() / (double) completed.cycles(),
        completed.readings().get(0).value());
    Outcome cut = run(model, PRECISE.withMaxCustomers(100_000));
    assertEquals(100_000, cut.customers());
    assertEquals(Completion.PRECISION_NOT_REACHED, cut.completion());
  }

  @Test
  void everyIntervalMeetsThePrecision() {
    for (MetricEstimate reading : run(markovian(0.7, 1), PRECISE).readings()) {
      assertTrue(reading.interval(0.95).orElseThrow().halfWidth() <= 0.01 * reading.value());
    }
  }

  @Test
  void aShortRunOfABusyQueueGetsNoInterval() {
    Outcome outcome = run(markovian(0.95, 1), customers(500), "mean(wait)");
    assertTrue(outcome.readings().get(0).interval(0.95).isEmpty());
    assertTrue(warns(outcome, "far too short"));
  }

  @Test
  void anUnseenDefaultIsWaivedButOneAskedForIsNot() {
    Model model = queue("exponential(rate=3)", "exponential(mean=0.2)", 999);
    assertEquals(Completion.COMPLETE, run(model, PRECISE).completion());
    Outcome asked = run(model, PRECISE, "mean(wait)");
    assertEquals(Completion.PRECISION_NOT_REACHED, asked.completion());
    assertTrue(asked.readings().get(0).interval(0.95).isEmpty());
  }

  @Test
  void cyclesOutOfReachAreSaidSoAndTheRestIsSimulated() {
    Outcome outcome = run(markovian(50, Node.INFINITE), PRECISE);
    assertEquals(Completion.COMPLETE, outcome.completion());
    assertTrue(warns(outcome, "out of reach"));
    assertTrue(Double.isNaN(outcome.readings().get(0).value()));
    assertTrue(outcome.readings().get(3).isSound());
  }

  @Test
  void anInfiniteMomentWithholdsOnlyTheIntervalsThatNeedIt() {
    Outcome outcome =
        run(
            queue("exponential(rate=0.3)", "pareto(shape=3.5, min=1)", 1),
            customers(200_000),
            "mean(busy_period)",
            "var(busy_period)",
            "mean(wait)",
            "cdf(wait, 1)");
    assertEquals(
        List.of(true, false, false, true),
        outcome.readings().stream().map(r -> r.interval(0.95).isPresent()).toList());
    assertTrue(warns(outcome, "normal intervals do not apply"));
  }

  @Test
  void threadsChangeNoDigitOfTransientMetrics() {
    for (long count : new long[] {1_000_000, 1_100_000}) {
      Model model = markovian(1, Node.INFINITE);
      assertEquals(
          shown(run(model, customers(count).withThreads(1), "empty(1)")),
          shown(run(model, customers(count).withThreads(2), "empty(1)")));
    }
  }

  /**
   * Half of all customers present are in the slow queue, and half of all service is in one branch.
   */
  @Test
  void whatARunHasNotYetMetGetsNoInterval() {
    Model slowQueue =
        network(
            fed(node("a", Node.INFINITE, "exponential(mean=1)"), "exponential(rate=100)")
                .withRoute("b", 1e-4),
            node("b", 1, "exponential(mean=99)"));
    Model rareService =
        queue(
            "exponential(rate=1)",
            "hyperexponential(probs=[0.9999999, 0.0000001], means=[1, 1e7])",
            Node.INFINITE);
    for (Model model : List.of(slowQueue, rareService)) {
      Outcome outcome = run(model, PRECISE.withMaxCustomers(1_000_000), "mean(sojourn)");
      assertTrue(outcome.readings().get(0).interval(0.95).isEmpty());
      assertTrue(warns(outcome, "far too short"));
    }
  }

  @Test
  void aQuantileBeyondTheSampleIsNeverSettled() {
    RunOptions coarse = RunOptions.of(Precision.relative(0.3)).withMaxCustomers(1_500_000);
    for (Outcome outcome :
        List.of(
            run(markovian(1e-6, 1), coarse, "quantile(wait, 0.9999999)"),
            run(markovian(0.5, 1), coarse, "quantile(service, 0.999999999)"))) {
      assertTrue(outcome.readings().get(0).interval(0.95).isEmpty());
      assertEquals(Completion.PRECISION_NOT_REACHED, outcome.completion());
    }
  }

  /** The queue is empty for exactly half the time, so the median is 0, and only just. */
  @Test
  void aQuantileOnAStepKeepsBothValues() {
    for (int seed = 1; seed <= 8; seed++) {
      Outcome outcome =
          run(
              markovian(0.5, 1),
              PRECISE.withMaxCustomers(400_000).withSeed(seed),
              "quantile(in_system, 0.5)");
      assertEquals(new Interval(0, 1), outcome.readings().get(0).interval(0.95).orElseThrow());
    }
  }
}
