package org.sojourn.model.internal.time;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.model.ArrivalRate;

class RateFunctionTest {
  /** The last is a peak that holds most of the arrivals in a millionth of the period. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "5 + 5*sin(2*pi*t/7); 7; 5",
        "t; 4; 2",
        "max(0, sin(pi*t)); 2; 0.3183098861837907",
        "floor(t); 3; 1",
        "sqrt(t); 9; 2",
        "t - t + 1; 1; 1",
        "t*(10 - t); 10; 16.666666666666668",
        "exp(-((t - 0.3)/1e-4)^2); 1; 1.772453850905516e-4",
        "1 + 1e7*(0.3 < t < 0.300001); 1; 11"
      })
  void theMeanIsThatOfCalculus(String expression, double period, double mean) {
    RateFunction rate = RateFunction.of(ArrivalRate.of(expression, period));

    assertEquals(mean, rate.mean(), 1e-8 * mean);
    assertEquals(
        3 * mean * period,
        rate.arrivals(period / 3, 10 * period / 3).value(),
        3e-8 * mean * period);
    double bound =
        rate.pieces().stream()
            .mapToDouble(piece -> piece.most() * (piece.to() - piece.from()))
            .sum();
    assertTrue(
        bound >= mean * period * (1 - 1e-9) && bound < 1.25 * mean * period,
        "thinning would waste " + bound);
  }

  @Test
  void jumpsAndKinksAreFound() {
    RateFunction rate = RateFunction.of(ArrivalRate.of("abs(t - 1.3) + (t > 2.1)", 3));

    assertArrayEquals(new double[] {0, 1.3, 2.1}, rate.breakpoints(), 1e-13);
  }

  @Test
  void aStepBeginsAtItsDecimalEdgeInEveryPeriod() {
    ArrivalRate rate = ArrivalRate.steps(new double[] {1, 2, 3}, new double[] {0.1, 0.2, 0.4});

    assertEquals(0.7, rate.period());
    assertEquals(
        List.of(1.0, 2.0, 3.0, 1.0, 3.0, 1.0),
        Stream.of(0.0, 0.1, 0.3, 0.7, 1.7, 2.1).map(rate::at).toList());
  }
}
