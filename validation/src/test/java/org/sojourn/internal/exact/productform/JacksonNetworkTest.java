package org.sojourn.internal.exact.productform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.core.Distributions.exponentialWithRate;
import static org.sojourn.core.Distributions.lognormal;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.metric;

import org.junit.jupiter.api.Test;
import org.sojourn.ExactValue.Status;
import org.sojourn.core.Distribution;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

class JacksonNetworkTest {
  /** Both nodes see 2 visits a unit of time; the desk's load is 1/2, and the pause holds 3. */
  private static Theory loop(Distribution desk) {
    return Theory.of(
        Model.builder("loop")
            .add(
                Node.of("desk", 1, desk).withArrivals(exponentialWithRate(1)).withRoute("pause", 1))
            .add(Node.of("pause", Node.INFINITE, lognormal(1.5, 2)).withRoute("desk", 0.5))
            .add(Node.of("closed", 1, lognormal(1, 1)))
            .build());
  }

  @Test
  void theNodesHoldIndependentNumbers() {
    Theory theory = loop(exponentialWithMean(0.25));
    assertHolds(4, theory, "mean(sojourn)");
    assertHolds(0.5, theory, "mean(wait)");
    assertHolds(5, theory, "var(in_system)");
    assertHolds(Math.exp(-3) * (0.25 + 0.5 * 3), theory, "pmf(in_system, 1)");
    assertHolds(2 * Math.exp(3), theory, "mean(served)");
    assertHolds(0.5, theory, "cdf(desk.wait, 0)");
    assertHolds(0.5, theory, "mean(desk.busy_period)");
    assertHolds(Math.expm1(3) / 2, theory, "mean(pause.busy_period)");
    assertHolds(3, theory, "mean(pause.in_system)");
    assertHolds(2, theory, "pause.throughput");
    assertHolds(0, theory, "mean(closed.in_system)");
  }

  @Test
  void whatProductFormDoesNotGiveIsUnknown() {
    Theory theory = loop(exponentialWithMean(0.25));
    for (String metric : new String[] {"var(desk.busy_period)", "var(sojourn)", "desk.empty(1)"}) {
      assertEquals(Status.UNKNOWN, theory.solve(metric(metric)).status(), metric);
    }
    Theory general = loop(lognormal(0.25, 1));
    assertEquals(Status.UNKNOWN, general.solve(metric("mean(wait)")).status());
    assertHolds(0.5, general, "pmf(desk.in_system, 0)");
  }

  @Test
  void aCustomerSentStraightBackKeepsTheBusyPeriodGoing() {
    Node node =
        Node.of("a", 1, exponentialWithMean(0.25))
            .withArrivals(exponentialWithRate(1))
            .withRoute("a", 0.5);
    Theory theory = Theory.of(Model.builder("retry").add(node).build());
    assertHolds(1, theory, "mean(a.busy_period)");
    assertHolds(4, theory, "mean(a.served)");
    assertHolds(2, theory, "mean(served)");
  }

  @Test
  void inALineEachNodeIsAQueueOfItsOwnAndTheSojournsAreIndependent() {
    Theory theory =
        Theory.of(
            Model.builder("line")
                .add(
                    Node.of("a", 1, exponentialWithRate(2))
                        .withArrivals(exponentialWithRate(1))
                        .withRoute("b", 1))
                .add(Node.of("b", 1, exponentialWithRate(2)))
                .build());
    assertHolds(1 - 4 * Math.exp(-3), theory, "cdf(sojourn, 3)");
    assertHolds(2, theory, "var(sojourn)");
    assertHolds(6, theory, "var(b.served)");
    assertEquals(Status.UNKNOWN, theory.solve(metric("b.empty(1)")).status());
  }
}
