package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.markovian;
import static org.sojourn.simulation.internal.run.Runs.network;
import static org.sojourn.simulation.internal.run.Runs.node;
import static org.sojourn.simulation.internal.run.Runs.run;
import static org.sojourn.simulation.internal.run.Runs.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.CustomerClass;
import org.sojourn.model.Discipline;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Refusals;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.ModelText;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.MeasuredEngine;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.fcfs.ClosedNetwork;
import org.sojourn.simulation.internal.engine.fcfs.FastPath;
import org.sojourn.simulation.internal.engine.multiclass.MulticlassQueue;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.measure.BatchSums;

/** Whole runs on the general engine, pilots included, follow the paths of the fast ones. */
class GeneralEngineTest {
  private static final int MODELS = Integer.getInteger("sojourn.models", 30);

  private static final List<String> LAWS =
      List.of(
          "exponential(mean=#)",
          "deterministic(#)",
          "deterministic(#)",
          "gamma(mean=#, cv=1.5)",
          "lognormal(mean=#, cv=1)",
          "empirical(values=[0, #, #, 2*#])");

  /** Metrics that a recursion can give. */
  private static final List<String> OF_CUSTOMERS =
      List.of(
          "mean(@busy_period)",
          "mean(@idle_period)",
          "moment(@busy_cycle, 2)",
          "pmf(@served, 2)",
          "mean(@in_system)",
          "mean(@in_queue)",
          "cdf(@wait, 0)",
          "lst(@sojourn, 1)",
          "mean(@service)",
          "moment(@queue_time, 2)",
          "@service_level(0.2)",
          "@throughput",
          "@loss");

  private static final List<String> OF_THE_PATH =
      List.of("mean(@peak)", "moment(@in_system, 2)", "pmf(@in_queue, 1)", "@entries(2)");

  private static final Engines CALENDAR = Engines.of(FastPath.CALENDAR);

  private static void assertSamePath(Model model, RunOptions options, List<String> metrics) {
    Outcome fast = run(model, options, metrics.toArray(String[]::new));
    Outcome general = Runs.runOnGeneralEngine(model, options, metrics.toArray(String[]::new));
    String text = ModelText.write(model);
    assertEquals(
        List.of(fast.method(), fast.customers(), fast.cycles(), fast.warmUp()),
        List.of(general.method(), general.customers(), general.cycles(), general.warmUp()),
        text);
    for (int i = 0; i < metrics.size(); i++) {
      double expected = values(fast)[i];
      assertTrue(Double.isFinite(expected), metrics.get(i));
      double rounding = 1e-9 * Math.abs(expected) + 1e-13;
      assertEquals(expected, values(general)[i], rounding, metrics.get(i) + " of " + text);
    }
  }

  private static List<String> at(String prefix, List<String> metrics) {
    return metrics.stream().map(metric -> metric.replace("@", prefix)).toList();
  }

  private static String law(SplittableRandom random, double mean) {
    return LAWS.get(random.nextInt(LAWS.size())).replace("#", Double.toString(mean));
  }

  /** Times are tenths, so that atoms often coincide, and never exactly in binary. */
  private static Model randomModel(SplittableRandom random) {
    int size = random.nextInt(1, 4);
    boolean infinite = random.nextInt(4) == 0;
    Node[] nodes = new Node[size];
    for (int j = 0; j < size; j++) {
      int servers = infinite ? Node.INFINITE : random.nextInt(1, 3);
      String service =
          random.nextInt(8) == 0 && j > 0
              ? "deterministic(0)"
              : law(random, 0.1 * random.nextInt(1, 4));
      Node node = node("n" + j, servers, service);
      if (!infinite && random.nextInt(3) == 0) {
        node = node.withCapacity(servers + random.nextInt(3));
      }
      if (j == 0 || random.nextInt(3) == 0) {
        node = fed(node, law(random, 0.1 * size * random.nextInt(6, 9)));
      }
      if (size > 1) {
        node = node.withRoute("n" + (j + 1) % size, j + 1 < size ? 0.6 : 0.2);
      }
      nodes[j] = random.nextInt(3) == 0 ? node.withRoute("n" + j, 0.2) : node;
    }
    return network(nodes);
  }

