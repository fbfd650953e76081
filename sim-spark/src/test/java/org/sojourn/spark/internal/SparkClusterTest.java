package org.sojourn.spark.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.model.Metric.mean;
import static org.sojourn.model.Metric.quantile;
import static org.sojourn.model.Variable.BUSY_PERIOD;
import static org.sojourn.model.Variable.IN_SYSTEM;
import static org.sojourn.model.Variable.SOJOURN;
import static org.sojourn.model.Variable.WAIT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.chunk.Task;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Cases;
import org.sojourn.simulation.internal.run.Outcome;

/** Spark's {@code local[2]} against this process's threads, to the last bit. */
@Timeout(120)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SparkClusterTest {
  private static final Model QUEUE =
      Model.queue(exponentialWithMean(1.25), exponentialWithMean(1), 1);
  private static final Task ENDLESS =
      new Task(
          0, Integer.MAX_VALUE, new RunCounts(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE, 0));

  private static final List<String> losses = new ArrayList<>();
  private static Driver driver;
  private static SparkCluster cluster;

  @BeforeAll
  static void start() {
    driver = new Driver("local[2]");
    cluster = new SparkCluster(driver, losses::add);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void sequentialStoppingWithQuantilesEndsAtTheSameChunk() {
    Outcome outcome =
        same(request(QUEUE, Precision.relative(0.02), mean(WAIT), quantile(WAIT, 0.99)));

    assertEquals(Completion.COMPLETE, outcome.completion());
    assertTrue(outcome.customers() > 500_000, "the run must span many tasks");
  }

  @Test
  void anExactCountOfCyclesCutsTheLastChunkAlike() {
    assertEquals(54_321, same(request(QUEUE, Precision.cycles(54_321))).cycles());
  }

  @Test
  void batchMeansKeepTheirWarmUp() {
    Model busy = Model.infiniteServer(50, Distributions.lognormal(1, 1.5));

    Outcome outcome = same(request(busy, Precision.customers(500_000), mean(IN_SYSTEM)));

    assertEquals(IntervalMethod.BATCH_MEANS, outcome.method());
  }

  @Test
  void replicationsAgree() {
    Outcome outcome = same(request(QUEUE, Precision.relative(0.02), Metric.empty(2.5)));

    assertEquals(IntervalMethod.REPLICATIONS, outcome.method());
  }

  @Test
  void controlsTiltingAndSplittingAgree() {
    Outcome queue =
        same(request(QUEUE, Precision.relative(0.005), mean(WAIT), Metric.survival(WAIT, 100)));
    assertEquals(
        List.of(Estimator.CONTROLLED, Estimator.RARE),
        queue.readings().stream().map(MetricEstimate::estimator).toList());
    Outcome busy =
        same(
            request(
                Model.infiniteServer(20, exponentialWithMean(1)),
                Precision.relative(0.1),
                mean(BUSY_PERIOD)));
    assertEquals(Estimator.RARE, busy.readings().get(0).estimator());
  }

  @Test
  void ratesSchedulesAndTimesTravel() {
    Model day =
        Syntax.parseModel(
            "{nodes: {q: {servers: schedule(counts=[2, 5], durations=3), shift_change: preempt, arrivals: poisson(rate=2+sin(t), period=6), service: exponential(mean=1)}}}");
    same(request(day, Precision.relative(0.05), Metric.mean(WAIT).during(1, 2)));
  }

  @Test
  void classesAndTheirMetricsTravel() {
    Model support = Syntax.readModel(Path.of("../examples/support.yaml"));
    same(request(support, Precision.customers(200_000), Metric.abandonment().forClass("premium")));
  }

  @Test
  void anEmpiricalLawAndAwkwardNamesTravel() {
    double[] sample = new Random(1).doubles(20_000).toArray();
    String name = "Zoë's \"desk\"\t1";
    Model network =
        Model.builder("two desks")
            .add(
                Node.of(name, 2, Distributions.empirical(sample))
                    .withArrivals(exponentialWithMean(1))
                    .withRouting(Map.of("inf", 1.0 / 3)))
            .add(Node.of("inf", 1, Distributions.gamma(1, 0.5)))
            .build();

    same(
        request(
            network,
            Precision.customers(100_000),
            Metric.cdf(SOJOURN, 0.1 + 0.2).at(name),
            Metric.variance(WAIT).at("inf")));
  }

  @Test
  void aSweepGivesItsOutcomesAndWarningsInOrder() {
    // The first case is by far the longest, so that later ones finish before it.
    List<Request> requests =
        Stream.of(1_000_000, 2_000, 50_000, 3_000, 1_000, 4_000)
            .map(
                budget ->
                    Request.of(
                        Model.infiniteServer(1, Distributions.paretoWithMean(1.5, 1)),
                        RunOptions.of(Precision.customers(2_000_000)).withMaxCustomers(budget),
                        List.of(mean(BUSY_PERIOD))))
            .toList();
    Listener here = new Listener();
    Listener there = new Listener();

    assertEquals(
        run(Backend.THREADS, here, requests).stream().map(SparkClusterTest::digits).toList(),
        run(cluster, there, requests).stream().map(SparkClusterTest::digits).toList());
    assertTrue(here.warnings.size() >= requests.size(), here.warnings::toString);
    assertEquals(here.warnings, there.warnings);
  }

  @Test
  void repeatsAgree() {
    Request first = request(QUEUE, Precision.relative(0.2), mean(WAIT));
    List<Request> requests =
        LongStream.range(0, 8).mapToObj(i -> first.with(first.options().withSeed(i))).toList();

    assertEquals(repeat(Backend.THREADS, requests), repeat(cluster, requests));
  }

  @Test
  void aCancelledSweepKeepsEveryCaseBegun() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Monitor impatient =
        new Monitor() {
          @Override
          public void progress(long customers, double share) {
            cancelled.compareAndSet(false, customers > 0);
          }

          @Override
          public boolean cancelled() {
            return cancelled.get();
          }
        };
    Request endless = request(QUEUE, Precision.customers(1L << 50), mean(WAIT));

    List<Outcome> outcomes = run(cluster, impatient, Collections.nCopies(10, endless));

    assertEquals(4, outcomes.size());
    outcomes.forEach(outcome -> assertEquals(Completion.INTERRUPTED, outcome.completion()));
    assertTrue(outcomes.stream().anyMatch(outcome -> outcome.customers() > 0));
  }

  @Test
  void closingStopsTheExecutors() throws Exception {
    try (Backend.WorkerPool workers = cluster.open(job(QUEUE), 1, () -> false)) {
      List<Future<?>> tasks = List.of(workers.submit(ENDLESS), workers.submit(ENDLESS));
      while (spark().statusTracker().getExecutorInfos()[0].numRunningTasks() < 2) {
        Thread.sleep(20);
      }
      assertFalse(tasks.get(0).isDone());
    }

    // It can only run on a core that one of those has given up.
    same(request(QUEUE, Precision.customers(1_000)));
  }

  /** No formula gives the gate's loss, so the overload shows only when the model is simulated. */
  @Test
  void badInputThatAnExecutorFindsIsStillBadInput() {
    Model runaway =
        Model.builder("runaway")
            .add(
                Node.of("gate", 10, exponentialWithMean(1))
                    .withCapacity(10)
                    .withArrivals(Distributions.deterministic(0.2))
                    .withRouting(Map.of("desk", 1.0)))
            .add(Node.of("desk", 1, exponentialWithMean(100)))
            .build();

    assertEquals(refusal(Backend.THREADS, job(runaway)), refusal(cluster, job(runaway)));
  }

  @Test
  void thereIsNoWebInterface() {
    cluster.open(job(QUEUE), 1, () -> false).close();

    assertTrue(spark().sc().uiWebUrl().isEmpty());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aClusterThatIsLostEndsTheRunAsIfCancelled() throws Exception {
    try (Backend.WorkerPool workers = cluster.open(job(QUEUE), 1, () -> false)) {
      workers.submit(new Task(0, 1, ENDLESS.allowance())).get();
      assertEquals(List.of(), losses);
      spark().stop();

      assertThrows(CancellationException.class, () -> workers.submit(ENDLESS).get());
    }
    assertEquals(1, losses.size());
    assertTrue(losses.get(0).startsWith("local[2]: Spark failed"), losses.get(0));
  }

  private static JavaSparkContext spark() {
    return driver.context().orElseThrow();
  }

  private static String refusal(Backend backend, Job job) {
    try (Backend.WorkerPool workers = backend.open(job, 1, () -> false)) {
      return assertThrows(InputException.class, () -> workers.submit(ENDLESS).get()).getMessage();
    }
  }

  private static Job job(Model model) {
    Design design =
        Design.withoutWarmUp(IntervalMethod.REGENERATIVE, List.of(new Design.Setting(0, "")));
    return new Job(model, Network.of(model), List.of(mean(WAIT)), 1, Engines.ALL, design);
  }

  private static Request request(Model model, Precision precision, Metric... metrics) {
    return Request.of(model, RunOptions.of(precision).withSeed(7), List.of(metrics));
  }

  private static Outcome same(Request request) {
    Outcome expected = run(Backend.THREADS, Monitor.NONE, List.of(request)).get(0);
    assertEquals(digits(expected), digits(run(cluster, Monitor.NONE, List.of(request)).get(0)));
    assertTrue(expected.readings().stream().allMatch(each -> Double.isFinite(each.value())));
    return expected;
  }

  private static List<Outcome> run(Backend backend, Monitor monitor, List<Request> requests) {
    return new Cases(backend, monitor)
        .inTurn(requests, Collections.nCopies(requests.size(), CycleReach.UNKNOWN));
  }

  private static List<List<Object>> repeat(Backend backend, List<Request> requests) {
    return new Cases(backend, Monitor.NONE)
        .together(requests, CycleReach.UNKNOWN, (request, outcome) -> digits(outcome));
  }

  private static List<Object> digits(Outcome outcome) {
    return List.of(
        outcome.customers(),
        outcome.cycles(),
        outcome.warmUp(),
        outcome.method(),
        outcome.completion(),
        outcome.warnings(),
        outcome.readings().stream().map(reading -> reading.estimate(0.95)).toList());
  }

  private static final class Listener implements Monitor {
    final List<String> warnings = new ArrayList<>();

    @Override
    public void warning(String message) {
      warnings.add(message);
    }
  }
}
