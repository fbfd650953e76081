package org.sojourn.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.Fit;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.model.internal.syntax.DistributionSyntax;

class FittingTest {
  /** By the Dvoretzky–Kiefer–Wolfowitz bound, even the sample strays 2/√n only once in 1,500. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exponential(mean=3e-9)         | 2000  | 0
          gamma(mean=2, shape=2.5)       | 2000  | 0
          gamma(mean=2, shape=0.05)      | 1000  | 0
          lognormal(mean=1e9, cv=1.5)    | 50000 | 0
          weibull(shape=0.6, scale=2)    | 2000  | 0
          weibull(shape=40, scale=2)     | 1000  | 0
          pareto(shape=2.5, min=1)       | 2000  | 0
          uniform(min=1000, max=1000.5)  | 2000  | 0
          hyperexponential(mean=1, cv=3) | 2000  | 0
          normal(mean=10, sd=2)          | 2000  | 0
          normal(mean=1, sd=1)           | 2000  | 0
          triangular(min=1, mode=2, max=6) | 2000 | 0
          triangular(min=0, mode=30, max=30) | 2000 | 1
          exponential(mean=1.5)          | 20000 | 1
          lognormal(mean=3, cv=1)        | 20000 | 1
          weibull(shape=0.5, scale=300)  | 20000 | 1
          """)
  void recoversTheLawThatMadeTheData(String text, int count, double step) {
    Law truth = parse(text);
    double[] values = draw(truth, count, 1);
    Fit fit =
        fit(
            step == 0
                ? values
                : Arrays.stream(values).map(x -> step * Math.rint(x / step)).toArray());
    Distribution best = fit.candidates().get(0).distribution();
    assertEquals(family(truth), family(best), fit.candidates().toString());
    assertTrue(fit.best().isPresent(), fit.candidates().toString());
    assertEquals(best, parse(best.toString()));
    for (double p : new double[] {0.1, 0.5, 0.9}) {
      assertEquals(p, best.cumulativeProbability(truth.quantile(p)), 2 / Math.sqrt(count));
    }
  }

  /** At a true rate of 1%, more than 6 rejections in 100 has a chance of 0.0001. */
  @Test
  void rarelyRejectsTheRightFamily() {
    long rejections =
        IntStream.range(0, 100)
            .mapToObj(seed -> fit(draw(Distributions.lognormal(1, 0.8), 100, seed)))
            .filter(fit -> named(fit, "lognormal").quality() == Fit.Quality.REJECTED)
            .count();
    assertTrue(rejections <= 6, rejections + " rejections");
  }

  @Test
  void estimatesMatchTheirClosedForms() {
    double[] values = draw(Distributions.lognormal(1, 3), 20_000, 1);
    Fit fit = fit(values);
    double mean = Arrays.stream(values).average().orElseThrow();
    double logMean = Arrays.stream(values).map(Math::log).average().orElseThrow();
    assertEquals(mean, named(fit, "exponential").distribution().mean(), 1e-3);
    assertEquals(mean, named(fit, "gamma").distribution().mean(), 1e-3);
    assertEquals(Math.exp(logMean), named(fit, "lognormal").distribution().quantile(0.5), 1e-3);
    assertEquals(
        -values.length * (1 + Math.log(mean)), named(fit, "exponential").logLikelihood(), 0.01);
  }

  @Test
  void saysWhenNoneFits() {
    double[] twoHumps = draw(Distributions.gamma(1, 0.1), 400, 1);
    Arrays.setAll(twoHumps, i -> twoHumps[i] + 3 * (i % 2));
    Fit fit = fit(twoHumps);
    assertTrue(fit.best().isEmpty());
    assertEquals("None of the laws fits.", fit.conclusion());
  }

  /** Values with many ties are taken as rounded, and the ends then lie half a step further out. */
  @ParameterizedTest
  @CsvSource({
    "1 2 3 4 5 6 7 8 9 10, 1, 10",
    "0.1 0.2 0.30000000000000004, 0.1, 0.3",
    "0.7999999999999999 0.9 1.1, 0.8, 1.1",
    "0.1 0.1 0.1 0.1 0.2 0.2 0.2 0.2, 0.05, 0.25",
    "0.3 0.3 0.3 0.4 0.4 0.4 0.8 0.8 0.8, 0.25, 0.85",
    "1.00009 5 9.99901, 1, 10"
  })
  void roundsAnEndOutwardsOnlyIfItIsLong(String text, double min, double max) {
    double[] values = Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Fit.Candidate uniform = named(fit(values), "uniform");
    assertEquals(Distributions.uniform(min, max), uniform.distribution());
    assertTrue(Double.isFinite(uniform.logLikelihood()));
  }

  @Test
  void aConstantIsDeterministic() {
    assertEquals(Distributions.deterministic(2), fit(2, 2, 2).best().orElseThrow().distribution());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "1 2",
        "0 1",
        "0 0 0 0 5",
        "0 0.123456789123457",
        "1e-90 1 1e90",
        "1e-300 1e-299",
        "1 1.0000000001",
        "5 5 5 5 5 5 5 5 5 5 6"
      })
  void survivesOddSamples(String text) {
    Fit fit = fit(Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertFalse(fit.candidates().isEmpty());
    for (Fit.Candidate candidate : fit.candidates()) {
      assertTrue(candidate.pValue() >= 0 && candidate.pValue() <= 1, candidate.toString());
      assertFalse(Double.isNaN(candidate.bic()), candidate.toString());
    }
  }

  private static Fit.Candidate named(Fit fit, String family) {
    return fit.candidates().stream()
        .filter(c -> family(c.distribution()).equals(family))
        .findFirst()
        .orElseThrow();
  }

  private static String family(Distribution law) {
    return law.toString().replaceAll("\\(.*", "");
  }

  private static Law parse(String text) {
    return DistributionSyntax.parse(text, Map.of(), Path.of(""));
  }

  private static double[] draw(Distribution law, int count, long seed) {
    return DoubleStream.generate(law.variates(seed)).limit(count).toArray();
  }

  private static Fit fit(double... values) {
    return Fitting.of(Empirical.of(values), Optional.empty(), List.of());
  }
}
