package org.sojourn.internal.exact.phasetype;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.Queues.assertAgree;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.theory;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Queues;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.birthdeath.MarkovQueue;
import org.sojourn.internal.exact.erlang.ErlangQueue;
import org.sojourn.internal.exact.erlang.ErlangWalk;
import org.sojourn.model.Node;

class PhaseTypeQueueTest {
  private static final String[] MEANS = {
    "mean(wait)",
    "cdf(wait, 0)",
    "mean(in_system)",
    "mean(busy_period)",
    "mean(idle_period)",
    "mean(served)"
  };

  @ParameterizedTest
  @CsvSource({"2, 3, 0.999", "5, 2, 0.5", "10, 10, 0.05", "1, 7, 0.9"})
  void withOneServerItAgreesWithTheRandomWalk(int l, int k, double load) {
    ErlangWalk walk = ErlangWalk.of(l, 1 / load, k, 1);
    assertAgree(
        new PhaseTypeQueue(Queues.node("E" + l + "/E" + k + "/1", load)),
        new ErlangQueue(walk),
        MEANS);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.999", "7, 0.01", "500, 0.95"})
  void withOnePhaseItAgreesWithTheBirthDeathProcess(int servers, double load) {
    PhaseTypeQueue phases = new PhaseTypeQueue(Queues.node("M/M/" + servers, load));
    MarkovQueue chain =
        new MarkovQueue(
            new BirthDeath(Ball.rounded(load * servers), Ball.ONE, servers, Node.INFINITE), true);
    assertAgree(phases, chain, MEANS);
    assertAgree(
        phases,
        chain,
        "moment(in_system, 4)",
        "var(in_queue)",
        "pmf(in_queue, 3)",
        "cdf(in_system, 5)",
        "quantile(in_system, 0.99)",
        "entries(2)",
        "entries(9)");
  }

  @Test
  void theMeanNumberInServiceIsTheOfferedLoad() {
    Theory theory = theory("E3/E3/4", 0.7);
    assertHolds(2.8 + Queues.value(theory, "mean(in_queue)"), theory, "mean(in_system)");
  }

  @Test
  void aModelBeyondTheLimitIsToldTheLimit() {
    ExactValue value = theory("E10/E10/10", 0.5).solve(metric("mean(wait)"));
    assertEquals(ExactValue.Status.UNKNOWN, value.status());
    assertTrue(value.note().orElseThrow().contains("300"));
  }
}
