package org.sojourn.core.internal.law.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.LawText;
import org.sojourn.core.internal.text.ReadingWarnings;

class CatalogueTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exponential(rate=4)                                     | 0.25 | 0.0625
          Exponential(Mean=4)                                     | 4    | 16
          deterministic(3)                                        | 3    | 0
          erlang(mean=2, k=4)                                     | 2    | 1
          gamma(mean=2, cv=0.5)                                   | 2    | 1
          gamma(shape=2, scale=3)                                 | 6    | 18
          gamma(mean=16.1, sd=6.2)                                | 16.1 | 38.44
          gamma(shape=2, rate=4)                                  | 0.5  | 0.125
          lognormal(median=1, sigma=1)                            | 1.6487212707001282 | 4.670774270471604
          lognormal(median=4, cv=0.75)                            | 5    | 14.0625
          lognormal(median=4, sd=3.75)                            | 5    | 14.0625
          lognormal(median=4, mean=5)                             | 5    | 14.0625
          lognormal(median=1, sd=1e-9)                            | 1    | 1e-18
          uniform(min=1, max=7)                                   | 4    | 3
          uniform(min=2, max=2)                                   | 2    | 0
          lognormal(mean=2, sd=1)                                 | 2    | 1
          lognormal(mean=2, cv=1.5)                               | 2    | 9
          lognormal(mu=0, sigma=1)                                | 1.6487212707001282 | 4.670774270471604
          weibull(shape=0.5, scale=1)                             | 2    | 20
          weibull(shape=0.5, mean=2)                              | 2    | 20
          pareto(shape=3, min=2)                                  | 3    | 3
          pareto(shape=3, mean=3)                                 | 3    | 3
          hyperexponential(mean=2, cv=3)                          | 2    | 36
          hyperexponential(probs=[0.9, 0.1], means=[0.5, 5.5])    | 1    | 5.5
          phase_type(initial=[1, 0], generator=[[-1, 1], [0, -2]])| 1.5  | 1.25
          riccati(lambda=2, rho=3, beta=-2)                       | 0    | 0
          normal(mean=0, sd=1)                                    | 0.7978845608028654 | 0.3633802276324187
          normal(mean=100, sd=3)                                  | 100  | 9
          triangular(min=1, mode=2, max=6)                        | 3    | 1.1666666666666667
          triangular(min=2, mode=2, max=2)                        | 2    | 0
          discrete(values=[1, 2, 5], probs=[0.45, 0.35, 0.2])     | 2.15 | 2.2275
          mixture(probs=[0.5, 0.5], laws=[deterministic(1), exponential(mean=3)]) | 2 | 5.5
          empirical(values=[1, 2, 6])                             | 3    | 4.666666666666667
          """)
  void readsEverySpelling(String text, double mean, double variance) {
    Law law = LawText.parse(text);
    assertEquals(mean, law.mean(), 1e-14 * mean);
    assertEquals(variance, law.variance(), 1e-14 * variance);
    assertEquals(law, LawText.parse(law.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          exponential(2)                           | exponential(mean=2) or exponential(rate=2)
          uniform(0, 2)                            | uniform(min=0, max=2)
          exponentail(mean=1)                      | did you mean 'exponential'?
          gamma(mean=1, shap=2)                    | did you mean 'shape'?
          gamma(median=1, cv=2)                    | 'median' (choose from mean,
          weibull(shape=1, rate=2)                 | 'rate' (choose from shape,
          hyperexponential(mean=1, sd=2)           | 'sd' (choose from probs,
          lognormal(median=2, mean=2)              | above the median
          lognormal(median=0, sigma=2)             | median must be a positive
          gamma(mean=1, mean=2)                    | mean is given twice
          gamma(mean=1)                            | missing cv, or shape
          gamma(mean=1, cv=1, shape=1)             | does not take mean and cv and shape together
          gamma(mean=1, cv=0)                      | deterministic
          gamma(mean="", cv=1)                     | mean must be a number
          exponential(mean=-1)                     | not -1
          deterministic(-1)                        | 0 or more
          erlang(k=2.5, mean=1)                    | whole number
          uniform(min=2, max=1)                    | at least min
          pareto(shape=0.9, min=1)                 | infinite mean
          pareto(shape=1, mean=1)                  | infinite mean
          lognormal(mu=1, sigma=100)               | outside the range of a double
          hyperexponential(mean=1, cv=0.5)         | use gamma
          hyperexponential(probs=[1], means=[1, 2])| one of each
          hyperexponential(probs=[0.5, 0.6], means=[1, 2]) | sum of probs must be 1
          phase_type(initial=[1, 0], generator=[[-1, 1], [1, -1]]) | mean infinite
          phase_type(initial=[1, 0], generator=[[-1, 2], [0, -1]]) | sum of generator row 1
          phase_type(initial=[1, 0], generator=[[-1]])     | 2 by 2
          phase_type(initial=[1], generator=[-1])  | a list of rows
          riccati(lambda=1, rho=1, beta=0.6)       | from -1 to 0.58197670686
          riccati(lambda=1, rho=1, beta=0, p=1)    | below 1
          normal(mean=-1, sd=1)                    | 0 or more
          normal(mean=1, sd=0)                     | deterministic
          triangular(min=1, mode=4, max=3)         | mode must be from min to max
          discrete(values=[1, 2], probs=[1])       | one of each
          discrete(values=[], probs=[])            | one of each
          discrete(values=[1, -2], probs=[1, 0])   | not -2
          discrete(values=[1, 2], probs=[0.5, 0.4])| sum of probs must be 1
          mixture(probs=[0.5, 0.5], laws=[1, 2])   | a list of distributions
          mixture(probs=[1], laws=deterministic(1))| a list of distributions
          empirical(values=[])                     | no values
          empirical(values=[1, -2])                | not -2
          """)
  void refusesWithAdvice(String text, String advice) {
    String message = assertThrows(InputException.class, () -> LawText.parse(text)).getMessage();
    assertTrue(message.contains(advice), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exponential mean",
        "exponential rate",
        "deterministic x",
        "erlang k mean",
        "gamma mean cv",
        "gamma mean shape",
        "gamma shape scale",
        "uniform min max",
        "lognormal mean cv",
        "lognormal mean sd",
        "lognormal mu sigma",
        "weibull shape scale",
        "weibull shape mean",
        "pareto shape min",
        "pareto shape mean",
        "hyperexponential mean cv",
        "riccati lambda rho beta p",
        "gamma mean sd",
        "gamma shape rate",
        "lognormal median sigma",
        "lognormal median cv",
        "lognormal median sd",
        "lognormal median mean",
        "normal mean sd",
        "triangular min mode max"
      })
  void refusesANonFiniteValueInEveryPlace(String form) {
    List<String> words = List.of(form.split(" "));
    List<String> names = words.subList(1, words.size());
    for (String spoilt : names) {
      for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
        List<WrittenArgument> arguments =
            names.stream()
                .map(
                    n ->
                        new WrittenArgument(
                            n, n.equals(spoilt) ? bad : n.matches("beta|p") ? 0.0 : 2.0))
                .toList();
        InputException fault =
            assertThrows(
                InputException.class, () -> Catalogue.create(words.get(0), arguments, Path.of("")));
        assertTrue(fault.getMessage().matches(".*not (NaN|inf)"), fault.getMessage());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gamma(mean=1, cv=0.1)                                    | 100
          gamma(mean=1, cv=2)                                      | 0
          weibull(shape=1, scale=2)                                | 1
          hyperexponential(mean=3, cv=1)                           | 1
          phase_type(initial=[0, 1], generator=[[-3, 0], [3, -3]]) | 2
          phase_type(initial=[0.3, 0.7], generator=[[-3, 2], [1, -2]]) | 1
          phase_type(initial=[1, 0], generator=[[-3, 3], [0, -3.01]]) | 0
          mixture(probs=[0.5, 0.5], laws=[exponential(mean=2), erlang(k=1, mean=2)]) | 1
          mixture(probs=[0.5, 0.5], laws=[exponential(mean=2), exponential(mean=3)]) | 0
          phase_type(initial=[0.5], generator=[[-3]])              | 0
          """)
  void knowsAnErlangLawHoweverItIsSpelt(String text, int phases) {
    assertEquals(phases, LawText.parse(text).erlangPhases());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discrete(values=[1, 2, 3]",
        "mixture(laws=[deterministic(1), deterministic(2), deterministic(3)]"
      })
  void probabilitiesThatSumToALevelReachIt(String start) {
    assertEquals(2, LawText.parse(start + ", probs=[0.1, 0.7, 0.2])").quantile(0.8));
    assertEquals(2, LawText.parse(start + ", probs=[0.1, 0.8999, 0.0001])").quantile(0.9999));
  }

  /** The cut raises the mean by 0.15% at three standard deviations, and by 0.07% at 3.2. */
  @Test
  void saysWhenCuttingANormalLawMovesItsMean() {
    List<String> notes = new ArrayList<>();
    ReadingWarnings.sendTo(
        notes::add,
        () -> List.of(LawText.parse("normal(mean=3.2, sd=1)"), Distributions.normal(3, 1)));
    assertEquals(
        List.of(
            "normal(mean=3, sd=1) is cut off at 0, which makes its mean 3.0044 and its standard deviation 0.99331."),
        notes);
  }

  @Test
  void keepsTheUsersNumbers() {
    assertEquals("exponential(rate=3)", Distributions.exponentialWithRate(3).toString());
    assertEquals(Distributions.exponentialWithMean(0.5), Distributions.exponentialWithRate(2));
    assertEquals("gamma(mean=1, cv=1.5)", Distributions.gamma(1, 1.5).toString());
  }

  @Property(seed = "1", tries = 100)
  void changingTheUnitOnlyRescales(
      @ForAll @DoubleRange(min = 1.01, max = 6) @Scale(6) double form,
      @ForAll @DoubleRange(min = 0.01, max = 5) @Scale(6) double x,
      @ForAll @IntRange(min = -12, max = 12) int exponent) {
    double unit = Math.pow(10, exponent);
    List<Distribution> plain = family(1, form);
    List<Distribution> scaled = family(unit, form);
    for (int i = 0; i < plain.size(); i++) {
      Law law = Law.of(scaled.get(i));
      double expected = Law.of(plain.get(i)).stopLoss(x);
      assertEquals(expected, law.stopLoss(x * unit) / unit, 1e-11 * expected + 1e-300);
      assertEquals(law, LawText.parse(law.toString()));
    }
  }

  private static List<Distribution> family(double mean, double form) {
    return List.of(
        Distributions.exponentialWithRate(1 / mean),
        Distributions.gamma(mean, form),
        Distributions.gammaWithShape(mean, form),
        Distributions.lognormal(mean, form),
        Distributions.weibullWithMean(form, mean),
        Distributions.paretoWithMean(form, mean),
        Distributions.hyperexponential(mean, form),
        Distributions.phaseType(
            new double[] {1, 0}, new double[][] {{-form / mean, 1 / mean}, {0, -1 / mean}}),
        Distributions.riccati(form / mean, form, 0, 0));
  }
}