  /**
   * A recursion records a wait on arrival, and a calendar as the service begins, so with a queue
   * they agree only over whole cycles.
   */
  @Test
  void randomModelsGiveTheSameSumsInEverySegment() {
    for (int seed = 0; seed < MODELS; seed++) {
      Model model = randomModel(new SplittableRandom(seed));
      List<String> all = new ArrayList<>();
      for (String prefix : List.of("", "n0.", "n" + (model.nodes().size() - 1) + ".")) {
        all.addAll(at(prefix, OF_CUSTOMERS));
        all.addAll(at(prefix, OF_THE_PATH));
      }
      RunSegment cut = RunSegment.of(700);
      RunSegment cycles = new RunSegment(600, true, 400, 2_000);
      assertSameSums(CALENDAR, model, seed, all, List.of(cut, cut, cycles));
      boolean queues = !Network.of(model).isInfiniteServer();
      assertSameSums(
          Engines.ALL,
          model,
          seed,
          at("", OF_CUSTOMERS),
          queues ? List.of(cycles) : List.of(cut, cycles));
    }
  }

  /** It finds out late who has run out of patience, so it too agrees only over whole cycles. */
  @Test
  void theMulticlassQueueGivesTheSameSums() {
    for (int seed = 0; seed < MODELS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int servers = random.nextInt(1, 4);
      Model.Builder model = Model.builder("classes");
      Node node =
          Node.of("q", servers)
              .withDiscipline(seed % 3 == 0 ? Discipline.FCFS : Discipline.PRIORITY);
      List<String> metrics = new ArrayList<>(at("", OF_CUSTOMERS));
      for (String name : List.of("a", "b", "c")) {
        model.addClass(CustomerClass.open(name).withPriority(random.nextInt(3)));
        node =
            node.withArrivals(
                    name,
                    Distributions.exponentialWithRate(servers * random.nextDouble(0.25, 0.33)))
                .withService(name, Syntax.parseDistribution(law(random, 1)));
        node =
            random.nextInt(3) > 0
                ? node
                : node.withPatience(name, Syntax.parseDistribution(law(random, 3)));
        Stream.of(
                "abandonment[#]",
                "service_level(1)[#]",
                "moment(queue_time[#], 2)",
                "mean(in_system[#])",
                "utilization[#]")
            .forEach(metric -> metrics.add(metric.replace("#", name)));
      }
      assertSameSums(
          Engines.of(MulticlassQueue.FACTORY),
          model.add(node).build(),
          seed,
          metrics,
          List.of(new RunSegment(1_200, true, 600, Long.MAX_VALUE)));
    }
  }

  @Test
  void theClosedNetworkGivesTheSameSums() {
    for (int seed = 0; seed < MODELS / 3; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Model.Builder model =
          Model.builder("closed").addClass(CustomerClass.closed("c", 2 + seed * seed * 5, "n0"));
      for (int j = 0; j < 3; j++) {
        int servers = random.nextInt(3) == 0 ? Node.INFINITE : random.nextInt(1, 4);
        model.add(
            node("n" + j, servers, "lognormal(cv=1, mean=" + random.nextDouble(0.1, 5) + ")")
                .withRoute("n" + (j + 1) % 3, 0.7)
                .withRoute(j == 1 ? "n1" : "n" + (j + 2) % 3, 0.3));
      }
      List<String> metrics = new ArrayList<>();
      for (String prefix : List.of("", "n0.", "n1.")) {
        metrics.addAll(
            at(
                prefix,
                List.of(
                    "moment(@sojourn[c], 2)",
                    "mean(@in_system)",
                    "moment(@in_queue, 2)",
                    "@throughput",
                    "@service_level(1)")));
      }
      assertSameSums(
          Engines.of(ClosedNetwork.FACTORY),
          model.build(),
          seed,
          metrics,
          List.of(RunSegment.of(700), RunSegment.of(900)));
    }
  }

