package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.family.PhaseType;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

/** The general methods against the formulas of special cases. */
class ClassicalFormulasTest {
  /** Takács's loss formula for GI/M/c/c is a positive sum, and here each G(iμ) is exp(−i/a). */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "7, 1.3", "300, 0.9"})
  void constantGapsWithoutRoom(int servers, double load) {
    double sum = 1;
    double term = 1;
    for (int i = 1; i <= servers; i++) {
      term *= (servers - i + 1.0) / i * Math.expm1(i / (load * servers));
      sum += term;
    }
    ExactValue loss = Queues.finite(Queues.theory("D/M/" + servers + "/" + servers, load), "loss");
    assertEquals(1 / sum, loss.value(), loss.error() + 1e-13 / sum);
    assertTrue(loss.error() <= 1e-9 / sum, loss::toString);
  }

  /** Pollaczek's series for M/D/c: the mean number waiting is Σ E[(Poisson(na) − nc)⁺]/n. */
  @ParameterizedTest
  @CsvSource({"2, 0.5", "40, 0.1", "1000, 0.97"})
  void constantServiceByPollaczeksSeries(int servers, double load) {
    double sum = 0;
    for (int n = 1; n <= 200; n++) {
      double mean = n * servers * load;
      double chance = new IncompleteGamma(n * servers).kernel(mean) / (n * servers);
      for (int j = 1; j <= 5_000; j++) {
        chance *= mean / (n * servers + j);
        sum += j * chance / n;
      }
    }
    ExactValue mean = Queues.finite(Queues.theory("M/D/" + servers, load), "mean(in_queue)");
    assertEquals(sum, mean.value(), mean.error() + 1e-13 * sum);
  }

  @Test
  void aNodeThatNobodyIsRoutedToIsASingleQueue() {
    Node first =
        Node.of("first", 3, Distributions.deterministic(1.27))
            .withArrivals(Distributions.exponentialWithRate(1.83));
    Node second = Node.of("second", 2, Distributions.lognormal(0.5, 1));
    Theory line = network(first.withRoute("second", 0.7), second);
    assertEquals(0.5877589759, Queues.value(line, "mean(first.wait)"), 1e-10);
    assertFalse(line.solve(Queues.metric("mean(second.wait)")).isFinite());
    Theory loop = network(first.withRoute("second", 0.7), second.withRoute("first", 0.1));
    assertFalse(loop.solve(Queues.metric("mean(first.wait)")).isFinite());
  }

  /** An Erlang service that repeats is in all one service of phase type. */
  @Test
  void feedbackHasTheMeansOfOneLongService() {
    Distribution gaps = Distributions.exponentialWithRate(0.5);
    Theory again =
        network(
            Node.of("a", 1, Distributions.erlang(2, 1)).withArrivals(gaps).withRoute("a", 0.25));
    Distribution total = PhaseType.of(new double[] {1, 0}, new double[][] {{-2, 2}, {0.5, -2}});
    Theory once = Theory.of(Model.queue(gaps, total, 1));
    for (String variable :
        List.of("in_system", "in_queue", "wait", "sojourn", "busy_period", "served")) {
      double mean = Queues.value(once, "mean(" + variable + ")");
      assertEquals(mean, Queues.value(again, "mean(" + variable + ")"), 1e-13 * mean, variable);
    }
    assertEquals(
        0.75 * Queues.value(once, "mean(wait)"), Queues.value(again, "mean(a.wait)"), 1e-13);
    assertEquals(4, Queues.value(again, "mean(a.served)"), 1e-13);
  }

  @Test
  void aRunOfFixedLengthIsToldOnlyTheCyclesThatTheFirstReleaseKnew() {
    assertTrue(Queues.theory("E2/E2/3", 0.5).cycleForFixedRun().isFinite());
    for (String form : List.of("M/D/3", "D/M/3", "M/D/1/4")) {
      Theory theory = Queues.theory(form, 0.5);
      Queues.finite(theory, "mean(busy_cycle)");
      assertFalse(theory.cycleForFixedRun().isFinite(), form);
    }
  }

  @ParameterizedTest
  @CsvSource({"D/M/2001, 2000 servers", "M/D/10001, 10000 servers", "M/D/1/20001, 20000 places"})
  void aModelBeyondALimitIsToldTheLimit(String form, String limit) {
    ExactValue value = Queues.theory(form, 0.5).solve(Queues.metric("mean(wait)"));
    assertTrue(value.note().orElseThrow().contains(limit), value::toString);
  }

  private static Theory network(Node... nodes) {
    Model.Builder builder = Model.builder("network");
    Stream.of(nodes).forEach(builder::add);
    return Theory.of(builder.build());
  }
}
