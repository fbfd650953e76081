package org.sojourn.simulation.internal.rare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.statistics.Inference;
import org.sojourn.model.Model;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.measure.BatchSums;
import org.sojourn.simulation.internal.measure.MetricAccumulator;

/** The estimators against closed forms, without a run around them. */
class RareEventsTest {
  private static final long BUDGET = 1_000_000_000;

  private static Network queue(String gaps, String service, String room) {
    return Network.of(
        Syntax.parseModel(
            "{nodes: {queue: {%s, arrivals: '%s', service: '%s'}}}"
                .formatted(room, gaps, service)));
  }

  private static Network infinite(String gaps, String service) {
    return queue(gaps, service, "servers: inf");
  }

  private static Network single(String gaps, String service) {
    return queue(gaps, service, "servers: 1");
  }

  private static RareEventDesign design(Network network, String metric, long budget)
      throws RareEvents.Unsuitable {
    return RareEvents.design(network, List.of(Syntax.parseMetric(metric)), 1, budget, () -> false);
  }

  private static MetricAccumulator shortestRun(RareEventDesign design, String metric) {
    MetricAccumulator accumulator = design.accumulator(Syntax.parseMetric(metric));
    RareEventDesign.Replicator replicator = design.replicator(() -> false);
    for (int i = 0; i < design.fewestReplications(); i++) {
      BatchSums sums = new BatchSums(1);
      sums.add(0, replicator.run(1, i, BUDGET).sums());
      accumulator.add(sums, 0);
    }
    return accumulator;
  }

  /** Four standard errors, of an estimate that is good to a tenth. */
  private static void assertFinds(double exact, Network network, String metric) throws Exception {
    Inference found = shortestRun(design(network, metric, BUDGET), metric).inference();
    String text =
        metric + " is " + found.value() + " ± " + found.standardError() + ", not " + exact;
    assertTrue(found.limit(-4) <= exact && exact <= found.limit(4), text);
    assertTrue(found.standardError() < 0.1 * exact, text);
  }

