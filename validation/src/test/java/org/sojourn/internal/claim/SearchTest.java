package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ClaimVerdict.HOLDS;
import static org.sojourn.ClaimVerdict.REFUTED;
import static org.sojourn.internal.claim.Claims.assertVerdict;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.ClaimPoint;
import org.sojourn.ClaimResult;

class SearchTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model: M/M/1; for: {load: 0.01..0.99}      | mean(in_system)   | load/(1 - load)
          model: M/D/1; for: {load: 0.1..0.9}        | mean(wait)        | load/(2*(1 - load))
          model: M/M/1/1; for: {load: 0.1..0.9}      | loss              | load/(1 + load)
          model: M/M/1; for: {load: [0.5], t: 0..3}  | cdf(sojourn, t)   | 1 - exp(-t/2)
          model: M/D/inf; for: {load: 1e-6..30}      | mean(busy_period) | (exp(load) - 1)/load
          model: M/D/inf; for: {load: 0.1..3}        | var(busy_period)  | (exp(2*load) - 2*load*exp(load) - 1)/load^2
          model: M/M/1; for: {load: [0.2, 0.7]}      | derivative(load, load, mean(served)) | 1/(1 - load)^2
          """)
  void aSlipOfOneInAThousandIsRefutedAndAnAttainedBoundIsNot(
      String keys, String metric, String formula, @TempDir Path folder) {
    String claim = keys + "; claim: " + metric;
    assertVerdict(HOLDS, folder, claim + " <= " + formula + " <= " + metric);
    assertVerdict(REFUTED, folder, claim + " = 1.001*(" + formula + ")");
  }

  @Test
  void aStrictInequalityIsRefutedWhenReversed(@TempDir Path folder) {
    String keys = "model: M/E2/1; for: {load: 0.1..0.9}; claim: mean(wait) ";
    ClaimResult holds = assertVerdict(HOLDS, folder, keys + "<= load/(1 - load)");
    assertEquals(0.25, holds.tightest().orElseThrow().margin(), 1e-9);
    ClaimPoint point =
        assertVerdict(REFUTED, folder, keys + ">= load/(1 - load)").counterexample().orElseThrow();
    assertEquals(Map.of("load", 0.5), point.parameters());
    assertEquals(0.75, point.left(), 1e-12);
    assertEquals(1, point.right(), 1e-12);
  }

  @Test
  void findsANarrowViolationInsideThreeRanges(@TempDir Path folder) {
    ClaimResult result =
        assertVerdict(
            REFUTED,
            folder,
            "for: {x: 0..10, y: 0..10, z: 0..10}; "
                + "claim: (x - 3.137)^2 + (y - 7.77)^2 + (z - 0.4321)^2 + 1 >= 1.00001");
    Map<String, Double> at = result.counterexample().orElseThrow().parameters();
    assertEquals(3.137, at.getOrDefault("x", 0.0), 0.004);
  }

  @Test
  void findsAViolationAwayFromWhereTheBoundIsAttained(@TempDir Path folder) {
    assertVerdict(REFUTED, folder, "for: {x: 0..10}; claim: 1 + x^2*((x - 6.543)^2 - 1e-7) >= 1");
  }

  @Test
  void triesEveryListedValue(@TempDir Path folder) {
    ClaimResult result =
        assertVerdict(
            REFUTED,
            folder,
            "for: {n: {integers: 1..1500}, y: [1, 2]}; claim: if(n*y == 2998, 2, 1) = 1");
    assertEquals(3000, result.points());
    assertEquals(1, result.failures());
  }

  @Test
  void leavesOutUnstableModelsAndPolesAtTheEnds(@TempDir Path folder) {
    ClaimResult result =
        assertVerdict(
            HOLDS, folder, "model: M/M/1; for: {load: 0..1}; claim: mean(served) = 1/(1 - load)");
    assertTrue(result.notes().get(0).startsWith("2 points left out"), result::toString);
    assertVerdict(HOLDS, folder, "for: {x: 0..1}; claim: 1/(1 - x) >= 1 + x");
  }

  @Test
  void aToleranceIsAbsolute(@TempDir Path folder) {
    assertVerdict(HOLDS, folder, "for: {x: 0..0.1}; tolerance: 2e-4; claim: sin(x) = x");
    assertVerdict(REFUTED, folder, "for: {x: 0..0.1}; tolerance: 1e-4; claim: sin(x) = x");
  }

  @Test
  void aTableIsComparedAtItsPrintedDigits(@TempDir Path folder) {
    String keys = "claim: 1/n; table: [{at: {n: 8}, printed: \"0.13\"}, {at: {n: 3}, printed: ";
    assertVerdict(HOLDS, folder, keys + "0.33}]");
    assertEquals(1, assertVerdict(REFUTED, folder, keys + "0.330}]").failures());
  }

  @Test
  void aSumThatDivergesSomewhereCanStillBeRefutedElsewhere(@TempDir Path folder) {
    assertVerdict(REFUTED, folder, "for: {x: [1, 1.5, 0.5]}; claim: sum(k, 0, inf, x^k) = 3");
  }

  @Test
  void aTailIntegratesToItsMean(@TempDir Path folder) {
    assertVerdict(
        HOLDS,
        folder,
        "model: M/D/inf; load: 1; claim: integral(t, 0, inf, survival(busy_period, t)) = e - 1");
  }

  @Test
  void anIntegralSeesANarrowLaw(@TempDir Path folder) {
    assertVerdict(
        HOLDS,
        folder,
        "model: M/G/1; load: 0.5; service: [uniform(min=a, max=a + 0.001), gamma(mean=a, cv=0.002)]; for: {a: [2.9, 77]}; claim: integral(t, 0, inf, t*density(service, t)) = mean(service)");
  }

  @Test
  void anInfiniteValueIsCompared(@TempDir Path folder) {
    String keys = "model: M/G/1; load: 0.5; service: pareto(shape=1.5, min=1); claim: ";
    assertVerdict(HOLDS, folder, keys + "mean(wait) = inf");
    assertVerdict(REFUTED, folder, keys + "mean(wait) <= 1e300");
  }
}
