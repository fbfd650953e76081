package org.sojourn.core.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from mpmath at 40 digits. */
class PolylogarithmTest {
  @ParameterizedTest
  @CsvSource({
    "2, 1, 1.6449340668482264",
    "2, 0.999999, 1.6449192513305104",
    "2, 0.7, 0.8893776242860386",
    "3, 0.3, 0.3124001778928926",
    "2, -0.6, -0.5281071740446666",
    "3, -1, -0.9015426773696957",
    "2, -1.5, -1.1473806603755707",
    "5, -40, -26.466274459511183",
    "4, -1e+200, -1874182665.6101105",
    "30, -10000000000.0, -8933446939.795336",
    "7, 1e-09, 1.0000000000078126e-09",
    "-3, -0.5, 0.07407407407407407",
    "-20, -3, -37036394.847177565",
    "0, 0.25, 0.3333333333333333",
    "12, 0.9, 0.9001991674604474",
    "2, 0, 0",
    "1000000000, -7, -7"
  })
  void matchesReferenceValues(int n, double x, double expected) {
    assertEquals(expected, Polylogarithm.value(n, x), 4e-15 * Math.abs(expected));
  }

  @Test
  void reachesArgumentsBeyondADouble() {
    assertEquals(85334649.28058681, Polylogarithm.fermiDirac(3, 800), 1e-7);
  }

  @Test
  void hasAPoleAndACut() {
    assertEquals(Double.POSITIVE_INFINITY, Polylogarithm.value(1, 1));
    assertEquals(Double.POSITIVE_INFINITY, Polylogarithm.value(-2, 1));
    assertTrue(Double.isNaN(Polylogarithm.value(2, 1.5)));
  }
}