  private static void assertSameSums(
      Engines engines, Model model, long seed, List<String> metrics, List<RunSegment> segments) {
    double[] fast = sums(engines, model, seed, metrics, segments);
    double[] general = sums(Runs.GENERAL_ENGINE, model, seed, metrics, segments);
    for (int i = 0; i < fast.length; i++) {
      String metric = metrics.get(i / 2 % metrics.size());
      assertEquals(
          fast[i],
          general[i],
          1e-9 * (1 + fast[i]),
          () -> metric + " with seed " + seed + " of " + ModelText.write(model));
    }
  }

  private static double[] sums(
      Engines engines, Model model, long seed, List<String> metrics, List<RunSegment> segments) {
    Design design =
        Design.withoutWarmUp(
            IntervalMethod.REGENERATIVE,
            Collections.nCopies(metrics.size(), new Design.Setting(0, "")));
    List<Metric> parsed = metrics.stream().map(Syntax::parseMetric).toList();
    MeasuredEngine measured =
        new MeasuredEngine(
            new Job(model, Network.of(model), parsed, seed, engines, design), () -> false);
    DoubleStream.Builder sums = DoubleStream.builder();
    for (int path = 0; path < 2; path++) {
      measured.engine().start(new PathId(seed, path, 0));
      for (RunSegment segment : segments) {
        measured.engine().run(segment);
        BatchSums read = measured.read();
        for (int i = 0; i < metrics.size(); i++) {
          sums.add(read.weight(i)).add(read.first(i));
        }
      }
    }
    return sums.build().toArray();
  }

  @Test
  void cyclesAgreeWithTheIdlePeriodsThatOutlastThem() {
    Model model =
        network(
            fed(node("a", 1, "exponential(mean=0.4)"), "exponential(rate=1)").withRoute("b", 0.1),
            node("b", 2, "deterministic(1)").withRoute("b", 0.3));
    assertSamePath(
        model,
        RunOptions.of(Precision.cycles(2_000)).withMaxCustomers(200_000),
        List.of(
            "mean(b.idle_period)",
            "var(b.busy_cycle)",
            "quantile(sojourn, 0.9)",
            "survival(a.wait, 1)",
            "renewals_variance_rate",
            "peakedness(busy_period)",
            "modified_peakedness(busy_cycle)"));
  }

  @Test
  void batchMeansAgree() {
    Model twoStreams =
        network(
            fed(node("a", 1, "deterministic(0.3)"), "deterministic(0.7)").withRoute("b", 0.5),
            fed(node("b", 1, "empirical(values=[0.1, 0.4])"), "deterministic(1.1)"));
    assertSamePath(twoStreams, customers(20_000), at("b.", OF_CUSTOMERS));
  }

  @Test
  void transientPathsAgree() {
    Model model =
        network(
            fed(node("a", 1, "deterministic(0.3)"), "empirical(values=[0.1, 0.9])")
                .withRoute("b", 0.5),
            node("b", 1, "exponential(mean=0.5)"));
    assertSamePath(model, customers(5_000), List.of("renewals(2)", "empty(1.3)", "b.empty(2)"));
  }

  @Test
  void aQueueThatGrowsForGoodIsRefusedBeforeItFillsTheMemory() {
    Network network =
        Network.of(
            network(
                fed(node("gate", 1, "deterministic(0.5)"), "deterministic(1)")
                    .withCapacity(1)
                    .withRoute("desk", 1),
                node("desk", 1, "deterministic(1000)")));
    PathEngine engine =
        Runs.GENERAL_ENGINE.create(network, List.of(), new CollectorSet(network), () -> false);
    engine.start(new PathId(1, 0, 0));
    Refusals.assertRefused(() -> engine.run(RunSegment.of(1_100_000)), "'desk' is unstable");
  }

  @Test
  void itCanBeCancelled() {
    Network network = Network.of(markovian(0.5, 1));
    int[] polls = {0};
    PathEngine engine =
        Runs.GENERAL_ENGINE.create(
            network, List.of(), new CollectorSet(network), () -> ++polls[0] > 3);
    engine.start(new PathId(1, 0, 0));
    assertThrows(CancellationException.class, () -> engine.run(RunSegment.of(100_000)));
  }
}
