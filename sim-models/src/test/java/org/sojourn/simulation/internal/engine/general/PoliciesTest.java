package org.sojourn.simulation.internal.engine.general;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.markovian;
import static org.sojourn.simulation.internal.run.Runs.network;
import static org.sojourn.simulation.internal.run.Runs.node;
import static org.sojourn.simulation.internal.run.Runs.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.statistics.Groups;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.core.internal.statistics.SmoothFunction;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.MeasuredEngine;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.policy.StandardPolicies;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.measure.BatchSums;

/** Disciplines, routers and an arrival process that only the tests have, against closed forms. */
class PoliciesTest {
  private static final int BATCHES = 32;

  /** Student's t with 31 degrees of freedom passes this about once in 10,000 times. */
  private static final double STANDARD_ERRORS = 4.5;

  /** A stream that no model uses. */
  private static final int SPARE_STREAM = 65_535;

  private static Model under(Discipline discipline, Model model) {
    return network(
        model.nodes().stream().map(node -> node.withDiscipline(discipline)).toArray(Node[]::new));
  }

  private static MeasuredEngine engine(Model model, String... metrics) {
    Design design =
        Design.withoutWarmUp(
            IntervalMethod.REGENERATIVE,
            Collections.nCopies(metrics.length, new Design.Setting(0, "")));
    List<Metric> parsed = Arrays.stream(metrics).map(Syntax::parseMetric).toList();
    Engines engines = Engines.of(new GeneralEngine.Factory(new StandardPolicies()));
    MeasuredEngine measured =
        new MeasuredEngine(
            new Job(model, Network.of(model), parsed, 1, engines, design), () -> false);
    measured.engine().start(new PathId(1, 0, 0));
    return measured;
  }

  /** Checks ratios of sums over batches of whole cycles, each hundreds of cycles long. */
  private static void assertMeans(MeasuredEngine measured, double... expected) {
    Groups[] groups = Stream.generate(Groups::new).limit(expected.length).toArray(Groups[]::new);
    for (int batch = 0; batch < BATCHES; batch++) {
      measured.engine().run(new RunSegment(5_000, true, Long.MAX_VALUE, Long.MAX_VALUE));
      BatchSums sums = measured.read();
      for (int i = 0; i < expected.length; i++) {
        groups[i].add(sums.weight(i), sums.first(i), 0);
      }
    }
    for (int i = 0; i < expected.length; i++) {
      Inference mean = RatioInference.of(groups[i], SmoothFunction.RATIO);
      double margin = STANDARD_ERRORS * mean.standardError();
      assertEquals(expected[i], mean.value(), margin, "metric " + i);
      assertTrue(margin < 0.08 * expected[i], "metric " + i + " is too vague to test: " + margin);
    }
  }

  /**
   * In both queues the number present is geometric whatever the law of service (Kelly, 1979). First
   * come would give a mean sojourn of 1.5. A job is never delayed if nobody comes during its
   * service, and under sharing it must also find the server free.
   */
  @Test
  void preemptionAndSharingAreInsensitiveInMG1() {
    Model model = queue("exponential(rate=0.5)", "deterministic(1)", 1);
    String[] metrics = {
      "mean(sojourn)", "mean(wait)", "pmf(in_system, 2)", "moment(in_queue, 1)", "cdf(wait, 0)"
    };
    double alone = Math.exp(-0.5);
    assertMeans(engine(under(Discipline.PREEMPTIVE_LCFS, model), metrics), 2, 1, 0.125, 0.5, alone);
    assertMeans(engine(under(Discipline.PS, model), metrics), 2, 1, 0.125, 0.5, 0.5 * alone);
  }

  /** A network of such nodes has the means of Jackson's, here of M/M/2 at 0.5 and M/M/1 at 0.4. */
  @Test
  void sharedNodesGiveAProductForm() {
    Model model =
        network(
            fed(node("a", 2, "erlang(k=4, mean=1)"), "exponential(rate=0.5)")
                .withRoute("a", 0.25)
                .withRoute("b", 0.5),
            node("b", 1, "uniform(min=0, max=1.6)").withRoute("a", 0.5));
    assertMeans(
        engine(
            under(Discipline.PS, model),
            "mean(a.sojourn)",
            "moment(b.in_system, 1)",
            "mean(sojourn)"),
        4.0 / 3,
        2.0 / 3,
        4);
  }

  /** No discipline that keeps the server busy changes the busy periods of a path. */
  @Test
  void interruptionsLoseNoWorkWhileTheClocksOriginMoves() {
    Model model = queue("exponential(rate=0.98)", "empirical(values=[0, 1, 1, 2])", 1);
    List<Double> sums = new ArrayList<>();
    for (Discipline discipline : Discipline.values()) {
      MeasuredEngine measured =
          engine(
              under(discipline, model),
              "moment(busy_period, 2)",
              "mean(sojourn)",
              "moment(in_system, 1)");
      measured.engine().run(new RunSegment(40_000, true, Long.MAX_VALUE, Long.MAX_VALUE));
      BatchSums read = measured.read();
      sums.add(read.first(0));
      assertEquals(sums.get(0), read.first(0), 1e-10 * sums.get(0));
      assertEquals(read.first(2), read.first(1), 1e-10 * read.first(2), "Little's law");
    }
  }

