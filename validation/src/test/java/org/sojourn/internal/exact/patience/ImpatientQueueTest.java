package org.sojourn.internal.exact.patience;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.Queues.assertAgree;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.finite;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.solverOf;
import static org.sojourn.internal.exact.Queues.theoryOf;
import static org.sojourn.internal.exact.Queues.value;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.birthdeath.StateDependentQueue;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.model.internal.syntax.DistributionSyntax;

class ImpatientQueueTest {
  private static final String MODEL = "M/M/%s --load %s --patience '%s'";

  /** The sums over states and the integrals of the offered wait share no formula. */
  @Test
  void agreesWithTheBirthDeathChainOnRandomModels() {
    Random random = new Random(1);
    for (int i = 0; i < 5; i++) {
      int servers = (int) Math.pow(10, i);
      double load =
          Math.exp(
              (3 * random.nextDouble() - 1.5) / (i % 2 == 0 ? Math.sqrt(servers) : 2)
                  + (i % 2) * 0.75);
      String patience = "exponential(mean=" + Math.exp(4 * random.nextDouble() - 3) + ")";
      double t = value(theoryOf(MODEL, servers, load, patience), "mean(wait)");
      assertAgree(
          solverOf(StateDependentQueue.FAMILY, MODEL, servers, load, patience),
          solverOf(ImpatientQueue.FAMILY, MODEL, servers, load, patience),
          "abandonment",
          "throughput",
          "service_level(" + t + ")",
          "mean(wait)",
          "var(wait)",
          "moment(wait, 5)",
          "survival(wait, " + 1.1 * t + ")",
          "quantile(wait, 0.95)",
          "lst(wait, 2)",
          "var(sojourn)",
          "mean(queue_time)",
          "moment(queue_time, 2)",
          "survival(queue_time, " + t + ")",
          "mean(in_queue)",
          "moment(in_system, 3)",
          "var(in_system)",
          "var(in_queue)");
    }
  }

  @Test
  void keepsItsDigitsFarInTheTail() {
    String patience = "exponential(mean=2)";
    Solver integrals = solverOf(ImpatientQueue.FAMILY, MODEL, 100, 0.5, patience);
    assertAgree(
        solverOf(StateDependentQueue.FAMILY, MODEL, 100, 0.5, patience),
        integrals,
        "survival(wait, 5)",
        "survival(queue_time, 5)",
        "mean(busy_period)",
        "mean(served)");
    ExactValue tail = integrals.solve(metric("survival(wait, 5)")).orElseThrow();
    assertTrue(tail.value() < 1e-150 && tail.error() < 1e-9 * tail.value(), tail::toString);
  }

  /**
   * With fixed patience D the density is exp((λ − cμ)x) up to D, and falls at the rate cμ after.
   */
  @ParameterizedTest
  @CsvSource({"1, 0.5, 2", "10000, 1.5, 30", "10000, 1.0001, 1", "10000, 0.99, 2", "20, 3, 0.001"})
  void fixedPatienceHasAClosedForm(int servers, double load, double patience) {
    double lambda = servers * load;
    double inverseOfLoss = 1;
    for (int n = 1; n < servers; n++) {
      inverseOfLoss = 1 + inverseOfLoss * n / lambda;
    }
    double growth = servers * (load - 1);
    double total =
        inverseOfLoss * Math.exp(-growth * patience)
            - lambda * Math.expm1(-growth * patience) / growth
            + load;
    Theory theory = theoryOf(MODEL, servers, load, "deterministic(" + patience + ")");
    assertEquals(load / total, value(theory, "abandonment"), 1e-9 * load / total);
    assertEquals(0, finite(theory, "survival(wait, " + patience + ")").error());
    if (load / total > 1e-6) {
      assertHolds(patience, theory, "quantile(queue_time, " + (1 - load / total / 2) + ")");
    }
  }

  @Test
  void endlessPatienceGivesErlangsDelayQueue() {
    Theory patient = theoryOf("M/M/7 --load 0.9");
    Theory nearly = theoryOf(MODEL, 7, 0.9, "gamma(mean=1e6, shape=3)");
    for (String metric :
        List.of(
            "mean(wait)",
            "var(queue_time)",
            "cdf(sojourn, 2)",
            "quantile(sojourn, 0.9)",
            "service_level(1)",
            "var(in_system)",
            "utilization")) {
      assertEquals(
          value(patient, metric), value(nearly, metric), 1e-9 * value(patient, metric), metric);
    }
  }

  /**
   * Nearly every server is busy, so the share served is 1/load, and the wait is near a quantile of
   * the patience.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lognormal(mean=3, cv=1)",
        "pareto(shape=1.5, min=1)",
        "weibull(shape=0.5, mean=1)"
      })
  void tenThousandServersInOverloadFollowTheFluidLimit(String patience) {
    Theory theory = theoryOf(MODEL, 10_000, 1.6, patience);
    assertHolds(0.375, theory, "abandonment");
    double fluid = DistributionSyntax.parse(patience, Map.of(), Path.of("")).quantile(0.375);
    assertEquals(fluid, value(theory, "mean(wait)"), 2e-3 * fluid);
    assertEquals(Optional.empty(), finite(theory, "mean(wait)").note());
    assertEquals(Optional.empty(), finite(theory, "quantile(wait, 0.99)").note());
  }

  @Test
  void classesWithTheirOwnPatienceAddUp() {
    Theory classes =
        theoryOf(
            "{classes: {a: {}, b: {}}, nodes: {q: {servers: 3, service: exponential(mean=1),"
                + " arrivals: {a: exponential(rate=1), b: exponential(rate=3)}, patience: {a: deterministic(0.5), b: exponential(mean=2)}}}}");
    Theory pooled =
        theoryOf(
            MODEL,
            3,
            "4/3",
            "mixture(probs=[0.25, 0.75], laws=[deterministic(0.5), exponential(mean=2)])");
    assertEquals(
        value(pooled, "abandonment"),
        0.25 * value(classes, "abandonment[a]") + 0.75 * value(classes, "abandonment[b]"),
        1e-11);
    // Exponential patience runs out at its own rate for as long as a customer waits.
    assertEquals(
        value(classes, "mean(queue_time[b])") / 2, value(classes, "abandonment[b]"), 1e-11);
  }
}
