package org.sojourn.internal.exact.birthdeath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.assertSame;
import static org.sojourn.internal.exact.Queues.assertUnknown;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.theoryOf;
import static org.sojourn.internal.exact.Queues.value;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.internal.exact.Theory;

class StateDependentQueueTest {
  private static final String BALKING =
      "{nodes: {q: {servers: 2, arrivals: exponential(rate=%s), service: exponential(mean=1), balking: %s}}}";

  private static final String[] METRICS = {
    "loss",
    "throughput",
    "utilization",
    "var(in_system)",
    "pmf(in_system, 3)",
    "mean(in_queue)",
    "moment(wait, 3)",
    "var(wait)",
    "cdf(wait, 1)",
    "survival(wait, 30)",
    "lst(sojourn, 1)",
    "service_level(0.5)",
    "mean(busy_period)",
    "mean(served)",
    "entries(2)"
  };

  @Test
  void certainBalkingIsACapacity() {
    for (String metric : METRICS) {
      assertSame(
          theoryOf(BALKING, 3, "[0, 0, 0, 0, 0, 1]"),
          metric,
          theoryOf("M/M/2/5 --arrival-rate 3"),
          metric);
    }
  }

  @Test
  void constantBalkingThinsTheArrivals() {
    Theory balking = theoryOf(BALKING, 7.5, "[0.75]");
    assertHolds(0.75, balking, "loss");
    for (String metric : METRICS) {
      if (!metric.startsWith("loss") && !metric.startsWith("service_level")) {
        assertSame(balking, metric, theoryOf("M/M/2 --arrival-rate 1.875"), metric);
      }
    }
  }

  /**
   * Engset's formula for 3 servers and 5 sources, each offering 1/2: 4/8 over 1 + 4/2 + 6/4 + 4/8.
   */
  @Test
  void finiteSourcesWithoutRoomFollowEngset() {
    assertHolds(
        0.1, theoryOf("M/G/3/3/5 --arrival-rate 0.25 --service 'lognormal(mean=2, cv=2)'"), "loss");
  }

  /** Waiting and service then end at one rate, so the number present is Poisson. */
  @Test
  void patienceLikeServiceGivesInfinitelyManyServers() {
    Theory impatient = theoryOf("M/M/20+M --arrival-rate 30 --discipline lcfs");
    for (String metric :
        List.of(
            "var(in_system)",
            "survival(in_system, 200)",
            "quantile(in_system, 0.99)",
            "mean(busy_period)")) {
      assertSame(impatient, metric, theoryOf("M/M/inf --arrival-rate 30"), metric);
    }
    assertUnknown(impatient, "mean(wait)", "service_level(1)", "var(queue_time)");
  }

  @Test
  void impatientPrioritiesShareWhatAllHaveTogether() {
    String model =
        "{classes: {a: {priority: 1}, b: {priority: 2}}, nodes: {q: {servers: 4, discipline: priority, service: exponential(mean=1),"
            + " arrivals: {a: exponential(rate=1), b: exponential(rate=2)}%s}}}";
    Theory theory = theoryOf(model, ", patience: exponential(mean=2)");
    assertEquals(
        3 * value(theory, "abandonment"),
        value(theory, "abandonment[a]") + 2 * value(theory, "abandonment[b]"),
        1e-12);
    assertUnknown(theory, "mean(wait)", "mean(wait[b])", "service_level(1)[b]");
    Theory nearlyPatient = theoryOf(model, ", patience: exponential(mean=1e11)");
    for (String metric :
        List.of(
            "var(wait[a])", "mean(queue_time[b])", "mean(in_system[b])", "service_level(0)[b]")) {
      assertEquals(value(theoryOf(model, ""), metric), value(nearlyPatient, metric), 1e-8, metric);
    }
  }
}
