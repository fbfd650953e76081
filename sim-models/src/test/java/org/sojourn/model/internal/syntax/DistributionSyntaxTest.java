package org.sojourn.model.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.model.Syntax.parseDistribution;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.internal.law.Law;

class DistributionSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exponential(rate=(1-q)*4)                            | 0.5  | 0.25
          Exponential( Mean = .5 )                             | 0.5  | 0.25
          deterministic(1_000)                                 | 1000 | 0
          erlang(mean=2, k=4)                                  | 2    | 1
          lognormal(mean=2, sd=1)                              | 2    | 1
          hyperexponential(probs=[q, 1-q], means=[1, 3])       | 2    | 6
          phase_type(initial=[1,0], generator=[[-1,1],[0,-1]]) | 2    | 2
          """)
  void readsALawWithItsParameters(String text, double mean, double variance) {
    Law law = DistributionSyntax.parse(text, Map.of("q", 0.5), Path.of(""));
    assertEquals(mean, law.mean(), 1e-12);
    assertEquals(variance, law.variance(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exponential(2)                    | exponential(mean=2) or exponential(rate=2)
          2                                 | deterministic(2)
          exponential                       | in parentheses
          exponental(mean=1)                | did you mean 'exponential'?
          gama                              | did you mean 'gamma'?
          exponential(mean=NaN)             | NaN
          exponential(mean=0/0)             | no value
          exponential(mean=-1)              | mean
          exponential(mean=)                | expected a number
          exponential(mean=1,5)             | named parameters
          deterministic(1,5)                | deterministic
          exponential(mean=1                | ')'
          2*exponential(mean=1)             | one distribution
          pareto(shape=0.9, min=1)          | infinite
          """)
  void refusesWithTheMend(String text, String mend) {
    assertRefused(() -> parseDistribution(text), mend);
  }
}
