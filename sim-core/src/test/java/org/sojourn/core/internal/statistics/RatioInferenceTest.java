package org.sojourn.core.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RatioInferenceTest {
  @Test
  void equalWeightsGiveTheTextbookStandardError() {
    Groups groups = new Groups();
    for (double x : new double[] {2, 4, 4, 4, 5, 5, 7, 9}) {
      groups.add(1, x, x * x);
    }
    Inference mean = RatioInference.of(groups, SmoothFunction.RATIO);
    assertEquals(5, mean.value());
    assertEquals(Math.sqrt(32.0 / 7 / 8), mean.standardError(), 1e-15);
    assertEquals(7, mean.diagnostics().degreesOfFreedom(), 1e-12);
    assertEquals(4, RatioInference.of(groups, SmoothFunction.VARIANCE).value(), 1e-14);
  }

  /** A ratio of 40 skewed pairs, whose true value is E[X²]/E[X] = 2. */
  @Test
  void theCorrectionRestoresCoverageInAShortSkewedRun() {
    SplittableRandom random = new SplittableRandom(1);
    int repeats = 10_000;
    int plain = 0;
    int corrected = 0;
    double t = Student.critical(0.95, 39);
    for (int repeat = 0; repeat < repeats; repeat++) {
      Groups groups = new Groups();
      for (int i = 0; i < 40; i++) {
        double x = random.nextExponential();
        groups.add(x, x * x, 0);
      }
      Inference ratio = RatioInference.of(groups, SmoothFunction.RATIO);
      plain += Math.abs(ratio.value() - 2) <= t * ratio.standardError() ? 1 : 0;
      corrected += ratio.limit(-t) <= 2 && 2 <= ratio.limit(t) ? 1 : 0;
    }
    assertTrue(corrected - plain > 4 * Math.sqrt(repeats * 0.15), plain + " against " + corrected);
  }

  @Test
  void countsTheGroupsThatSawARareEvent() {
    Groups groups = new Groups();
    for (int i = 0; i < 100; i++) {
      groups.add(10 + i, 0.1 * (10 + i) + (i % 25 == 0 ? 1 : 0), 0);
    }
    assertEquals(4, RatioInference.of(groups, SmoothFunction.RATIO).diagnostics().varied());
  }

  @Test
  void theScaleOfTheDataChangesNothingElse() {
    Groups small = new Groups();
    Groups large = new Groups();
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 1_000; i++) {
      double x = random.nextExponential();
      small.add(1, 1e-200 * x, 0);
      large.add(1, 1e200 * x, 0);
    }
    assertEquals(
        1e200 * RatioInference.of(small, SmoothFunction.RATIO).limit(2),
        1e-200 * RatioInference.of(large, SmoothFunction.RATIO).limit(2),
        1e-12);
  }

  @Test
  void criticalValuesMatchTheTables() {
    assertEquals(1.959964, Student.normal(0.95), 1e-6);
    assertEquals(2.228139, Student.critical(0.95, 10), 1e-6);
    assertEquals(3.645959, Student.critical(0.999, 30), 1e-6);
  }
}
