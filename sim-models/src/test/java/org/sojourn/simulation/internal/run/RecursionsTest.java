package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.node;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.internal.chunk.Design;
import org.sojourn.simulation.internal.chunk.Job;
import org.sojourn.simulation.internal.chunk.MeasuredEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.measure.BatchSums;

/** The recursions for several servers and for servers in a line give the calendar's every bit. */
class RecursionsTest {
  private static final List<String> LAWS =
      List.of(
          "exponential(mean=#)",
          "erlang(k=3, mean=#)",
          "gamma(mean=#, cv=3)",
          "uniform(min=0, max=2*#)",
          "lognormal(mean=#, cv=2)",
          "hyperexponential(probs=[0.999, 0.001], means=[#/2, 500.5*#])");

  private static final double[] LOADS = {0.3, 0.7, 0.9, 0.98};

  private static String law(SplittableRandom random, double mean) {
    return LAWS.get(random.nextInt(LAWS.size())).replace("#", Double.toString(mean));
  }

  @Property(seed = "1", tries = 40)
  void severalServers(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int servers = new int[] {2, 3, 7, 16, 45}[random.nextInt(5)];
    double work = servers * LOADS[random.nextInt(LOADS.length)];
    String service = random.nextInt(4) == 0 ? "empirical(values=[0, 1, 2])" : law(random, 1);
    Model model = Runs.queue(law(random, 1 / work), service, servers);
    assertSameBits(
        "MultiServerRecursion",
        model,
        random,
        "mean(wait)",
        "var(sojourn)",
        "cdf(wait, 0.5)",
        "mean(in_system)",
        "throughput",
        "mean(busy_period)",
        "var(idle_period)",
        "pmf(served, 2)");
  }

  @Property(seed = "2", tries = 30)
  void serversInALine(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Node[] nodes = new Node[random.nextInt(2, 6)];
    for (int j = 0; j < nodes.length; j++) {
      // The route runs against the order of the nodes.
      nodes[j] = node("n" + j, 1, law(random, LOADS[random.nextInt(LOADS.length)]));
      nodes[j] = j > 0 ? nodes[j].withRoute("n" + (j - 1), 1) : nodes[j];
    }
    nodes[nodes.length - 1] = fed(nodes[nodes.length - 1], law(random, 1));
    assertSameBits(
        "TandemRecursion",
        Runs.network(nodes),
        random,
        "mean(sojourn)",
        "var(wait)",
        "mean(n1.wait)",
        "cdf(n0.sojourn, 2)",
        "mean(n0.in_system)",
        "n1.throughput",
        "mean(busy_cycle)",
        "var(served)");
  }

  /** Follows a path in segments of any length, the last of which completes its cycle if it can. */
  private static void assertSameBits(
      String recursion, Model model, SplittableRandom random, String... names) {
    List<Metric> metrics = Arrays.stream(names).map(Syntax::parseMetric).toList();
    Design design =
        Design.withoutWarmUp(
            IntervalMethod.REGENERATIVE,
            Collections.nCopies(names.length, new Design.Setting(1, "")));
    Job job = new Job(model, Network.of(model), metrics, 1, Engines.ALL, design);
    MeasuredEngine fast = new MeasuredEngine(job, () -> false);
    MeasuredEngine calendar =
        new MeasuredEngine(job.with(Engines.ALL.allowedBy(Engine.CALENDAR)), () -> false);
    assertEquals(recursion, fast.engine().getClass().getSimpleName());
    for (int path = 0; path < 3; path++) {
      PathId id = new PathId(random.nextLong(), path, 0);
      fast.engine().start(id);
      calendar.engine().start(id);
      for (int left = 4; left >= 0; left--) {
        long quota = 1 + random.nextInt(1 << random.nextInt(14));
        RunSegment segment =
            left > 0
                ? RunSegment.of(quota)
                : new RunSegment(quota, true, 1 + random.nextInt(50), 10_000);
        fast.engine().run(segment);
        calendar.engine().run(segment);
        assertEquals(calendar.engine().population(), fast.engine().population());
        assertEquals(sums(calendar, names), sums(fast, names));
      }
    }
  }

  private static List<String> sums(MeasuredEngine engine, String... names) {
    BatchSums sums = engine.read();
    return IntStream.range(0, names.length)
        .mapToObj(i -> names[i] + " " + sums.weight(i) + " " + sums.first(i) + " " + sums.sum(i, 2))
        .toList();
  }
}
