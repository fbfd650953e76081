package org.sojourn.core.internal.law;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Against mpmath at 80 digits; scripts/law-reference-values.py writes the file. */
class LawAccuracyTest {
  private static final double RELATIVE = 1e-13;

  @ParameterizedTest
  @CsvFileSource(resources = "/law-values.csv", delimiter = '|', numLinesToSkip = 1)
  void keepsThirteenDigitsInBothTails(
      String text, double x, double cdf, double survival, double stopLoss, double limitedMean) {
    Law law = LawText.parse(text);
    String at = text + " at " + x;
    assertAll(
        () -> assertEquals(cdf, law.cumulativeProbability(x), RELATIVE * cdf, "cdf of " + at),
        () -> assertEquals(survival, law.survivalProbability(x), RELATIVE * survival, at),
        () -> assertEquals(stopLoss, law.stopLoss(x), RELATIVE * stopLoss, "stop-loss of " + at),
        () -> assertEquals(limitedMean, law.limitedMean(x), RELATIVE * limitedMean, "min " + at));
  }

  @Test
  void riccatiIsLogisticAtHighLoad() {
    assertEquals(
        Math.PI * Math.PI / 3,
        LawText.parse("riccati(lambda=1, rho=500, beta=0)").variance(),
        1e-14);
  }

  @Test
  void riccatiKeepsATinyAtom() {
    Law law = LawText.parse("riccati(lambda=1, rho=100, beta=0)");
    assertEquals(Math.exp(-100), law.atoms().get(0).probability(), 1e-14 * Math.exp(-100));
  }
}
