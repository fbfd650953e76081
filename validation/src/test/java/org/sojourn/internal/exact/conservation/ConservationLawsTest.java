package org.sojourn.internal.exact.conservation;

import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.assertUnknown;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.theoryOf;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.internal.exact.Queues;
import org.sojourn.internal.exact.Theory;

class ConservationLawsTest {
  @Test
  void basicModelsHaveTheNewerMetrics() {
    Theory theory = theoryOf("M/M/1/2 --arrival-rate 1");
    assertHolds(2 / 3.0, theory, "utilization");
    assertHolds(0, theory, "abandonment");
    assertHolds(0.5, theory, "mean(queue_time)");
    assertHolds((2 - Math.exp(-1)) / 3, theory, "service_level(1)");
    assertHolds(
        0.7,
        theoryOf("G/G/3 --arrivals 'lognormal(mean=1, cv=2)' --service 'uniform(min=0, max=4.2)'"),
        "utilization");
  }

  @Test
  void flowsAreKnownUpToWhereCustomersMayLeaveEarly() {
    Theory theory =
        theoryOf(
            "{classes: {a: {}, b: {}}, nodes: {front: {servers: 2, discipline: srpt, batch: {b: 3},"
                + " arrivals: {a: erlang(k=2, mean=2), b: exponential(rate=0.25)}, service: {a: deterministic(1), b: uniform(min=0, max=1)},"
                + " routing: {back: 1}}, back: {servers: 1, service: deterministic(1), patience: deterministic(1)}}}");
    assertHolds(0.75, theory, "front.throughput[b]");
    assertHolds(0.4375, theory, "front.utilization");
    assertHolds(0.25, theory, "front.utilization[a]");
    assertHolds(0, theory, "loss");
    assertUnknown(theory, "throughput", "back.utilization", "abandonment", "mean(front.wait)");
  }

  @Test
  void aRoundRobinSharesEquallyAndTheShortestQueueNeedNot() {
    String model =
        "{nodes: {door: {servers: inf, arrivals: exponential(rate=1), service: deterministic(0), routing: %s(a, b)},"
            + " a: {servers: 1, service: exponential(mean=1)}, b: {servers: 1, service: exponential(mean=1.5)}}}";
    assertHolds(0.75, theoryOf(model, "round_robin"), "b.utilization");
    assertUnknown(theoryOf(model, "round_robin"), "mean(a.wait)");
    assertUnknown(theoryOf(model, "shortest_queue"), "b.utilization", "mean(a.wait)");
  }

  /**
   * Loads of 0.7 do not make a network of this shape stable under every order (Rybko and Stolyar,
   * 1992).
   */
  @Test
  void classesThatCanStarveEachOtherHaveNoThroughput() {
    assertUnknown(
        theoryOf(
            "{classes: {a: {}, b: {}}, nodes: {"
                + "x: {servers: 1, discipline: srpt, arrivals: {a: exponential(rate=1)}, service: {a: deterministic(0.1), b: deterministic(0.6)}, routing: {a: {y: 1}}},"
                + " y: {servers: 1, discipline: srpt, arrivals: {b: exponential(rate=1)}, service: {a: deterministic(0.6), b: deterministic(0.1)}, routing: {b: {x: 1}}}}}"),
        "throughput",
        "x.utilization");
  }

  @Test
  void anotherOrderKeepsOnlyWhatDoesNotDependOnIt() {
    Theory firstCome = theoryOf("E2/E2/2 --load 0.8");
    Theory random = theoryOf("E2/E2/2 --load 0.8 --discipline random");
    for (String metric : List.of("var(in_system)", "mean(wait)", "mean(busy_period)")) {
      Queues.assertSame(firstCome, metric, random, metric);
    }
    assertUnknown(random, "var(wait)", "cdf(sojourn, 1)", "service_level(1)");
    assertUnknown(
        theoryOf("E2/E2/2 --load 0.8 --discipline ps"), "mean(in_system)", "mean(busy_period)");
    Theory shortest = theoryOf("E2/M/1 --load 0.8 --discipline srpt");
    Queues.assertSame(
        shortest, "cdf(busy_period, 2)", theoryOf("E2/M/1 --load 0.8"), "cdf(busy_period, 2)");
    assertUnknown(shortest, "mean(in_system)", "mean(wait)", "entries(2)");
  }
}
