package org.sojourn.internal.exact.mginf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.mginf.Cases.assertAgree;
import static org.sojourn.internal.exact.mginf.Cases.assertExact;
import static org.sojourn.internal.exact.mginf.Cases.fed;
import static org.sojourn.internal.exact.mginf.Cases.law;
import static org.sojourn.internal.exact.mginf.Cases.loop;
import static org.sojourn.internal.exact.mginf.Cases.network;
import static org.sojourn.internal.exact.mginf.Cases.node;
import static org.sojourn.internal.exact.mginf.Cases.queue;
import static org.sojourn.internal.exact.mginf.Cases.solve;

import org.junit.jupiter.api.Test;
import org.sojourn.ExactValue.Status;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Node;

class PoissonNodeTest {
  @Test
  void nodeThatFeedsItselfIsAQueueWithLongerStays() {
    Theory looped =
        network(
            fed(node("a", "lognormal(mean=1, cv=1)"), 2).withRoute("b", 0.5),
            node("b", "exponential(mean=0.5)").withRoute("b", 0.75));
    Theory plain = queue(1, "exponential(mean=2)");
    for (String metric :
        new String[] {
          "var(#busy_period)",
          "cdf(#busy_cycle, 3)",
          "var(#idle_period)",
          "mean(#peak)",
          "#entries(2)",
          "pmf(#in_system, 1)"
        }) {
      assertAgree(
          solve(plain, metric.replace("#", "")), solve(looped, metric.replace("#", "b.")), metric);
    }
    assertExact(4 * Math.exp(2), looped, "mean(b.served)");
    assertExact(4, looped, "b.throughput");
    assertExact(0.5, looped, "mean(b.sojourn)");
    assertEquals(Status.UNKNOWN, solve(looped, "var(b.served)").status());
  }

  @Test
  void nodeThatCustomersComeBackToHasOnlyItsMeans() {
    Theory theory = loop(1, 0.5, "deterministic(1)", "exponential(mean=1)");
    assertExact(Math.expm1(2) / 2, theory, "mean(n0.busy_period)");
    assertExact(0.5, theory, "mean(n0.idle_period)");
    assertExact(2, theory, "var(n0.in_system)");
    assertEquals(Status.UNKNOWN, solve(theory, "var(n0.busy_period)").status());
    assertEquals(Status.UNKNOWN, solve(theory, "cdf(n1.idle_period, 1)").status());
  }

  @Test
  void nodeFillsOnlyAsCustomersReachIt() {
    Theory theory = loop(2, 0, "deterministic(1)", "exponential(mean=1)", "deterministic(0.5)");
    assertExact(1, theory, "n1.empty(1)");
    assertExact(Math.exp(2 * Math.expm1(-0.7)), theory, "n1.empty(1.7)");
    // Arrivals at the last node have the rate 2(1 − e^(1 − u)), and stay from u = 2.5 to 3.
    assertExact(Math.exp(-1 + 2 * (Math.exp(-1.5) - Math.exp(-2))), theory, "n2.empty(3)");
  }

  @Test
  void onlyWhatLiesUpstreamMatters() {
    Theory theory =
        network(
            fed(node("before", "deterministic(1)"), 0.5).withRoute("desk", 1),
            Node.of("desk", 1, law("uniform(min=0, max=2)")).withRoute("after", 1),
            node("after", "deterministic(1)"));
    assertExact(Math.exp(-0.5), theory, "cdf(before.busy_period, 1)");
    assertExact(0.5, theory, "mean(after.in_system)");
    assertEquals(Status.UNKNOWN, solve(theory, "mean(after.busy_period)").status());
    assertExact(0.25, theory, "cdf(desk.service, 0.5)");
    assertExact(0.25, theory, "cdf(service, 2.5)");
  }

  @Test
  void otherArrivalsLeaveLittlesLawAndTheCustomersTimes() {
    Theory theory =
        network(
            node("a", "exponential(mean=1)")
                .withArrivals(law("uniform(min=0, max=1)"))
                .withRoute("a", 0.5),
            node("unused", "deterministic(1)"));
    assertExact(4, theory, "mean(in_system)");
    assertExact(2, theory, "throughput");
    assertExact(0, theory, "loss");
    assertExact(0, theory, "quantile(wait, 0.99)");
    assertExact(1, theory, "pmf(a.in_queue, 0)");
    assertExact(-Math.expm1(-1.5), theory, "cdf(sojourn, 3)");
    assertExact(1, theory, "unused.empty(2)");
    assertExact(0, theory, "var(unused.in_system)");
    assertEquals(Status.UNKNOWN, solve(theory, "var(in_system)").status());
    assertEquals(Status.UNKNOWN, solve(theory, "mean(a.busy_period)").status());
  }
}