  private static Model twoServers(String gaps, int capacity, Dispatch rule) {
    return network(
        fed(node("door", Node.INFINITE, "deterministic(0)"), gaps).withDispatch(rule),
        node("a", 1, "exponential(mean=1)").withCapacity(capacity),
        node("b", 1, "exponential(mean=1)").withCapacity(capacity));
  }

  /**
   * With no room to wait, the two servers are Erlang's loss system: B(1, 1) = 1/2, B(2, 1) = 1/5.
   */
  @Test
  void aRouterSeesTheState() {
    Model model = twoServers("exponential(rate=1)", 1, Dispatch.shortestQueue("a", "b"));
    assertMeans(engine(model, "loss", "a.throughput"), 0.2, 0.4);
  }

  /** Two jobs leave the door at each instant, and must not both choose the same idle server. */
  @Test
  void aRouterSeesThoseRoutedAtTheSameInstant() {
    Model model =
        network(
            fed(node("door", Node.INFINITE, "deterministic(0.5)"), "deterministic(2)")
                .withDispatch(Dispatch.shortestQueue("a", "b")),
            node("a", 1, "deterministic(1)").withCapacity(1),
            node("b", 1, "deterministic(1)").withCapacity(1),
            fed(node("side", 1, "deterministic(0)"), "deterministic(2)").withRoute("door", 1));
    MeasuredEngine measured = engine(model, "loss");
    measured.engine().run(RunSegment.of(100));
    BatchSums sums = measured.read();
    assertEquals(List.of(100.0, 0.0), List.of(sums.weight(0), sums.first(0)));
  }

  /** Each server is E2/M/1, where σ = (1/(2 − σ))² gives σ = (3 − √5)/2 and a wait σ/(1 − σ). */
  @Test
  void aRouterRemembersThePast() {
    double sigma = (3 - Math.sqrt(5)) / 2;
    Model model = twoServers("exponential(rate=1)", Node.INFINITE, Dispatch.roundRobin("a", "b"));
    assertMeans(engine(model, "mean(wait)", "cdf(b.wait, 0)"), sigma / (1 - sigma), 1 - sigma);
  }

  /** Poisson arrivals at the rate 1 + sin t, by thinning (Lewis and Shedler, 1979). */
  private static final class SinusoidalPoisson implements ArrivalProcess {
    private UniformRandomProvider random = () -> 0;

    @Override
    public void restart(PathId pathId) {
      random = pathId.generator(SPARE_STREAM);
    }

    @Override
    public double firstGap(Clock clock) {
      return nextGap(clock);
    }

    @Override
    public int nextStation() {
      return 0;
    }

    @Override
    public double nextGap(Clock clock) {
      double phase = clock.phase(2 * Math.PI);
      double gap = 0;
      do {
        gap -= Math.log1p(-random.nextDouble()) / 2;
      } while (2 * random.nextDouble() >= 1 + Math.sin(phase + gap));
      return gap;
    }
  }

  /**
   * Beside the model's own stream of rate 0.2, the rate is λ(u) = 1.2 + sin u. With infinitely many
   * servers the number present at t is Poisson with the mean ∫ λ(u) exp(u − t) du over [0, t].
   */
  @ParameterizedTest
  @ValueSource(doubles = {2, 5.5, 8.5})
  void anArrivalProcessSeesTheTime(double t) {
    Policies policies =
        new StandardPolicies() {
          @Override
          public List<ArrivalProcess> arrivals(Network network, RandomSources sources) {
            return List.of(super.arrivals(network, sources).get(0), new SinusoidalPoisson());
          }
        };
    Network network = Network.of(markovian(0.2, Node.INFINITE));
    EventDrivenEngine engine =
        Engines.of(new GeneralEngine.Factory(policies))
            .createTransient(network, List.of(), new CollectorSet(network), () -> false);
    int paths = 5_000;
    double present = 0;
    for (int path = 0; path < paths; path++) {
      engine.runUntil(new PathId(1, 0, path), t, false, null);
      present += (double) engine.population();
    }
    double mean = 1.2 * (1 - Math.exp(-t)) + (Math.sin(t) - Math.cos(t) + Math.exp(-t)) / 2;
    assertEquals(mean, present / paths, 4 * Math.sqrt(mean / paths));
  }

  @Test
  void nothingIsAllocatedForACustomer() {
    Model model =
        network(
            fed(node("a", 1, "exponential(mean=0.5)"), "exponential(rate=1)").withRoute("b", 0.9),
            node("b", 1, "deterministic(0.5)").withCapacity(3).withRoute("a", 0.3));
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    for (Discipline discipline : List.of(Discipline.FCFS, Discipline.PS)) {
      PathEngine engine = engine(under(discipline, model), "var(a.wait)", "mean(sojourn)").engine();
      engine.run(RunSegment.of(1_000));
      long before = threads.getCurrentThreadAllocatedBytes();
      engine.run(RunSegment.of(50_000));
      long bytes = threads.getCurrentThreadAllocatedBytes() - before;
      assertTrue(bytes < 50_000, bytes + " bytes, where the least object for each would take 16");
    }
  }
}
