package org.sojourn.internal.exact.discipline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.Queues.assertAgree;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.assertUnknown;
import static org.sojourn.internal.exact.Queues.finite;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.solverOf;
import static org.sojourn.internal.exact.Queues.theoryOf;
import static org.sojourn.internal.exact.Queues.value;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.Queues;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.batch.BatchInfiniteServer;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.model.Metric;

class OrderedQueueTest {
  private static final String THREE =
      "{classes: {a: {priority: %s}, b: {priority: %s}, c: {priority: %s}}, nodes: {q: {servers: %s, discipline: %s,"
          + " arrivals: {a: exponential(rate=%s), b: exponential(rate=%s), c: exponential(rate=%s)}, service: %s}}}";

  private static final String ONE = "M/G/1 --load %s --service '%s' --discipline %s";

  /**
   * Kleinrock's law: Σ ρₖWₖ is the same under every order that neither interrupts nor looks at a
   * service.
   */
  @Test
  void prioritiesConserveWork() {
    Random random = new Random(1);
    String services = "{a: gamma(mean=1, cv=2), b: deterministic(1), c: lognormal(mean=1, cv=0.5)}";
    for (int i = 0; i < 20; i++) {
      double[] rates = random.doubles(3, 0.01, 0.33).toArray();
      Theory theory =
          theoryOf(
              THREE,
              random.nextInt(3),
              random.nextInt(3),
              random.nextInt(3),
              1,
              "priority",
              rates[0],
              rates[1],
              rates[2],
              services);
      double load = rates[0] + rates[1] + rates[2];
      double expected = load * (5 * rates[0] + rates[1] + 1.25 * rates[2]) / 2 / (1 - load);
      double found =
          rates[0] * value(theory, "mean(wait[a])")
              + rates[1] * value(theory, "mean(wait[b])")
              + rates[2] * value(theory, "mean(wait[c])");
      assertEquals(expected, found, 1e-12 * expected);
    }
  }

  /** Kesten and Runnenburg (1957), with loads 1/2 above the class and 3/4 in all. */
  @Test
  void theLastPriorityHasKestenAndRunnenburgsSecondMoment() {
    Theory theory = theoryOf(THREE, 1, 1, 2, 1, "priority", 0.25, 0.25, 0.25, "deterministic(1)");
    double expected =
        0.75 / (3 * 0.25 * 0.25)
            + 0.75 * 0.75 / (2 * 0.25 * 0.0625)
            + 0.75 * 0.5 / (2 * 0.125 * 0.25);
    assertHolds(expected, theory, "moment(wait[c], 2)");
  }

  @Test
  void theFirstPreemptivePriorityIsAlone() {
    String services =
        "{a: uniform(min=0, max=3), b: pareto(shape=1.5, mean=1), c: deterministic(1)}";
    Solver solver =
        solverOf(
            OrderedQueue.FAMILY, THREE, 1, 2, 3, 1, "preemptive_priority", 0.3, 0.2, 0.1, services);
    Theory alone = theoryOf(ONE, 0.45, "uniform(min=0, max=3)", "fcfs");
    for (String metric : List.of("moment(wait%s, 4)", "var(sojourn%s)", "moment(in_system%s, 3)")) {
      assertSame(metric(metric.formatted("[a]")), solver, alone, metric.formatted(""));
    }
    assertEquals(
        ExactValue.Status.INFINITE, solver.solve(metric("mean(wait[c])")).orElseThrow().status());
  }

  private static void assertSame(Metric metric, Solver solver, Theory other, String its) {
    assertAgree(ignored -> solver.solve(metric), asked -> Optional.of(other.solve(asked)), its);
  }

  @Test
  void preemptiveLastComeStaysForABusyPeriod() {
    Theory firstCome = theoryOf(ONE, 0.8, "lognormal(mean=2, cv=1)", "fcfs");
    Theory lastCome = theoryOf(ONE, 0.8, "lognormal(mean=2, cv=1)", "preemptive_lcfs");
    Queues.assertSame(lastCome, "moment(sojourn, 5)", firstCome, "moment(busy_period, 5)");
    Queues.assertSame(lastCome, "var(served)", firstCome, "var(served)");
    assertUnknown(lastCome, "cdf(wait, 1)", "lst(sojourn, 1)", "mean(peak)");
  }

