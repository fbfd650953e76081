package org.sojourn.internal.exact.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.model.Variable.SERVICE;

import org.junit.jupiter.api.Test;
import org.sojourn.ExactValue;
import org.sojourn.ExactValue.Status;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;

class LawStatisticsTest {
  private static ExactValue solve(Distribution service, Metric metric) {
    return Theory.of(Model.queue(Distributions.deterministic(1e3), service, 2)).solve(metric);
  }

  private static void assertExact(double expected, ExactValue found) {
    assertEquals(expected, found.value(), found.error() + 1e-14 * expected, found::toString);
    assertTrue(found.error() <= 1e-10 * expected, found::toString);
  }

  @Test
  void transformKeepsItsRelativeAccuracy() {
    for (double shape : new double[] {0.05, 3, 1e6}) {
      for (double s : new double[] {1e-9, 1, 200}) {
        assertExact(
            Math.exp(-shape * Math.log1p(s / shape)),
            solve(Distributions.gammaWithShape(1, shape), Metric.lst(SERVICE, s)));
      }
    }
    assertExact(
        (1 + Math.exp(-2)) / 2, solve(Distributions.empirical(0, 1), Metric.lst(SERVICE, 2)));
  }

  @Test
  void timeWithinRoundingOfAnAtomCountsAsIt() {
    Distribution law = Distributions.empirical(0.1 + 0.2, 1);
    assertExact(0.5, solve(law, Metric.cdf(SERVICE, 0.3)));
    assertEquals(0, solve(law, Metric.cdf(SERVICE, 0.299999999)).value());
  }

  @Test
  void tellsAnInfiniteMomentFromOneBeyondADouble() {
    assertEquals(
        Status.INFINITE,
        solve(Distributions.paretoWithMean(3, 1), Metric.moment(SERVICE, 3)).status());
    // 100!·(1e-9)¹⁰⁰ = 9.33e157·1e-900.
    ExactValue tiny = solve(Distributions.exponentialWithMean(1e-9), Metric.moment(SERVICE, 100));
    assertEquals(Status.BEYOND_DOUBLE, tiny.status());
    assertTrue(tiny.note().orElseThrow().contains("9.33e-743"));
    assertEquals(
        Status.BEYOND_DOUBLE,
        solve(Distributions.gammaWithShape(1, 0.001), Metric.quantile(SERVICE, 0.1)).status());
  }
}
