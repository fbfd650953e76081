package org.sojourn.internal.exact.mginf.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.internal.exact.mginf.Cases.assertExact;
import static org.sojourn.internal.exact.mginf.Cases.queue;
import static org.sojourn.internal.exact.mginf.Cases.solve;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.Theory;

class NumberServedTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 2, 8, 20, 200})
  void isGeometricForDeterministicService(double rho) {
    Theory theory = queue(rho, "deterministic(1)");
    double last = Math.exp(-rho);
    double logGoOn = Math.log1p(-last);
    for (double n : new double[] {1, 7, 2_048, 2_049, Math.ceil(2 / last)}) {
      assertExact(-Math.expm1(n * logGoOn), theory, "cdf(served, " + n + ")");
      assertExact(last * Math.exp((n - 1) * logGoOn), theory, "pmf(served, " + n + ")");
    }
    assertExact(Math.ceil(Math.log(0.01) / logGoOn), theory, "quantile(served, 0.99)");
    assertExact((6 - 6 * last + last * last) / Math.pow(last, 3), theory, "moment(served, 3)");
    assertExact(last / (Math.expm1(0.3) + last), theory, "lst(served, 0.3)");
  }

  @Test
  void matchesTheBirthAndDeathChainForExponentialService() {
    double rho = 7;
    Theory theory = queue(rho, "exponential(mean=1)");
    // The chance of each number present just after the nth arrival of one busy period.
    double[] present = new double[60];
    present[1] = 1;
    double ended = 0;
    for (int n = 1; n <= 5_000; n++) {
      double[] next = new double[present.length];
      double falling = 0;
      for (int k = present.length - 2; k >= 1; k--) {
        falling += present[k];
        next[k + 1] = falling * rho / (rho + k);
        falling *= k / (rho + k);
      }
      present = next;
      ended += falling;
      if (n == 1 || n == 40 || n == 2_000 || n == 5_000) {
        assertExact(falling, theory, "pmf(served, " + n + ")");
        assertExact(ended, theory, "cdf(served, " + n + ")");
      }
    }
  }

  @Test
  void higherMomentsAgreeWithTheProbabilities() {
    Theory theory = queue(0.5, "uniform(min=0, max=2)");
    double sum = 0;
    for (int n = 1; n <= 64; n++) {
      sum += Math.pow(n, 4) * solve(theory, "pmf(served, " + n + ")").value();
    }
    assertEquals(sum, solve(theory, "moment(served, 4)").value(), 1e-6 * sum);
  }

  @Test
  void quantileAtATieIsTheLowerCountAndAdmitsTheDoubt() {
    ExactValue median = solve(queue(1, "exponential(mean=1)"), "quantile(served, 0.5)");
    assertEquals(1, median.value());
    assertEquals(1, median.error());
  }

  @Test
  void peakFollowsTheGamblersRuin() {
    Theory theory = queue(2, "exponential(mean=1)");
    // From 1 the walk falls with chance 1/3, and from 2 with chance 1/2.
    assertExact(1.0 / 3, theory, "pmf(peak, 1)");
    assertExact(0.5, theory, "cdf(peak, 2.5)");
    assertExact(3, theory, "quantile(peak, 0.6)");
    assertEquals(
        ExactValue.Status.UNKNOWN, solve(queue(2, "deterministic(1)"), "mean(peak)").status());
  }

  @Test
  void numberPresentIsPoissonAndEntriesFollowFromIt() {
    Theory theory = queue(3, "lognormal(mean=1, cv=2)");
    assertExact(4.5 * Math.exp(-3), theory, "pmf(in_system, 3)");
    assertExact(8.5 * Math.exp(-3), theory, "cdf(in_system, 2)");
    assertExact(57, theory, "moment(in_system, 3)");
    assertExact(8, theory, "quantile(in_system, 0.99)");
    assertExact(1, theory, "entries(0)");
    assertExact(9, theory, "entries(3)");
    assertExact(8.945474206284482e128, queue(300, "deterministic(1)"), "entries(300)");
  }
}
