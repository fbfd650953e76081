package org.sojourn.cli.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.simulation.Interval;

class NumberCellsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6.37123    | 6.31123    | 6.43123    | 6.37     | [6.31, 6.44]
          2.00004    | 1.98504    | 2.01504    | 2.000    | [1.985, 2.016]
          22026.47   | 21611      | 22441      | 22000    | [21600, 22500]
          6.37123e-9 | 6.31123e-9 | 6.43123e-9 | 6.37e-9  | [6.31e-9, 6.44e-9]
          6.37123e9  | 6.31123e9  | 6.43123e9  | 6.37e9   | [6.31e9, 6.44e9]
          9.993e8    | 9.972e8    | 1.0014e9   | 9.993e8  | [9.972e8, 1.0014e9]
          0.3        | 0.3        | 0.3        | 0.3      | [0.3, 0.3]
          0          | 0          | 0          | 0        | [0, 0]
          0          | 0          | 3.71e-5    | 0        | [0, 3.8e-5]
          0.5        | 0.4        | 0.6        | 0.50     | [0.40, 0.60]
          12.345     | 10.111     | Infinity   | 12.3     | [10.1, inf]
          """)
  void anEstimateShowsTheDigitsOfItsInterval(
      double value, double low, double high, String estimate, String interval) {
    assertEquals(estimate, NumberCells.estimate(value, new Interval(low, high)).text());
    assertEquals(interval, NumberCells.interval(new Interval(low, high)).text());
  }

  @Property(seed = "1", tries = 300)
  void aPrintedIntervalHoldsTheTrueOneAndLittleMore(
      @ForAll @IntRange(min = 1, max = 99_999) int start,
      @ForAll @IntRange(min = 1, max = 99_999) int length,
      @ForAll @IntRange(min = -200, max = 200) int exponent) {
    double low = Double.parseDouble(start + "e" + exponent);
    double high = Double.parseDouble((start + length) + "e" + exponent);

    String[] ends = NumberCells.interval(new Interval(low, high)).text().split("[\\[,\\]]", -1);

    double shownLow = Double.parseDouble(ends[1]);
    double shownHigh = Double.parseDouble(ends[2]);
    assertTrue(shownLow <= low && high <= shownHigh);
    assertTrue(shownHigh - shownLow <= 4.0 / 3 * (high - low));
  }

  @Test
  void anExactValueShowsNoDigitThatItsErrorSpoils() {
    assertEquals("3.141592654", NumberCells.exact(Exact.finite(Math.PI, 1e-15, "m"), 10).text());
    assertEquals("3.142", NumberCells.exact(Exact.finite(Math.PI, 1e-4, "m"), 10).text());
    assertEquals("0", NumberCells.exact(Exact.finite(0, 0, "m"), 10).text());
    assertEquals("inf", NumberCells.exact(Exact.infinite("m", "why"), 10).text());
  }

  @Test
  void aBoundIsRoundedUp() {
    assertEquals("2e-9", NumberCells.bound(1.1e-9).text());
    assertEquals("1e-9", NumberCells.bound(1e-9).text());
  }

  @Test
  void countsAndDurationsReadEasily() {
    assertEquals("4,294,967,296", NumberCells.count(1L << 32).text());
    assertEquals("-100", NumberCells.count(-100).text());
    assertEquals("0.31 s", NumberCells.duration(0.3125).text());
    assertEquals("3 days", NumberCells.duration(259_200).text());
  }
}
