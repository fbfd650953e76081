package org.sojourn.simulation.internal.adequacy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Request;

/** What each feature does to the length that a metric needs. */
class FeaturedRunLengthTest {
  private static final String EXPONENTIAL = "exponential(mean=1)";
  private static final String RARE_BRANCH =
      "hyperexponential(probs=[0.999999, 0.000001], means=[1, 1000])";

  private static RunLength need(String model, String metric) {
    return Request.of(
            Syntax.parseModel(model),
            RunOptions.of(Precision.relative(0.1)),
            List.of(Syntax.parseMetric(metric)))
        .runLengths()
        .get(0);
  }

  private static double needed(String model, String metric) {
    return need(model, metric).needed(1_000, false);
  }

  private static String queue(double rate, String service, String rest) {
    return "{nodes: {q: {servers: 1, arrivals: exponential(rate=%s), service: %s, %s}}}"
        .formatted(rate, service, rest);
  }

  private static String classes(String discipline, double gold, double basic, String basicService) {
    return "{classes: {gold: {priority: 1}, basic: {priority: 2}}, nodes: {q: {servers: 1, discipline: %s, arrivals: {gold: exponential(rate=%s), basic: exponential(rate=%s)}, service: {gold: exponential(mean=1), basic: %s}}}}"
        .formatted(discipline, gold, basic, basicService);
  }

  private static String closed(int population, String first, String second) {
    return "{classes: {u: {population: %d, start: a}}, nodes: {a: {%s, routing: {b: 1}}, b: {servers: 1, service: %s, routing: {a: 1}}}}"
        .formatted(population, first, second);
  }

  /** The relaxation of M/M/1 is (1 + ρ)/(1 − ρ)², and M/M/1+M with equal rates is M/M/∞. */
  @Test
  void relaxationsMatchKnownOnes() {
    assertEquals(
        0.9 * 190,
        need(queue(0.9, EXPONENTIAL, "discipline: lcfs"), "mean(wait)").firstMemory(),
        2);
    assertEquals(
        1_000,
        need(queue(1, EXPONENTIAL, "patience: exponential(mean=1000)"), "mean(wait)").firstMemory(),
        650);
    double overloaded =
        need(queue(2, EXPONENTIAL, "patience: exponential(mean=1000)"), "mean(wait)").firstMemory();
    assertEquals(2_000, overloaded, 200);
  }

  @Test
  void aLowClassNeedsWhatTheWholeQueueDoesAndAPreemptingOneDoesNot() {
    String model = classes("preemptive_priority", 0.2, 0.79, EXPONENTIAL);
    double whole = needed(queue(0.99, EXPONENTIAL, "discipline: fcfs"), "mean(wait)");
    assertEquals(1, needed(model, "mean(wait[basic])") / whole, 0.25);
    assertTrue(needed(model, "mean(wait[gold])") < 1e4);
    assertTrue(need(model, "mean(wait[gold])").outrunsTheSystem());
  }

  @Test
  void aRareClassNeedsHundredsOfItsOwnCustomers() {
    assertTrue(
        needed(classes("fcfs", 5e-5, 0.5, EXPONENTIAL), "mean(sojourn[gold])") >= 100 / 1e-4);
  }

  @Test
  void onlyALongServiceThatKeepsItsServerHoldsOthersUp() {
    double length = 1e5;
    for (String discipline : List.of("lcfs", "random", "sjf")) {
      assertEquals(
          Adequacy.TOO_SHORT,
          need(queue(0.5, RARE_BRANCH, "discipline: " + discipline), "mean(wait)").judge(length));
    }
    for (String rest :
        List.of("discipline: ps", "discipline: srpt", "patience: deterministic(3)")) {
      assertEquals(
          Adequacy.SOUND, need(queue(0.5, RARE_BRANCH, rest), "mean(sojourn)").judge(length), rest);
    }
    assertEquals(
        Adequacy.TOO_SHORT,
        need(classes("priority", 0.2, 0.3, RARE_BRANCH), "mean(wait[gold])").judge(length));
    assertEquals(
        Adequacy.SOUND,
        need(classes("preemptive_priority", 0.2, 0.3, RARE_BRANCH), "mean(wait[gold])")
            .judge(length));
  }

  @Test
  void aRareLargeBatchActsAsALongService() {
    String model =
        queue(0.5, EXPONENTIAL, "batch: 'discrete(values=[1, 1000], probs=[0.999999, 0.000001])'");
    assertEquals(Adequacy.TOO_SHORT, need(model, "mean(wait)").judge(1e5));
    assertEquals(Adequacy.SOUND, need(model, "mean(wait)").judge(1e9));
  }

  @Test
  void momentsAreNeededByDiscipline() {
    String heavy = "pareto(shape=3, mean=1)";
    assertTrue(
        need(queue(0.5, heavy, "discipline: sjf"), "mean(wait)").missingMoment().isPresent());
    assertTrue(
        need(queue(0.5, heavy, "discipline: ps"), "mean(sojourn)").missingMoment().isEmpty());
    assertTrue(
        need(queue(0.5, heavy, "discipline: ps"), "var(sojourn)").missingMoment().isPresent());
    assertTrue(
        need(queue(0.5, heavy, "patience: " + EXPONENTIAL), "var(wait)").missingMoment().isEmpty());
    assertTrue(
        need(classes("priority", 0.2, 0.3, heavy), "mean(wait[gold])").missingMoment().isPresent());
    assertTrue(
        need(classes("preemptive_priority", 0.2, 0.3, heavy), "mean(wait[gold])")
            .missingMoment()
            .isEmpty());
    String overtaken =
        queue(2, EXPONENTIAL, "discipline: lcfs, patience: pareto(shape=1.5, mean=1)");
    assertTrue(need(overtaken, "mean(queue_time)").missingMoment().isPresent());
  }

  @Test
  void aClosedNetworkRemembersForItsPopulationOrItsSquare() {
    String server = "servers: 1, service: " + EXPONENTIAL;
    double unbalanced =
        need(closed(100, server, "exponential(mean=2)"), "mean(a.in_system)").firstMemory();
    assertTrue(unbalanced >= 100 && unbalanced < 400, "was " + unbalanced);
    assertTrue(
        need(closed(100, server, EXPONENTIAL), "mean(a.in_system)").firstMemory() > 100 * 100 / 10);
    String thinking = "servers: inf, service: %s";
    double random =
        needed(
            closed(10, thinking.formatted("exponential(mean=100)"), EXPONENTIAL), "mean(b.wait)");
    assertTrue(
        needed(closed(10, thinking.formatted("deterministic(100)"), EXPONENTIAL), "mean(b.wait)")
            > 30 * random);
  }

  @Test
  void whatCannotVaryIsCertain() {
    String alone = closed(1, "servers: inf, service: " + EXPONENTIAL, EXPONENTIAL);
    for (String metric :
        List.of("mean(wait)", "mean(in_system)", "abandonment", "loss", "service_level(0)")) {
      assertTrue(need(alone, metric).isCertain(), metric);
    }
    assertFalse(need(alone, "mean(b.in_system)").isCertain());
    assertTrue(need(queue(2, EXPONENTIAL, "balking: [0, 1]"), "mean(wait)").isCertain());
    assertFalse(need(queue(2, EXPONENTIAL, "balking: [0, 1]"), "loss").isCertain());
  }
}
