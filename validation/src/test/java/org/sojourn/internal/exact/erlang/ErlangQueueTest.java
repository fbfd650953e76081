package org.sojourn.internal.exact.erlang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.Queues.assertAgree;
import static org.sojourn.internal.exact.Queues.assertHolds;
import static org.sojourn.internal.exact.Queues.assertOverlap;
import static org.sojourn.internal.exact.Queues.finite;
import static org.sojourn.internal.exact.Queues.metric;
import static org.sojourn.internal.exact.Queues.theory;
import static org.sojourn.internal.exact.Queues.value;

import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.birthdeath.BirthDeath;
import org.sojourn.internal.exact.birthdeath.MarkovQueue;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Node;

class ErlangQueueTest {
  /** From the roots of the polynomial, in mpmath at 50 digits. */
  @ParameterizedTest
  @CsvSource({
    "E2/E3/1, 0.999, mean(served), 688.390331652375343",
    "E2/E3/1, 0.999, var(served), 572726188.507265077",
    "E2/E3/1, 0.999, mean(wait), 416.11327933281284",
    "E2/E3/1, 0.999, 'lst(busy_period, 0.01)', 0.897773864676602477",
    "E2/E3/1, 0.999, 'lst(busy_period, 1000)', 2.67578178633520379e-8",
    "E5/E2/1, 0.5, mean(served), 1.29876198469137653",
    "E5/E2/1, 0.5, var(served), 0.754791499227123902",
    "E5/E2/1, 0.5, mean(wait), 0.192397153456906234",
    "E5/E2/1, 0.5, 'lst(busy_period, 0.01)', 0.987208373167758107",
    "E5/E2/1, 0.5, 'lst(busy_period, 1000)', 3.98404787231695595e-6",
    "E3/E4/1, 0.001, mean(served), 1.00000000840435712",
    "E3/E4/1, 0.001, var(served), 8.40435741819347369e-9",
    "E3/E4/1, 0.001, mean(wait), 3.67814711029110296e-9",
    "E3/E4/1, 0.001, 'lst(busy_period, 0.01)', 0.990062188779664575",
    "E3/E4/1, 0.001, 'lst(busy_period, 1000)', 2.51944634599167381e-10",
  })
  void errorBoundsHold(String form, double load, String metric, double expected) {
    assertHolds(expected, theory(form, load), metric);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0.5", "2, 1, 0.6", "2, 3, 0.6", "3, 2, 0.8", "10, 10, 0.8", "40, 3, 0.7"})
  void seriesAndRootsAgree(int l, int k, double load) {
    ErlangWalk walk = ErlangWalk.of(l, 1 / load, k, 1);
    LadderSums series = new MorimuraSeries(walk);
    LadderSums roots = new WienerHopfRoots(walk);
    for (CycleSum variable : CycleSum.values()) {
      PowerSeries bySeries = series.exponent(variable, 3);
      PowerSeries byRoots = roots.exponent(variable, 3);
      for (int n = 0; n <= 3; n++) {
        assertOverlap(bySeries.at(n), byRoots.at(n), 1e-10, variable + " " + n);
      }
    }
    for (int m = 1; m <= 3; m++) {
      assertOverlap(series.waitCumulant(m), roots.waitCumulant(m), 1e-10, "wait " + m);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 3, 0.999", "3, 2, 0.95"})
  void invertedRootsContinueTheTabulatedSeries(int l, int k, double load) {
    MorimuraSeries series = new MorimuraSeries(ErlangWalk.of(l, 1 / load, k, 1));
    Theory theory = theory("E" + l + "/E" + k + "/1", load);
    assertOverlap(series.survival(600).complement(), ball(theory, "cdf(served, 600)"), 1e-9, "");
    assertOverlap(
        series.survival(599).minus(series.survival(600)),
        ball(theory, "pmf(served, 600)"),
        1e-4,
        "");
  }

  @ParameterizedTest
  @CsvSource({"2, 3, 0.8, 4", "3, 1, 0.999, 60", "1, 100, 0.7, 2.2", "60, 50, 0.95, 9.5"})
  void busyPeriodAndCycleMatchACountOfPhases(int l, int k, double load, double t) {
    // Merged, the phases of gaps and of services are one Poisson process.
    double rate = l * load + k;
    double gapPhase = l * load / rate;
    int steps = (int) (rate * t + 12 * Math.sqrt(rate * t) + 40);
    double[] busy = new double[steps + 2];
    double[] idle = new double[l + 1];
    busy[0] = 1;
    double busyEnded = 0;
    double cycleEnded = 0;
    double busyCdf = 0;
    double cycleCdf = 0;
    for (int step = 1; step <= steps; step++) {
      cycleEnded += gapPhase * idle[1];
      for (int left = 1; left <= l; left++) {
        idle[left] = (1 - gapPhase) * idle[left] + (left < l ? gapPhase * idle[left + 1] : 0);
      }
      for (int j = step; j >= 0; j--) {
        busy[j] = (1 - gapPhase) * busy[j] + (j > 0 ? gapPhase * busy[j - 1] : 0);
        if (step - j == k * (j / l + 1)) {
          busyEnded += busy[j];
          idle[l - j % l] += busy[j];
          busy[j] = 0;
        }
      }
      double poisson = Math.exp(step * Math.log(rate * t) - rate * t - Gamma.logGamma(step + 1));
      busyCdf += poisson * busyEnded;
      cycleCdf += poisson * cycleEnded;
    }
    Theory theory = theory("E" + l + "/E" + k + "/1", load);
    assertEquals(busyCdf, value(theory, "cdf(busy_period, " + t + ")"), 1e-11);
    assertEquals(cycleCdf, value(theory, "cdf(busy_cycle, " + t + ")"), 1e-11);
  }

  @ParameterizedTest
  @CsvSource({"0.001", "0.3", "0.9", "0.999"})
  void withOnePhaseItIsTheBirthDeathProcess(double load) {
    assertAgree(
        new ErlangQueue(ErlangWalk.of(1, 1 / load, 1, 1)),
        new MarkovQueue(new BirthDeath(Ball.rounded(load), Ball.ONE, 1, Node.INFINITE), true),
        "moment(served, 30)",
        "var(served)",
        "pmf(served, 7)",
        "cdf(served, 5000)",
        "quantile(served, 0.9999)",
        "lst(served, 0.1)",
        "lst(served, 40)",
        "moment(busy_period, 20)",
        "quantile(busy_period, 0.99)",
        "var(busy_cycle)",
        "lst(busy_cycle, 1e7)",
        "cdf(busy_cycle, 3)",
        "moment(idle_period, 3)",
        "quantile(idle_period, 0.5)",
        "moment(wait, 4)",
        "cdf(wait, 0)",
        "cdf(wait, 2)",
        "quantile(sojourn, 0.9)",
        "renewals(7)",
        "renewals_variance_rate",
        "empty(2)");
  }

  @Test
  void aWaitTooSmallForADoubleIsSaidToBe() {
    Theory theory = theory("E100/E100/1", 1e-6);
    assertEquals(ExactValue.Status.BEYOND_DOUBLE, theory.solve(metric("mean(wait)")).status());
    assertHolds(1, theory, "mean(served)");
    assertHolds(0.01, theory, "var(busy_period)");
  }

  private static Ball ball(Theory theory, String metric) {
    ExactValue value = finite(theory, metric);
    return Ball.of(value.value(), value.error());
  }
}
