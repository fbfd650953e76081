package org.sojourn.core.internal.law.derived;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.LawText;
import org.sojourn.core.internal.random.Streams;

class DerivedLawsTest {
  private static final int DRAWS = 20_000;

  /** A law, its cumulant in closed form, and a θ at which that is still finite. */
  private record Known(String law, DoubleUnaryOperator cumulant, double theta) {}

  private static final List<Known> KNOWN =
      List.of(
          new Known("deterministic(3)", t -> 3 * t, 5),
          new Known("gamma(shape=0.3, scale=2)", t -> -0.3 * Math.log1p(-2 * t), 0.45),
          new Known("uniform(min=5, max=7)", t -> 6 * t + Math.log(Math.sinh(t) / t), 40),
          new Known("triangular(min=0, mode=1, max=2)", t -> 2 * Math.log(Math.expm1(t) / t), 10),
          new Known("normal(mean=50, sd=2)", t -> 50 * t + 2 * t * t, 1),
          new Known(
              "hyperexponential(probs=[0.999, 0.001], means=[1, 10])",
              t -> Math.log(0.999 / (1 - t) + 0.001 / (1 - 10 * t)),
              0.09),
          new Known(
              "hyperexponential(probs=[0.9999, 0.0001], means=[1, 0.001])",
              t -> Math.log(0.9999 / (1 - t) + 0.0001 / (1 - 0.001 * t)),
              0.5),
          new Known(
              "discrete(values=[0, 1, 40], probs=[0.5, 0.499999, 0.000001])",
              t -> Math.log(0.5 + 0.499999 * Math.exp(t) + 0.000001 * Math.exp(40 * t)),
              0.35),
          new Known(
              "mixture(probs=[0.3, 0.7], laws=[deterministic(2), gamma(shape=0.5, scale=1)])",
              t -> Math.log(0.3 * Math.exp(2 * t) + 0.7 / Math.sqrt(1 - t)),
              0.8));

  @Test
  void cumulantsMatchClosedFormsAndTiltedDrawsTheirDerivatives() {
    for (Known known : KNOWN) {
      ExponentialFamily family = ExponentialFamily.of(LawText.parse(known.law()));
      DoubleUnaryOperator exact = known.cumulant();
      for (double theta : new double[] {-known.theta(), known.theta() / 100, known.theta()}) {
        String label = known.law() + " at " + theta;
        double value = exact.applyAsDouble(theta);
        assertEquals(value, family.cumulant(theta), 1e-7 * Math.abs(value), label);
        double step = 1e-4 * known.theta();
        double above = exact.applyAsDouble(theta + step);
        double below = exact.applyAsDouble(theta - step);
        double variance = Math.abs(above - 2 * value + below) / (step * step);
        double[] draws = new double[DRAWS];
        family.member(theta).sampler(Streams.generator(1, 0, 0)).fill(draws, DRAWS);
        assertEquals(
            (above - below) / (2 * step),
            Arrays.stream(draws).sum() / DRAWS,
            4 * Math.sqrt(variance / DRAWS) + 1e-9,
            label);
      }
    }
  }

  @Test
  void theTableInvertsConditionalTailsFarOut() {
    for (String text :
        List.of(
            "erlang(k=3, mean=1)",
            "weibull(shape=3, mean=1)",
            "lognormal(mean=1e-9, cv=2)",
            "pareto(shape=1.5, min=1)")) {
      Law law = LawText.parse(text);
      HazardTable table = new HazardTable(law);
      double age = law.quantile(0.1);
      for (double fall = 0.25; fall < 300; fall *= 2) {
        double end = table.beyond(age, fall);
        double hazard = -Math.log(law.survivalProbability(end));
        assertEquals(fall, hazard + Math.log(law.survivalProbability(age)), 1e-6 * hazard, text);
        assertEquals(hazard, -Math.log(table.atLeast(end)), 1e-6 * hazard, text);
        age = end;
      }
    }
  }

  @Test
  void atomsAreKeptExactly() {
    HazardTable table =
        new HazardTable(LawText.parse("discrete(values=[0, 0.1, 0.3], probs=[0.5, 0.25, 0.25])"));
    assertEquals(1, table.atLeast(0));
    assertEquals(0.5, table.atLeast(0.1), 1e-15);
    assertEquals(0.25, table.atLeast(0.3), 1e-15);
    assertEquals(0, table.atLeast(0.31));
    assertEquals(0.1, table.beyond(0.05, 0.99 * Math.log(2)));
    assertEquals(0.3, table.beyond(0.05, 1.01 * Math.log(2)));
  }

  @Test
  void tailsWithoutAnExponentialMomentAreHeavy() {
    for (String heavy :
        List.of(
            "pareto(shape=50, mean=1)",
            "lognormal(mean=1, cv=0.1)",
            "weibull(shape=0.98, mean=1)",
            "mixture(probs=[0.999999, 0.000001], laws=[deterministic(1), lognormal(mean=1, cv=1)])")) {
      assertTrue(HazardTable.isHeavyTailed(LawText.parse(heavy)), heavy);
    }
    for (String light :
        List.of(
            "gamma(mean=1, cv=100)",
            "weibull(shape=1, mean=1e-200)",
            "riccati(lambda=1, rho=2, beta=0, p=0)")) {
      assertFalse(HazardTable.isHeavyTailed(LawText.parse(light)), light);
    }
    KNOWN.forEach(it -> assertFalse(HazardTable.isHeavyTailed(LawText.parse(it.law())), it.law()));
  }
}
