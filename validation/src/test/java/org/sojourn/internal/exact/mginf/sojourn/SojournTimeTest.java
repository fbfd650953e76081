package org.sojourn.internal.exact.mginf.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.mginf.Cases.assertExact;
import static org.sojourn.internal.exact.mginf.Cases.assertSameTheory;
import static org.sojourn.internal.exact.mginf.Cases.fed;
import static org.sojourn.internal.exact.mginf.Cases.loop;
import static org.sojourn.internal.exact.mginf.Cases.network;
import static org.sojourn.internal.exact.mginf.Cases.node;
import static org.sojourn.internal.exact.mginf.Cases.queue;
import static org.sojourn.internal.exact.mginf.Cases.solve;

import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.mginf.Cases;
import org.sojourn.model.Node;

/** Networks against single queues, or sums, with the same sojourn law. */
class SojournTimeTest {
  /** P(S ≤ t) for a geometric number of turns, each a delay and a gamma time of mean 1. */
  private static double turnsCdf(double delay, double shape, double feedback, double t) {
    double sum = 0;
    for (int n = 1; n * delay < t && Math.pow(feedback, n) > 1e-17; n++) {
      double within = new IncompleteGamma(n * shape).lower((t - n * delay) * shape);
      sum += (1 - feedback) * Math.pow(feedback, n - 1) * within;
    }
    return sum;
  }

  @Test
  void singularGammasInARowAddUp() {
    assertSameTheory(
        queue(1, "gamma(shape=0.3, mean=1.5)"),
        loop(1, 0, "gamma(shape=0.1, mean=0.5)", "gamma(shape=0.2, mean=1)"));
  }

  @Test
  void boundsHoldAtHeavyLoad() {
    Theory one = queue(200, "gamma(shape=0.6, mean=1.5)");
    Theory two = loop(200, 0, "gamma(shape=0.2, mean=0.5)", "gamma(shape=0.4, mean=1)");
    for (String metric :
        new String[] {"peakedness(busy_period)", "var(served)", "quantile(busy_period, 0.99)"}) {
      Cases.assertAgree(solve(one, metric), solve(two, metric), metric);
    }
  }

  @Test
  void delayBeforeAUniformShiftsIt() {
    assertSameTheory(
        queue(1, "uniform(min=0.7, max=2)"),
        loop(1, 0, "deterministic(0.7)", "uniform(min=0, max=1.3)"));
  }

  @Test
  void choiceAmongDelaysIsAnEmpiricalLaw() {
    assertSameTheory(
        queue(1, "empirical(values=[0, 0, 1.5, 2])"),
        network(
            fed(node("a", "deterministic(0)"), 1).withRoute("b", 0.5),
            node("b", "deterministic(1.5)").withRoute("c", 0.5),
            node("c", "deterministic(0.5)")));
  }

  @Test
  void lawsWithBothAnAtomAndADensityAddUp() {
    String half = "mixture(probs=[0.5, 0.5], laws=[deterministic(0.5), uniform(min=0, max=0.4)])";
    assertSameTheory(
        queue(
            1,
            "mixture(probs=[0.25, 0.5, 0.25], laws=[deterministic(1), uniform(min=0.5, max=0.9),"
                + " triangular(min=0, mode=0.4, max=0.8)])"),
        loop(1, 0, half, half));
    assertExact(0.25 + 0.5 * 0.875, loop(1, 0, half, half), "cdf(sojourn, 0.85)");
  }

  @Test
  void twoHundredNodesInARowMakeAnErlangLaw() {
    String[] services = Collections.nCopies(200, "exponential(mean=0.0075)").toArray(String[]::new);
    assertSameTheory(queue(1, "erlang(k=200, mean=1.5)"), loop(1, 0, services));
  }

  @Test
  void randomRoutingAmongTwoHundredEqualNodesIsGeometric() {
    Random random = new Random(1);
    Node[] nodes = new Node[200];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = fed(node("n" + i, "exponential(mean=0.25)"), 0.005);
      for (int j : random.ints(0, nodes.length).distinct().limit(4).toArray()) {
        nodes[i] = nodes[i].withRoute("n" + j, 0.1875);
      }
    }
    assertSameTheory(queue(1, "exponential(mean=1)"), network(nodes));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2.5", "0.3, 0.5"})
  void feedbackThroughADelayMatchesTheSumOverTurns(double delay, double shape) {
    Theory theory =
        loop(0.1, 0.5, "deterministic(" + delay + ")", "gamma(mean=1, shape=" + shape + ")");
    for (double t : new double[] {0.2, 1, 1.001, 2, 2.01, 3, 7.7, 30}) {
      assertExact(turnsCdf(delay, shape, 0.5, t), theory, "cdf(sojourn, " + t + ")");
    }
  }

  @Test
  void ripplesFromManyRegularTurnsAreNotMissed() {
    Theory sharp = loop(0.01, 0.99, "gamma(mean=1, shape=10000)");
    String[] stages = Collections.nCopies(100, "exponential(mean=0.01)").toArray(String[]::new);
    Theory staged = loop(0.01, 0.98, stages);
    for (double t : new double[] {20.3, 45.25, 150.3}) {
      assertExact(turnsCdf(0, 10_000, 0.99, t), sharp, "cdf(sojourn, " + t + ")");
      assertExact(turnsCdf(0, 100, 0.98, t), staged, "cdf(sojourn, " + t + ")");
    }
  }

  @Test
  void repeatedDelayHasAtomsThatRoundingDoesNotHide() {
    Theory theory = loop(1, 0.5, "deterministic(0.1)");
    assertExact(0.875, theory, "cdf(sojourn, 0.3)");
    assertExact(0.75, theory, "cdf(sojourn, 0.2999999)");
    assertExact(0.2, theory, "quantile(sojourn, 0.75)");
    assertExact(0.02, theory, "var(sojourn)");
    assertExact(0, loop(1, 0, "deterministic(0.1)", "deterministic(0.2)"), "var(sojourn)");
  }

  @Test
  void withholdsWhatItCannotResolve() {
    // Two such services after a delay rise from it almost as steeply as an atom would.
    Theory theory = loop(1, 0.5, "deterministic(1)", "gamma(mean=1, shape=0.05)");
    ExactValue atTheRise = solve(theory, "cdf(sojourn, 2)");
    assertEquals(ExactValue.Status.UNKNOWN, atTheRise.status());
    assertTrue(atTheRise.note().orElseThrow().contains("tolerance"));
    assertExact(turnsCdf(1, 0.05, 0.5, 2.4), theory, "cdf(sojourn, 2.4)");
  }
}
