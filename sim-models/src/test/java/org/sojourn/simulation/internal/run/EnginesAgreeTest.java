package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.markovian;
import static org.sojourn.simulation.internal.run.Runs.network;
import static org.sojourn.simulation.internal.run.Runs.node;
import static org.sojourn.simulation.internal.run.Runs.queue;
import static org.sojourn.simulation.internal.run.Runs.run;
import static org.sojourn.simulation.internal.run.Runs.values;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.IntervalMethod;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** Identities that hold on every sample path, over seeded random models. */
class EnginesAgreeTest {
  private static final List<String> LAWS =
      List.of(
          "exponential(mean=#)",
          "deterministic(#)",
          "erlang(k=3, mean=#)",
          "gamma(mean=#, cv=2)",
          "uniform(min=0, max=2*#)",
          "lognormal(mean=#, cv=1)",
          "hyperexponential(mean=#, cv=2)",
          "empirical(values=[0, #, #, 2*#])");

  private static final String[] MEANS = {
    "mean(busy_period)",
    "mean(idle_period)",
    "mean(busy_cycle)",
    "mean(served)",
    "mean(in_system)",
    "mean(in_queue)",
    "mean(wait)",
    "mean(sojourn)",
    "mean(service)",
    "throughput"
  };

  private static final String[] SHAPES = {
    "var(busy_period)",
    "moment(busy_cycle, 2)",
    "lst(idle_period, 1)",
    "pmf(served, 2)",
    "cdf(wait, 0)",
    "cdf(sojourn, 0.6)",
    "var(service)",
    "quantile(sojourn, 0.9)",
    "renewals_variance_rate",
    "peakedness(busy_period)",
    "mean(busy_period)"
  };

  private static String law(SplittableRandom random, double mean) {
    return LAWS.get(random.nextInt(LAWS.size())).replace("#", Double.toString(mean));
  }

  private static Model randomModel(long seed, double unit, int networkServers) {
    SplittableRandom random = new SplittableRandom(seed);
    String gaps = law(random, 0.5 * unit);
    return switch (random.nextInt(3)) {
      case 0 -> queue(gaps, law(random, 0.1 * random.nextInt(1, 5) * unit), 1);
      case 1 -> queue(gaps, law(random, 0.1 * random.nextInt(1, 5) * unit), Node.INFINITE);
      default ->
          network(
              fed(node("a", networkServers, law(random, 0.2 * unit)), gaps)
                  .withRoute("a", 0.2)
                  .withRoute("b", 0.5),
              node("b", networkServers, law(random, 0.3 * unit)).withRoute("a", 0.3));
    };
  }

  private static void assertEnginesAgree(Model model, RunOptions options, String... metrics) {
    Outcome auto = run(model, options, metrics);
    assertAgree(auto, run(model, options.withEngine(Engine.CALENDAR), metrics), metrics);
  }

  private static void assertAllThreeAgree(Model model, RunOptions options, String... metrics) {
    Outcome auto = run(model, options, metrics);
    assertAgree(auto, run(model, options.withEngine(Engine.CALENDAR), metrics), metrics);
    assertAgree(auto, Runs.runOnGeneralEngine(model, options, metrics), metrics);
  }

  private static void assertAgree(Outcome auto, Outcome other, String... metrics) {
    assertEquals(auto.customers(), other.customers());
    assertEquals(auto.cycles(), other.cycles());
    for (int i = 0; i < metrics.length; i++) {
      assertEquals(values(auto)[i], values(other)[i], 1e-9 * values(auto)[i] + 1e-20, metrics[i]);
    }
  }

  @Property(seed = "1", tries = 60)
  void bothFastPathsSeeTheSameCustomers(@ForAll long seed) {
    Model model = randomModel(seed, 1, Node.INFINITE);
    assertEnginesAgree(model, customers(5_000).withSeed(seed), MEANS);
    assertEnginesAgree(model, RunOptions.of(Precision.cycles(700)).withSeed(seed), SHAPES);
  }

  @Test
  void theyAgreeWithoutRegenerationToo() {
    Model crowded = markovian(1_000, Node.INFINITE);
    Model twoStreams =
        network(
            fed(node("a", Node.INFINITE, "gamma(mean=1, cv=2)"), "erlang(k=2, mean=1)")
                .withRoute("b", 0.5),
            fed(node("b", Node.INFINITE, "deterministic(0.3)"), "deterministic(1.1)"));
    assertEquals(IntervalMethod.BATCH_MEANS, run(twoStreams, customers(50_000)).method());
    assertAllThreeAgree(crowded, customers(300_000), "mean(in_system)", "var(sojourn)");
    assertAllThreeAgree(twoStreams, customers(50_000), MEANS);
    assertAllThreeAgree(twoStreams, customers(50_000), "var(busy_period)", "cdf(idle_period, 0.2)");
  }

  /** The first moment integrates the path itself, where the mean sums customer by customer. */
  @Property(seed = "2", tries = 30)
  void littlesLawHoldsOverWholeCycles(@ForAll long seed) {
    double[] v =
        values(
            run(
                randomModel(seed, 1, 1),
                customers(5_000).withSeed(seed),
                "throughput",
                "mean(sojourn)",
                "moment(in_system, 1)",
                "mean(wait)",
                "moment(in_queue, 1)"));
    assertEquals(v[0] * v[1], v[2], 1e-9 * v[2]);
    assertEquals(v[0] * v[3], v[4], 1e-9 * v[4]);
  }

  @Property(seed = "3", tries = 30)
  void theUnitOfTimeOnlyRescales(@ForAll long seed, @ForAll boolean large) {
    double unit = large ? 1e9 : 1e-9;
    String[] metrics = {
      "mean(served)", "mean(peak)", "mean(busy_period)", "var(wait)", "quantile(sojourn, 0.9)"
    };
    double[] plain = values(run(randomModel(seed, 1, 1), customers(5_000), metrics));
    double[] scaled = values(run(randomModel(seed, unit, 1), customers(5_000), metrics));
    int[] powers = {0, 0, 1, 2, 1};
    for (int i = 0; i < metrics.length; i++) {
      // A histogram's buckets fall differently in another unit.
      double tolerance = metrics[i].startsWith("quantile") ? 5e-3 : 1e-9;
      assertEquals(
          plain[i], scaled[i] / Math.pow(unit, powers[i]), tolerance * plain[i], metrics[i]);
    }
  }
}
