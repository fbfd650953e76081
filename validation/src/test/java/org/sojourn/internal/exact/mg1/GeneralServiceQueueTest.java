package org.sojourn.internal.exact.mg1;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.Queues.assertAgree;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.model;
import static org.sojourn.internal.exact.Queues.theory;
import static org.sojourn.internal.exact.Queues.value;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue.Status;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Queues;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.erlang.ErlangQueue;
import org.sojourn.internal.exact.erlang.ErlangWalk;
import org.sojourn.internal.exact.phasetype.PhaseTypeQueue;
import org.sojourn.internal.exact.solver.Solver;

class GeneralServiceQueueTest {
  @ParameterizedTest
  @CsvSource({"1, 0.5", "3, 0.01", "3, 0.999", "20, 0.8"})
  void agreesWithTheErlangSolvers(int k, double load) {
    Solver general =
        new GeneralServiceQueue(Ball.rounded(load), Law.of(Distributions.erlang(k, 1)));
    ErlangWalk walk = ErlangWalk.of(1, 1 / load, k, 1);
    assertAgree(
        general,
        new ErlangQueue(walk),
        "var(busy_period)",
        "moment(busy_period, 6)",
        "moment(busy_cycle, 3)",
        "var(served)",
        "moment(served, 5)",
        "moment(wait, 5)",
        "var(sojourn)",
        "renewals_variance_rate",
        "lst(busy_period, 1e-7)",
        "lst(busy_period, 50)",
        "lst(busy_cycle, 0.3)",
        "lst(served, 0.3)",
        "lst(wait, 1e-6)",
        "lst(sojourn, 2)");
    assertAgree(
        general,
        new PhaseTypeQueue(Queues.node("M/E" + k + "/1", load)),
        "moment(in_system, 3)",
        "var(in_queue)");
  }

  @Test
  void theNumberServedWithConstantServiceIsBorel() {
    double transform = 0;
    double probability = Math.exp(-0.5);
    for (int n = 1; n < 200; n++) {
      transform += probability * Math.exp(-0.2 * n);
      probability *= 0.5 * Math.exp(-0.5) * Math.pow(1 + 1.0 / n, n - 1);
    }
    Theory theory = theory("M/D/1", 0.5);
    assertEquals(transform, value(theory, "lst(served, 0.2)"), 1e-13);
    assertEquals(transform, value(theory, "lst(busy_period, 0.2)"), 1e-13);
    assertHolds(4, theory, "var(served)");
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, mean(busy_period), FINITE",
    "1.5, var(busy_period), INFINITE",
    "1.5, mean(wait), INFINITE",
    "1.5, 'lst(wait, 0.01)', FINITE",
    "2, mean(in_system), INFINITE",
    "2, renewals_variance_rate, INFINITE",
    "2.5, mean(sojourn), FINITE",
    "2.5, var(served), FINITE",
    "3, var(wait), INFINITE",
    "3, 'moment(served, 3)', INFINITE",
  })
  void heavyTailsMakeMomentsInfinite(double shape, String metric, Status status) {
    Theory theory = Theory.of(model("M/G/1", 0.5, "pareto(shape=" + shape + ", mean=1)"));
    assertEquals(status, theory.solve(metric(metric)).status());
  }
}