  private static void assertRefused(String reason, Network network, String metric) {
    String message =
        assertThrows(RareEvents.Unsuitable.class, () -> design(network, metric, BUDGET))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void poissonArrivalsEmptyInfiniteServersOnceInExpOfTheLoad() throws Exception {
    assertFinds(Math.exp(20), infinite("exponential(rate=20)", "deterministic(1)"), "mean(served)");
    assertFinds(
        Math.expm1(8) / 8e-150,
        infinite("exponential(rate=8e-150)", "lognormal(mean=1e150, cv=5)"),
        "mean(busy_period)");
    assertFinds(
        Math.expm1(0.1) / 0.1,
        infinite("exponential(rate=0.1)", "uniform(min=0, max=2)"),
        "mean(busy_period)");
    Model loop =
        Syntax.parseModel(
            """
            nodes:
              a: {servers: inf, arrivals: exponential(rate=2), service: deterministic(1), routing: {b: 1}}
              b: {servers: inf, arrivals: exponential(rate=1), service: exponential(mean=1), routing: {a: 0.5}}
            """);
    // The flows are 5 and 6.
    assertFinds(Math.exp(11) / 3, Network.of(loop), "mean(busy_cycle)");
  }

  @Test
  void finiteServersEmptyAsTheBirthDeathChainSays() throws Exception {
    double term = 1;
    double sum = 0;
    for (int n = 1; n < 500; n++) {
      sum += term;
      term *= 12.0 / Math.min(n, 14);
    }
    assertFinds(
        sum, queue("exponential(rate=12)", "exponential(mean=1)", "servers: 14"), "mean(served)");
    assertFinds(5, single("exponential(rate=0.8)", "gamma(mean=1, cv=2)"), "mean(busy_period)");
  }

  @Test
  void renewalArrivalsKeepTheAgeOfTheirGap() throws Exception {
    // With a constant service, one gap must outlast it.
    assertFinds(
        Math.exp(20) / 21, infinite("erlang(k=2, mean=0.1)", "deterministic(1)"), "mean(served)");
    // With constant gaps, the kth customer back must need at most k of them, ties included.
    assertFinds(
        1 / (0.2 * 0.2 * Math.pow(0.5, 7)),
        infinite("deterministic(0.1)", "discrete(values=[0.1, 0.3, 1], probs=[0.2, 0.3, 0.5])"),
        "mean(served)");
  }

  @Test
  void oneLongGapEmptiesAnOrdinarySystem() throws Exception {
    // Takács: p is the alternating sum of the binomial moments Π φ(i)/(1 − φ(i)).
    double moment = 1;
    double chance = 1;
    for (int i = 1; i < 200; i++) {
      double transform = 0.999_99 / (1 + i / 12.0) + 0.000_01 / (1 + 20.0 * i);
      moment *= -transform / (1 - transform);
      chance += moment;
    }
    assertFinds(
        1 / chance,
        infinite(
            "hyperexponential(probs=[0.99999, 0.00001], means=[1/12, 20])", "exponential(mean=1)"),
        "mean(served)");
  }

  @Test
  void varianceAndQuantilesSayWhatTheyRestOn() throws Exception {
    Network network = infinite("exponential(rate=15)", "deterministic(1)");
    double variance = (Math.exp(30) - 30 * Math.exp(15) - 1) / 225;
    assertFinds(variance, network, "var(busy_period)");
    // The number served is geometric.
    assertFinds(Math.log(0.1) / Math.log1p(-Math.exp(-15)), network, "quantile(served, 0.9)");
    RareEventDesign design = design(network, "var(served)", BUDGET);
    assertTrue(
        design.assumption(Syntax.parseMetric("var(served)")).orElseThrow().contains("shape"));
    assertFalse(design.assumption(Syntax.parseMetric("mean(served)")).isPresent());
  }

  @Test
  void tiltingFindsTheTailsOfOneServer() throws Exception {
    Network markov = single("exponential(rate=0.8)", "exponential(mean=1)");
    assertFinds(0.8 * Math.exp(-20), markov, "survival(wait, 100)");
    assertFinds(Math.exp(-600), markov, "survival(queue.sojourn, 3000)");
    assertFinds(5 * Math.log(0.8e9), markov, "quantile(wait, 0.999999999)");
    assertFinds(5 * Math.log(1e9), markov, "quantile(sojourn, 0.999999999)");
    // Steps of ±0.1, so P(wait > 0.1n) = 3^−(n + 1), and the quantile is on the lattice.
    Network lattice = single("deterministic(0.1)", "discrete(values=[0, 0.2], probs=[0.75, 0.25])");
    assertFinds(Math.pow(3, -19), lattice, "survival(wait, 1.8)");
    assertFinds(1.8, lattice, "quantile(wait, 0.999999999)");
    Network blurred = single("normal(mean=0.1, sd=1e-9)", lattice.service(0).toString());
    assertFinds(1.8, blurred, "quantile(wait, 0.999999999)");
  }

  @Test
  void tiltingFindsRareLosses() throws Exception {
    for (int[] room : new int[][] {{1, 30}, {10, 40}, {40, 40}}) {
      double term = 1;
      double sum = 1;
      for (int n = 1; n <= room[1]; n++) {
        term *= 0.5 * room[0] / Math.min(n, room[0]);
        sum += term;
      }
      String size = "servers: " + room[0] + ", capacity: " + room[1];
      assertFinds(
          term / sum,
          queue("exponential(rate=" + 0.5 * room[0] + ")", "exponential(mean=1)", size),
          "loss");
    }
    // In M/G/1/2 a departure leaves nobody with chance a = E[exp(−λS)].
    double none = -Math.expm1(-0.02) / 0.02;
    assertFinds(
        1 - 1 / (none + 0.01),
        queue("exponential(rate=0.01)", "uniform(min=0, max=2)", "servers: 1, capacity: 2"),
        "loss");
  }

  @Test
  void whatWouldBeWrongIsRefusedWithItsReason() {
    String mean = "mean(served)";
    String tail = "survival(wait, 100)";
    String poisson = "exponential(rate=0.5)";
    assertRefused("heavy-tailed", single(poisson, "lognormal(mean=1, cv=1.5)"), tail);
    assertRefused("nobody waits", single("deterministic(2)", "uniform(min=0, max=2)"), tail);
    assertRefused("too small", single(poisson, "exponential(mean=1)"), "survival(wait, 1e4)");
    assertRefused("one server", queue(poisson, "deterministic(1)", "servers: 2"), tail);
    assertRefused("lcfs", queue(poisson, "deterministic(1)", "servers: 1, discipline: lcfs"), tail);
    assertRefused("below 1", queue(poisson, "deterministic(3)", "servers: 1, capacity: 9"), "loss");
    assertRefused("nothing random", infinite("deterministic(1)", "deterministic(2)"), mean);
    assertRefused("never empties", infinite("uniform(min=0, max=1)", "deterministic(2)"), mean);
    assertRefused("too rarely", infinite("exponential(rate=800)", "deterministic(1)"), mean);
    assertRefused("forget its start", infinite(poisson, "pareto(shape=1.1, mean=1)"), mean);
    assertRefused(
        "too rarely short",
        infinite(
            "weibull(mean=0.2, shape=3)", "discrete(values=[0.05, 1], probs=[1e-6, 0.999999])"),
        mean);
    assertRefused("0.5%", infinite("exponential(rate=7)", "exponential(mean=1)"), "var(served)");
    assertRefused(
        "short busy periods",
        infinite("exponential(rate=15)", "exponential(mean=1)"),
        "quantile(served, 0.01)");
    assertThrows(
        RareEvents.Unsuitable.class,
        () -> design(infinite("exponential(rate=20)", "deterministic(1)"), mean, 100_000));
  }

  @Test
  void aReplicationDependsOnlyOnItsDesignSeedAndIndex() throws Exception {
    String gaps = "erlang(k=2, mean=0.25)";
    String service = "triangular(min=0, mode=0.1, max=0.5)";
    for (Map.Entry<String, Network> entry :
        List.of(
            Map.entry("mean(busy_period)", queue(gaps, "exponential(mean=1)", "servers: 6")),
            Map.entry("var(served)", infinite("exponential(rate=15)", "gamma(mean=1, cv=3)")),
            Map.entry("quantile(sojourn, 0.999999)", single(gaps, service)),
            Map.entry("loss", queue(gaps, service, "servers: 1, capacity: 12")))) {
      RareEventDesign design = design(entry.getValue(), entry.getKey(), BUDGET);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      design.write(new DataOutputStream(bytes));
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
      RareEventDesign copy = RareEvents.read(in, entry.getValue());
      RareEventDesign.Replicator used = design.replicator(() -> false);
      RareEventDesign.Replication abandoned = used.run(1, 0, 5_000);
      assertEquals(List.of(5_000L, 0), List.of(abandoned.customers(), abandoned.sums().length));
      assertArrayEquals(
          copy.replicator(() -> false).run(1, 70, BUDGET).sums(), used.run(1, 70, BUDGET).sums());
      assertEquals(0, in.available());
      assertThrows(
          CancellationException.class, () -> copy.replicator(() -> true).run(1, 0, BUDGET));
    }
  }
}
