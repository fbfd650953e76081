package org.sojourn.internal.exact.birthdeath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.model;
import static org.sojourn.internal.exact.Queues.theory;
import static org.sojourn.internal.exact.Queues.value;

import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue;
import org.sojourn.ExactValue.Status;
import org.sojourn.internal.exact.Theory;

class MarkovQueueTest {
  /**
   * Erlang's recursion, the Bessel density and Morimura's (4.6), in mpmath at 25 digits or more.
   */
  @ParameterizedTest
  @CsvSource({
    "M/M/5000, 0.99, 'cdf(wait, 0)', 0.633901780577276537",
    "M/M/5000, 0.99, mean(wait), 0.00732196438845446926",
    "M/M/5000/5000, 0.99, loss, 0.00574215184449110412",
    "M/M/3000, 0.9, mean(wait), 2.51819297975243767e-11",
    "M/M/1, 0.9, 'cdf(busy_period, 10)', 0.858593185730075583",
    "M/M/1, 0.999, 'cdf(busy_period, 1e6)', 0.999800268936455308",
    "M/M/1, 0.999, 'pmf(served, 100000)', 8.70453904934871848e-9",
    "M/M/1, 0.999, 'cdf(served, 2000)', 0.987872996211172812",
  })
  void errorBoundsHold(String form, double load, String metric, double expected) {
    assertHolds(expected, theory(form, load), metric);
  }

  @ParameterizedTest
  @CsvSource({
    "M/M/1/1, 1, loss, 0.5",
    "M/M/1/1, 1, 'quantile(in_system, 0.5)', 0",
    "M/M/1/1, 1, var(served), 0",
    "M/M/1/1, 1, 'moment(busy_period, 3)', 6",
    "M/M/1/1, 1, mean(wait), 0",
    "M/M/1/9, 1, loss, 0.1",
    "M/M/1/9, 1, throughput, 0.9",
    "M/M/1/9, 1, var(in_system), 8.25",
    "M/M/1/9, 1, mean(wait), 4",
    "M/M/1/9, 1, mean(served), 9",
    "M/M/1/9, 1, 'cdf(peak, 3)', 0.75",
    "M/M/1/9, 1, entries(4), 2",
    "M/M/1/9, 1, entries(9), 1",
    "M/M/1/9, 1, entries(10), 0",
    "M/M/1/2, 3, var(served), 12",
    "M/M/1/2000, 2, loss, 0.5",
    "M/M/1/2000, 2, mean(in_system), 1999",
    "M/M/1, 0.5, 'quantile(wait, 0.5)', 0",
    "M/M/1, 0.5, 'quantile(sojourn, 0.5)', 1.3862943611198906",
    "M/M/1, 0.5, mean(peak), 1.6066951524152917",
    "M/M/1, 0.5, 'moment(in_system, 3)', 13",
    "M/M/1, 0.5, empty(1e15), 0.5",
    "M/M/1, 0.5, renewals(1e12), 250000000001",
    "M/M/2, 0.5, mean(in_queue), 0.3333333333333333",
  })
  void smallCasesMatchTheirClosedForms(String form, double load, String metric, double expected) {
    assertHolds(expected, theory(form, load), metric);
  }

  @Test
  void serversThatAreNeverAllBusyActAsInfinitelyMany() {
    Theory theory = theory("M/M/999", 0.6 / 999);
    assertHolds(0.6, theory, "var(in_system)");
    assertHolds(Math.expm1(0.6) / 0.6, theory, "mean(busy_period)");
    assertHolds(Math.exp(0.6 * Math.expm1(-2)), theory, "empty(2)");
    assertEquals(Status.BEYOND_DOUBLE, theory.solve(metric("mean(wait)")).status());
    assertEquals(Status.BEYOND_DOUBLE, theory.solve(metric("entries(1e10)")).status());
  }

  @Test
  void aBusyPeriodBeyondADoubleIsGivenBySize() {
    Theory theory = theory("M/M/1000", 0.9);
    ExactValue cycle = theory.solve(metric("mean(busy_cycle)"));
    assertEquals(Status.BEYOND_DOUBLE, cycle.status());
    assertTrue(cycle.note().orElseThrow().contains("e387"), cycle.toString());
    assertEquals(Status.BEYOND_DOUBLE, theory.solve(metric("quantile(served, 0.5)")).status());
    assertEquals(Status.BEYOND_DOUBLE, theory.solve(metric("quantile(busy_period, 0.5)")).status());
  }

  @Test
  void aLossSystemDependsOnTheMeanServiceOnlyInItsOccupancy() {
    Theory theory = Theory.of(model("M/G/2/2", 0.5, "lognormal(mean=3, cv=2)"));
    assertHolds(0.2, theory, "loss");
    assertHolds(0.4, theory, "pmf(in_system, 1)");
    assertHolds(4.5, theory, "mean(busy_period)");
    assertEquals(Status.UNKNOWN, theory.solve(metric("var(busy_period)")).status());
    assertEquals(Status.UNKNOWN, theory.solve(metric("mean(peak)")).status());
  }

  @Test
  void aQueueThatIsNearlyAlwaysFullHasANearlyNormalWait() {
    // The wait is 398 services on average: 399 less a geometric number with mean 1.
    Theory theory = theory("M/M/1/400", 2);
    double expected = 0;
    for (int fewer = 0; fewer < 60; fewer++) {
      expected += Math.scalb(Gamma.regularizedGammaP(399 - fewer, 410), -fewer - 1);
    }
    assertEquals(expected, value(theory, "cdf(wait, 410)"), 1e-10);
  }
}
