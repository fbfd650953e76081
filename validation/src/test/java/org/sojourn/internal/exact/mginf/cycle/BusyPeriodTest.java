package org.sojourn.internal.exact.mginf.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.internal.exact.mginf.Cases.assertExact;
import static org.sojourn.internal.exact.mginf.Cases.queue;
import static org.sojourn.internal.exact.mginf.Cases.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ExactValue;
import org.sojourn.ExactValue.Status;
import org.sojourn.core.Distributions;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;

class BusyPeriodTest {
  private static final MathContext DIGITS = new MathContext(100);

  /**
   * The alternating series for M/D/∞ with service 1, with enough digits to outlast cancellation.
   */
  private static double deterministicCdf(double rho, double t) {
    BigDecimal rate = new BigDecimal(rho);
    BigDecimal growth = BigDecimal.ONE;
    for (int k = 200; k >= 1; k--) {
      growth = growth.multiply(rate).divide(BigDecimal.valueOf(k), DIGITS).add(BigDecimal.ONE);
    }
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal weight = BigDecimal.ONE.divide(growth, DIGITS);
    for (int j = 1; j <= t; j++) {
      BigDecimal count = BigDecimal.valueOf(j);
      BigDecimal x = rate.multiply(new BigDecimal(t).subtract(count));
      sum = sum.add(weight.multiply(x.pow(j - 1, DIGITS)).multiply(x.add(count)), DIGITS);
      weight = weight.negate().divide(growth.multiply(BigDecimal.valueOf(j + 1L)), DIGITS);
    }
    return sum.doubleValue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 6})
  void matchesTheSeriesForDeterministicServiceAtItsAtomAndKinks(double rho) {
    Theory theory = queue(rho, "deterministic(1)");
    for (double t : new double[] {0.999, 1, 1.0001, 1.5, 1.999, 2, 2.001, 3, 4.01, 9.5, 100}) {
      assertExact(deterministicCdf(rho, t), theory, "cdf(busy_period, " + t + ")");
    }
    ExactValue quantile = solve(theory, "quantile(busy_period, 0.9999995)");
    assertTrue(quantile.isFinite());
    if (rho < 2) {
      assertTrue(deterministicCdf(rho, quantile.value() - quantile.error()) < 0.9999995);
      assertTrue(deterministicCdf(rho, quantile.value() + quantile.error()) > 0.9999995);
    }
  }

  @Test
  void quantileWithinTheAtomIsTheAtom() {
    assertEquals(0.3, solve(queue(1, "deterministic(0.3)"), "quantile(busy_period, 0.5)").value());
  }

  @Test
  void timesThatDifferByRoundingAreEqual() {
    assertExact(Math.exp(-0.3), queue(1, "deterministic(0.1 + 0.2)"), "cdf(busy_period, 0.3)");
  }

  @Test
  void varianceKeepsItsDigitsAtAnyLoad() {
    // For deterministic service λ²Var B = e^(2ρ) − 2ρe^ρ − 1, which is ρ³(1 + ρ)/3 for small ρ.
    assertExact(1e-9 * (1 + 1e-9) / 3, queue(1e-9, "deterministic(1)"), "var(busy_period)");
    for (double rho : new double[] {1, 30, 300}) {
      double expected = (Math.expm1(2 * rho) - 2 * rho * Math.exp(rho)) / rho / rho;
      assertExact(expected, queue(rho, "deterministic(1)"), "var(busy_period)");
    }
  }

  @Test
  void transformKeepsItsDigitsWhenTiny() {
    // For deterministic service it is (s + λ)/(λ + s·e^(s + λ)).
    assertExact(
        250 / (50 + 200 * Math.exp(250)), queue(50, "deterministic(1)"), "lst(busy_period, 200)");
  }

  @Test
  void momentThatOnlyJustExistsIsFound() {
    // By 40-digit quadrature of 2e^ρ∫(exp(λL) − 1)/λ.
    assertExact(1510.226452268987, queue(1, "pareto(shape=2.01, min=1)"), "moment(busy_period, 2)");
  }

  @Test
  void singularAndHeavyLawsMatchHighPrecisionInversion() {
    // By de Hoog's method on the transform, in 30-digit arithmetic.
    assertExact(0.8468872999039, queue(2, "gamma(shape=0.05, mean=1)"), "cdf(busy_period, 0.5)");
    assertExact(0.9945226701093368, queue(8, "lognormal(mean=1, cv=3)"), "cdf(busy_period, 3000)");
  }

  @Test
  void saysWhatIsInfiniteOrBeyondADouble() {
    Theory heavy = queue(1, "pareto(shape=1.5, min=1)");
    assertExact(Math.expm1(3), heavy, "mean(busy_period)");
    for (String metric :
        new String[] {"var(busy_cycle)", "var(served)", "renewals_variance_rate"}) {
      assertEquals(Status.INFINITE, solve(heavy, metric).status());
    }
    Theory crowded = queue(800, "exponential(mean=1)");
    for (String metric :
        new String[] {"mean(busy_period)", "quantile(busy_cycle, 0.5)", "empty(100)"}) {
      assertEquals(Status.BEYOND_DOUBLE, solve(crowded, metric).status(), metric);
    }
    assertExact(800, crowded, "var(in_system)");
    assertEquals(
        Status.BEYOND_DOUBLE,
        solve(queue(1, "lognormal(mean=1, cv=2)"), "moment(busy_period, 100)").status());
  }

  @Test
  void zeroServiceMakesEmptyBusyPeriodsOfOneCustomer() {
    Theory theory = queue(2, "deterministic(0)");
    assertExact(0, theory, "var(busy_period)");
    assertExact(1, theory, "cdf(busy_period, 0)");
    assertExact(0.25, theory, "var(busy_cycle)");
    assertExact(1, theory, "pmf(served, 1)");
    assertExact(1, theory, "mean(peak)");
    assertExact(1, theory, "entries(1)");
    assertExact(7, theory, "renewals(3)");
    assertExact(2, theory, "renewals_variance_rate");
    assertExact(1, theory, "empty(3)");
    assertExact(1, theory, "pmf(in_system, 0)");
  }

  @Test
  void halfAMillionEvenlySpacedAtomsBehaveLikeTheUniformLaw() {
    int count = 500_000;
    double[] values = IntStream.range(0, count).mapToDouble(i -> 2 * (i + 0.5) / count).toArray();
    Theory atoms = Theory.of(Model.infiniteServer(2, Distributions.empirical(values)));
    Theory uniform = queue(2, "uniform(min=0, max=2)");
    for (String metric :
        new String[] {"var(busy_period)", "peakedness(busy_cycle)", "cdf(busy_period, 1.5)"}) {
      ExactValue found = solve(atoms, metric);
      // The stop-loss functions differ by at most 1/count², or 4e-12.
      double expected = solve(uniform, metric).value();
      assertEquals(expected, found.value(), found.error() + 1e-10 * expected, metric);
      assertTrue(found.note().isEmpty(), found::toString);
    }
  }
}
