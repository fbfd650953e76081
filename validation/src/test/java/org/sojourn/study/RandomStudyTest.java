package org.sojourn.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.ClaimResult;
import org.sojourn.ClaimVerdict;

/** Small slices of the studies over random models. */
class RandomStudyTest {
  /** The chance with which each check below may fail on sound intervals. */
  private static final double LEVEL = 1e-3;

  @Test
  void intervalsWithoutAWarningHoldOnRandomModels() {
    assertHolds(new RandomStudy(RandomModel::draw, 1, 500_000, 1_000_000, 20).run(32, trial -> {}));
  }

  @Test
  void theyHoldOnRandomModelsWithFeatures() {
    assertHolds(
        new RandomStudy(RandomFeaturedModels::draw, 1, 200_000, 150_000, 5).run(10, trial -> {}));
  }

  private static void assertHolds(List<RandomStudy.Trial> trials) {
    RandomStudyTables study = new RandomStudyTables(trials);
    List<RandomStudy.Score> scores = study.scores();
    int intervals = RandomStudyTables.sum(scores, it -> it.unwarned);
    int held = RandomStudyTables.sum(scores, it -> it.unwarnedHeld);
    assertTrue(intervals >= RandomStudyTables.sum(scores, it -> it.runs) / 3, "too many warned");
    // The three metrics of a run may miss together, which at worst triples the variance.
    assertTrue(
        held >= 0.95 * intervals - 3 * Math.sqrt(3 * 0.95 * 0.05 * intervals),
        held + " of " + intervals);
    RandomStudy.Score worst = study.worstFirst().get(0);
    assertTrue(worst.chanceAt(0.9) > LEVEL / scores.size(), worst.label);
    double fewer =
        new BinomialDistribution(study.runs(), 1e-3).cumulativeProbability(study.alarms() - 1);
    assertTrue(1 - fewer > LEVEL, study.alarms() + " false alarms");
  }

  @Test
  void checkRefutesNoTheoremOnRandomLaws(@TempDir Path folder) throws IOException {
    RandomLaws laws = new RandomLaws(new SplittableRandom(1));
    for (TheoremStudy.Theorem theorem : TheoremStudy.THEOREMS.subList(0, 2)) {
      ClaimResult result = TheoremStudy.check(theorem, laws, folder.resolve("claim.yaml"));
      assertNotEquals(ClaimVerdict.REFUTED, result.verdict(), result::toString);
    }
  }

  /** The study's own source of exact values, against closed forms and a reference value. */
  @Test
  void theTandemChainMatchesKnownValues() {
    TandemChain chain =
        new TandemChain(0.9, new RandomLaws.RareBranch(0.5, 1, 1), 1, 5, 1.23, 1_000);
    assertEquals(0.1 * Math.pow(0.9, 5) / (1 - Math.pow(0.9, 6)), chain.firstLoss(), 1e-12);
    assertEquals(24.466, chain.mean(TandemChain.State::second), 5e-4);
    RandomLaws.RareBranch slow = new RandomLaws.RareBranch(1e-3, 1, 500);
    double offered = 2 * slow.mean();
    double erlangB = offered * offered / 2 / (1 + offered + offered * offered / 2);
    assertEquals(erlangB, new TandemChain(2, slow, 2, 2, 0, 0).firstLoss(), 1e-12);
  }
}
