package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ClaimVerdict.HOLDS;
import static org.sojourn.ClaimVerdict.REFUTED;
import static org.sojourn.internal.claim.Claims.assertVerdict;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.ClaimPoint;

/** Claims on what no plain run sees. */
class RareClaimsTest {
  @Test
  void exactValuesGetASecondOpinion(@TempDir Path folder) {
    for (String keys :
        List.of(
            "model: M/D/inf; load: 20; claim: mean(served) = exp(20)",
            "model: M/M/1; load: 0.5; claim: survival(wait, 40) = exp(-20)/2")) {
      String opinion = assertVerdict(HOLDS, folder, keys).secondOpinion().orElseThrow();
      assertTrue(opinion.contains(" ± "), opinion);
    }
  }

  /** The true value is exp(20)/21, which is 2.3e7. */
  @Test
  void simulationAloneDecidesAndSaysHowToRepeatIt(@TempDir Path folder) {
    String keys = "model: E2/D/inf; load: 10; method: simulation; claim: mean(served) <= ";
    assertVerdict(HOLDS, folder, keys + "4e7");
    ClaimPoint point = assertVerdict(REFUTED, folder, keys + "1e7").counterexample().orElseThrow();
    assertEquals(Math.exp(20) / 21, point.left(), 0.1 * point.left());
    assertTrue(point.command().orElseThrow().endsWith("--estimator rare"));
  }
}
