package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.simulation.internal.run.Runs.assertCovers;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.run;
import static org.sojourn.simulation.internal.run.Runs.shown;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.core.Distributions;
import org.sojourn.model.Model;
import org.sojourn.model.ModelSettings;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** Whole runs of models with features: their counting, their ties and their digits. */
class RicherModelsTest {
  private static final String EVERYTHING =
      """
      classes: {gold: {priority: 1}, basic: {priority: 2}%s}
      nodes:
        door:
          servers: 2
          discipline: random
          arrivals: {gold: exponential(rate=0.3), basic: exponential(rate=0.3)}
          batch: {basic: 'empirical(values=[1, 3])'}
          service: empirical(values=[0, 0.5, 1])
          routing: shortest_queue(a, b)
        a: {servers: 1, discipline: preemptive_priority, service: deterministic(0.5), patience: deterministic(1)}
        b: {servers: 1, discipline: ps, service: exponential(mean=0.5), balking: [0, 0.2, 1]}
      """;

  @Test
  void threadsAndCheckpointsChangeNoDigit(@TempDir Path folder) {
    String[] metrics = {
      "quantile(wait[basic], 0.9)", "abandonment[basic]", "a.utilization", "service_level(0.5)"
    };
    List<String> texts =
        List.of(
            EVERYTHING.formatted(""),
            EVERYTHING
                    .formatted(", staff: {population: 1, start: c}")
                    .replace(
                        "routing: shortest_queue(a, b)",
                        "routing: {staff: {c: 1}, gold: 'round_robin(a, b)', basic: {a: 1}}")
                + "  c: {servers: inf, service: exponential(mean=3), routing: {door: 1}}");
    for (String text : texts) {
      Model model = Syntax.parseModel(text);
      RunOptions options = customers(60_000).withThreads(1);
      List<Object> unbroken = shown(run(model, options, metrics));
      RunOptions saved = options.withCheckpoint(folder.resolve("run" + texts.indexOf(text)));
      assertEquals(
          Completion.INTERRUPTED,
          run(model, saved, new CheckpointTest.After(20_000), metrics).completion());
      assertEquals(unbroken, shown(run(model, saved.withThreads(3), metrics)));
    }
  }

  private static double[] values(String model, long customers, String... metrics) {
    return Runs.values(run(Syntax.parseModel(model), customers(customers), metrics));
  }

  /**
   * Of each three, the first is served at once, the second just as its patience ends, and the third
   * never.
   */
  @Test
  void aServerThatFreesAsPatienceEndsIsTaken() {
    String model =
        "{nodes: {q: {servers: 1, arrivals: deterministic(1), batch: 3, service: deterministic(0.3), patience: deterministic(0.1*3)}}}";
    assertArrayEquals(
        new double[] {1.0 / 3, 0.15, 0.2, 2.0 / 3, 1.0 / 3, 0.6, 2, 3},
        values(
            model,
            30_000,
            "abandonment",
            "mean(wait)",
            "mean(queue_time)",
            "service_level(0.3)",
            "service_level(0)",
            "utilization",
            "mean(served)",
            "mean(peak)"),
        1e-9);
  }

  @Test
  void aCountOfCustomersCountsTheMembersOfBatchesAndTheCyclesOfAClosedClass() {
    Model batches =
        Syntax.parseModel(
            "M/M/1", ModelSettings.none().withLoad(0.5).withBatch(Distributions.deterministic(4)));
    Outcome byCycles = run(batches, RunOptions.of(Precision.cycles(5_000)), "mean(served)");
    assertEquals(5_000, byCycles.cycles());
    assertCovers(byCycles, 4 / (1 - 0.5));
    assertEquals(
        1_001, run(batches, customers(5_000).withMaxCustomers(1_001), "throughput").customers());
    Model closed =
        Syntax.parseModel(
            "{classes: {c: {population: 3, start: a}}, nodes: {a: {servers: 1, service: deterministic(2), routing: {a: 1}}}}");
    Outcome cycles =
        run(
            closed,
            customers(10_000),
            "throughput",
            "mean(sojourn)",
            "mean(in_system)",
            "utilization");
    assertEquals(10_000, cycles.customers());
    assertArrayEquals(new double[] {0.5, 6, 3, 1}, Runs.values(cycles), 1e-9);
  }

  /** One source at rate 1 and a server at rate 2 are a chain of two states. */
  @Test
  void finiteSourcesHaveAnEmptyStart() {
    Model model =
        Syntax.parseModel(
            "M/M/1/1/1",
            ModelSettings.none()
                .withArrivalRate(1)
                .withService(Distributions.exponentialWithRate(2)));
    assertCovers(run(model, customers(40_000), "empty(0.4)"), 2.0 / 3 + Math.exp(-3 * 0.4) / 3);
  }

  /** Half of those who find it empty go away, so an idle period is exponential at half the rate. */
  @Test
  void anArrivalWhoRefusesAnEmptySystemDoesNotEndItsIdlePeriod() {
    Model model =
        Syntax.parseModel(
            "{nodes: {q: {servers: 1, arrivals: exponential(rate=1), service: exponential(mean=1), balking: [0.5, 1]}}}");
    assertCovers(
        run(model, customers(60_000), "mean(idle_period)", "mean(busy_period)", "loss"),
        2,
        1,
        2.0 / 3);
  }

  /** The high class never sees the low one, so its busy periods are those of its own M/M/1. */
  @Test
  void aClassHasBusyPeriodsOfItsOwn() {
    Model model =
        Syntax.parseModel(
            "{classes: {high: {priority: 1}, low: {priority: 2}}, nodes: {q: {servers: 1, discipline: preemptive_priority,"
                + " arrivals: {high: exponential(rate=0.25), low: exponential(rate=0.4)}, service: exponential(mean=1)}}}");
    assertCovers(
        run(
            model,
            customers(100_000),
            "mean(busy_period[high])",
            "mean(idle_period[high])",
            "pmf(in_queue[high], 1)",
            "utilization[low]"),
        4.0 / 3,
        4,
        0.75 / 16,
        0.4);
  }

  /** M/M/1/2 at load 1 spends a third of its time in each state. */
  @Test
  void theFastPathsGiveTheNewMetricsToo() {
    String[] metrics = {"utilization", "service_level(1)", "mean(queue_time)"};
    assertCovers(
        run(Runs.markovian(0.5, 1), customers(100_000), metrics), 0.5, 1 - 0.5 * Math.exp(-0.5), 1);
    Model limited = Syntax.parseModel("M/M/1/2", ModelSettings.none().withLoad(1));
    assertCovers(run(limited, customers(100_000), metrics), 2.0 / 3, (2 - Math.exp(-1)) / 3, 0.5);
  }
}
