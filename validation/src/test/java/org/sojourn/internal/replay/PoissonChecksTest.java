package org.sojourn.internal.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ArrivalPattern;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.internal.log.LoggedCustomers;

class PoissonChecksTest {
  private static final Distribution POISSON = Distributions.exponentialWithMean(1);

  /** At a true rate of 1%, more than 12 alarms in 400 has a chance of 0.0002. */
  @ParameterizedTest
  @CsvSource({"40, 0", "500, 0", "500, 1", "500, 5"})
  void rarelyRaisesAFalseAlarmEvenOnRoundedTimes(int count, double step) {
    long alarms =
        IntStream.range(0, 400)
            .mapToObj(
                seed ->
                    judge(POISSON, count, seed, t -> step == 0 ? t : step * Math.floor(t / step)))
            .filter(pattern -> !pattern.poisson().orElseThrow())
            .count();
    assertTrue(alarms <= 12, alarms + " alarms");
  }

  @Test
  void findsBursts() {
    ArrivalPattern pattern = judge(Distributions.hyperexponential(1, 5), 2000, 1, t -> t);
    assertTrue(
        pattern.conclusion().contains("far from Poisson: they come in bursts"),
        pattern.conclusion());
  }

  @Test
  void findsATimetable() {
    ArrivalPattern pattern = judge(Distributions.deterministic(10), 200, 1, t -> t);
    assertTrue(
        pattern.conclusion().contains("far from Poisson: they are too regular"),
        pattern.conclusion());
    assertEquals(Optional.of(true), pattern.stationary());
  }

  @Test
  void findsATrend() {
    assertEquals(Optional.of(false), judge(POISSON, 2000, 1, t -> t + t * t / 4000).stationary());
  }

  @Test
  void findsADailyCycleThatLongStretchesAverageOut() {
    assertEquals(
        Optional.of(false),
        judge(POISSON, 60_000, 1, t -> t + 30 * Math.sin(t / 100)).stationary());
  }

  @Test
  void toleratesWhatIsSignificantButSlight() {
    ArrivalPattern pattern = judge(Distributions.gammaWithShape(1, 1.03), 200_000, 1, t -> t);
    assertTrue(pattern.checks().get(0).pValue() < 1e-3);
    assertEquals(Optional.of(true), pattern.poisson());
  }

  private static ArrivalPattern judge(
      Distribution gaps, int count, long seed, DoubleUnaryOperator clock) {
    double[] times = DoubleStream.generate(gaps.variates(seed)).limit(count).toArray();
    for (int i = 1; i < count; i++) {
      times[i] += times[i - 1];
    }
    double[] recorded = Arrays.stream(times).map(clock).toArray();
    return PoissonChecks.of(LoggedCustomers.of(recorded, new double[count]));
  }
}
