package org.sojourn.core.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "2.0,2",
    "0.99,0.99",
    "1e-9,1e-9",
    "0.0001,0.0001",
    "1e8,100000000",
    "-2.5e9,-2.5e9",
    "-0.0,0",
    "0.30000000000000004,0.30000000000000004",
    "2e23,2e23",
    "Infinity,inf",
    "-Infinity,-inf"
  })
  void writesShortText(double value, String text) {
    assertEquals(text, Numbers.exact(value));
  }

  @Property(seed = "3")
  void exactTextParsesToTheSameDouble(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    Assume.that(Double.isFinite(value));
    assertEquals(value, Double.parseDouble(Numbers.exact(value)), 0);
  }

  @Test
  void roundsToSignificantDigits() {
    assertEquals("0.667", Numbers.rounded(2.0 / 3, 3));
    assertEquals("1", Numbers.rounded(0.99996, 4));
    assertEquals("NaN", Numbers.rounded(Double.NaN, 3));
  }
}
