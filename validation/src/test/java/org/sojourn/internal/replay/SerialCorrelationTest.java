package org.sojourn.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ArrivalPattern;
import org.sojourn.ArrivalPattern.Check;
import org.sojourn.core.Distribution;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Syntax;
import umontreal.ssj.probdist.NormalDist;

/** The check of independent gaps, on logs whose clock ticks coarsely. */
class SerialCorrelationTest {
  private static final int LOGS = 100;

  /** The standard error of a correlation of 20,000 independent values is 0.007. */
  @Test
  void independentGapsOfWholeTicksAreUncorrelated() {
    Check check = check("empirical(values=[1, 2, 3])", 0, 1, 20_000, 1);
    assertEquals(0, check.statistic(), 4 * 0.007);
    assertTrue(check.passed());
  }

  /** At the nominal 0.25%, more than 3 alarms in 100 has a chance of 0.0001. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          empirical(values=[1, 2, 3])    | 1
          empirical(values=[0, 0, 1, 1, 3]) | 1
          exponential(mean=1)            | 1
          exponential(mean=1)            | 15
          exponential(mean=1)            | 0.3333333333333333
          weibull(shape=2, mean=1)       | 1
          uniform(min=1.4, max=1.6)      | 1
          weibull(shape=0.5, mean=1)     | 2
          """)
  void keepsItsLevelOnIndependentGaps(String law, double tick) {
    long alarms = alarms(law, 0, tick);
    assertTrue(alarms <= 3, alarms + " alarms");
  }

  /** Among 1,000 gaps, a correlation of 0.3 is nine standard errors; an alarm takes three. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exponential(mean=1)         | 0.3  | 0
          exponential(mean=1)         | 0.3  | 0.5
          exponential(mean=1)         | -0.3 | 0.1
          weibull(shape=2, mean=1)    | -0.3 | 0.1
          empirical(values=[1, 2, 3]) | 0.3  | 1
          empirical(values=[1, 2, 3]) | -0.8 | 1
          empirical(values=[1, 3])    | -0.3 | 1
          """)
  void findsCorrelatedGaps(String law, double correlation, double tick) {
    long alarms = alarms(law, correlation, tick);
    assertTrue(alarms >= 90, alarms + " alarms");
  }

  /** Among 5,000 gaps, the correlation that is left after spreading is still plain. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.2, 0.2})
  void aCoarseClockDoesNotPassCorrelatedGapsAsPoisson(double correlation) {
    for (int seed = 0; seed < 10; seed++) {
      assertEquals(
          Optional.of(false), judge("exponential(mean=1)", correlation, 1, 5000, seed).poisson());
    }
  }

  @Test
  void theRoundingOfDoublesIsNoCorrelation() {
    assertEquals(0, check("deterministic(1/3)", 0, 0, 5000, 1).statistic());
  }

  private static long alarms(String law, double correlation, double tick) {
    return IntStream.range(0, LOGS)
        .filter(seed -> !check(law, correlation, tick, 1000, seed).passed())
        .count();
  }

  private static Check check(String law, double correlation, double tick, int count, long seed) {
    return judge(law, correlation, tick, count, seed).checks().get(1);
  }

  /** The gaps are the law's quantiles at a Gaussian autoregression with this correlation. */
  private static ArrivalPattern judge(
      String law, double correlation, double tick, int count, long seed) {
    Distribution gaps = Syntax.parseDistribution(law);
    SplittableRandom random = new SplittableRandom(seed);
    double[] times = new double[count];
    double time = 0;
    double normal = random.nextGaussian();
    for (int i = 0; i < count; i++) {
      normal =
          correlation * normal + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      time += gaps.quantile(NormalDist.cdf01(normal));
      times[i] = tick == 0 ? time : tick * Math.floor(time / tick);
    }
    return PoissonChecks.of(LoggedCustomers.of(times, new double[count]));
  }
}
