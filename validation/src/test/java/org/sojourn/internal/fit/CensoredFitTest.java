package org.sojourn.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.model.Syntax;

class CensoredFitTest {
  /** The weeks of remission under 6-mercaptopurine in Freireich and others (1963). */
  @Test
  void theProductLimitEstimateIsThatOfTheTextbooks() {
    CensoredSample sample =
        new CensoredSample(
            new double[] {6, 6, 6, 7, 10, 13, 16, 22, 23},
            new double[] {6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35});
    assertEquals(1, sample.survival(5.9));
    assertEquals(18.0 / 21, sample.survival(6), 1e-15);
    assertEquals(0.7529, sample.survival(10), 1e-4);
    assertEquals(0.4482, sample.survival(40), 1e-4);
    assertEquals(23, sample.inverseSurvival(0.5));
    assertEquals(359.0 / 9, CensoredFit.of(sample, Optional.empty()).law().mean(), 0.01);
  }

  /** About 1,000 values are complete, so a share has a standard error of at most 0.016. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "exponential(mean=200)",
        "weibull(shape=2, scale=120)",
        "lognormal(mean=300, cv=2)",
        "hyperexponential(probs=[0.1, 0.9], means=[3, 400])"
      })
  void findsALawThatIsMostlyHidden(String text) {
    Distribution law = Syntax.parseDistribution(text);
    CensoredFit fit = fit(law);
    assertTrue(fit.isParametric(), fit.toString());
    for (double t : new double[] {5, 20, 60, 120}) {
      assertEquals(
          law.survivalProbability(t), fit.law().survivalProbability(t), 0.04, fit.toString());
    }
  }

  @Test
  void aCutOffThatNoFamilyHasIsKept() {
    CensoredFit fit =
        fit(
            Syntax.parseDistribution(
                "mixture(probs=[0.5, 0.5], laws=[exponential(mean=40), deterministic(value=60)])"));
    assertFalse(fit.isParametric());
    assertEquals(0.5 + 0.5 * Math.exp(-59.0 / 40), fit.law().survivalProbability(59), 0.04);
    assertEquals(0.5 * Math.exp(-61.0 / 40), fit.law().survivalProbability(61), 0.04);
  }

  private static CensoredFit fit(Distribution law) {
    DoubleSupplier lengths = law.variates(1);
    DoubleSupplier limits = Distributions.exponentialWithMean(60).variates(2);
    DoubleStream.Builder complete = DoubleStream.builder();
    DoubleStream.Builder censored = DoubleStream.builder();
    for (int i = 0; i < 5000; i++) {
      double length = lengths.getAsDouble();
      double limit = limits.getAsDouble();
      (length < limit ? complete : censored).add(Math.rint(Math.min(length, limit)));
    }
    return CensoredFit.of(
        new CensoredSample(complete.build().toArray(), censored.build().toArray()),
        Optional.empty());
  }
}