  @Test
  void manyServersInOneOrderAreErlangsDelayQueue() {
    Solver classes =
        solverOf(
            OrderedQueue.FAMILY, THREE, 1, 1, 1, 5, "priority", 1, 1.5, 2, "exponential(mean=1)");
    assertSame(
        metric("moment(sojourn[b], 4)"),
        classes,
        theoryOf("M/M/5 --arrival-rate 4.5"),
        "moment(sojourn, 4)");
    Solver preemptive =
        solverOf(
            OrderedQueue.FAMILY,
            THREE,
            1,
            2,
            3,
            5,
            "preemptive_priority",
            1,
            1.5,
            2,
            "exponential(mean=1)");
    assertSame(
        metric("mean(wait)"), preemptive, theoryOf("M/M/5 --arrival-rate 4.5"), "mean(wait)");
  }

  @Test
  void shortestFirstAmongFewSizesIsAPriority() {
    Theory bySize =
        theoryOf(
            "M/G/1 --arrival-rate 0.4 --service 'discrete(values=[0, 1, 4], probs=[0.25, 0.25, 0.5])' --discipline sjf");
    Theory byClass =
        theoryOf(
            THREE,
            1,
            2,
            3,
            1,
            "priority",
            0.1,
            0.1,
            0.2,
            "{a: deterministic(0), b: deterministic(1), c: deterministic(4)}");
    Queues.assertSame(bySize, "mean(wait)", byClass, "mean(wait)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sjf", "srpt"})
  void equalSizesAreServedInOrder(String discipline) {
    assertHolds(4.5, theoryOf(ONE, 0.9, "deterministic(1)", discipline), "mean(wait)");
  }

  /** The values are from mpmath's quadrature of the published formulas. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gamma(mean=1, shape=0.05) | 0.9 | sjf | 11.72056650278809
      gamma(mean=1, shape=0.05) | 0.9 | srpt | 2.270348484574462
      pareto(shape=1.5, min=1) | 0.8 | srpt | 3.306037605077471
      lognormal(mean=1, cv=0.001) | 0.99 | sjf | 49.38835981946248
      lognormal(mean=1, cv=0.001) | 0.99 | srpt | 49.38835847472411
      """)
  void hardLawsKeepTheirDigits(String service, double load, String discipline, double wait) {
    ExactValue value = finite(theoryOf(ONE, load, service, discipline), "mean(wait)");
    assertEquals(wait, value.value(), value.error());
    assertEquals(Optional.empty(), value.note());
  }

  @Test
  void aBatchOfExponentialsIsAnErlangService() {
    Theory batches = theoryOf("M/M/1 --load 0.75 --batch 3");
    Theory stages = theoryOf("M/G/1 --arrival-rate 0.25 --service 'erlang(k=3, mean=3)'");
    Queues.assertSame(batches, "moment(busy_period, 4)", stages, "moment(busy_period, 4)");
    Queues.assertSame(batches, "var(busy_cycle)", stages, "var(busy_cycle)");
    // A customer has 0, 1 or 2 of its own batch ahead, whose work has mean 1 and variance 1 + 2/3.
    assertEquals(value(stages, "mean(wait)") + 1, value(batches, "mean(wait)"), 1e-12);
    assertEquals(value(stages, "var(wait)") + 5.0 / 3, value(batches, "var(wait)"), 1e-11);
    assertUnknown(batches, "cdf(wait, 0)", "var(in_system)");
  }

  @Test
  void batchesOfOneChangeNothing() {
    String model = "M/G/%s --load 0.7 --service 'weibull(shape=0.7, mean=1)'%s";
    for (String metric : List.of("moment(wait, 3)", "var(sojourn)", "var(in_system)")) {
      assertSame(
          metric(metric),
          solverOf(OrderedQueue.FAMILY, model, 1, " --batch 1"),
          theoryOf(model, 1, ""),
          metric);
    }
    for (String metric :
        List.of("moment(in_system, 3)", "mean(busy_period)", "mean(served)", "pmf(in_system, 0)")) {
      assertSame(
          metric(metric),
          solverOf(BatchInfiniteServer.FAMILY, model, "inf", " --batch 1"),
          theoryOf(model, "inf", ""),
          metric);
    }
  }

  /** The longest of n exponential times has the harmonic number as its mean. */
  @Test
  void aLargeBatchStaysForItsLongestService() {
    double harmonic = IntStream.rangeClosed(1, 1000).mapToDouble(k -> 1.0 / k).sum();
    Theory theory = theoryOf("M/M/inf --arrival-rate 0.5 --batch 1000");
    assertHolds(2 * Math.expm1(harmonic / 2), theory, "mean(busy_period)");
    assertHolds(500 * 1001 / 2.0, theory, "var(in_system)");
  }
}
