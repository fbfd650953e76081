package org.sojourn.core.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MserTest {
  @Test
  void truncatesAPlantedTransientAndNothingOfAConstant() {
    double[] values = new double[200];
    assertEquals(0, Mser.truncation(values));
    Arrays.setAll(values, i -> (i < 30 ? 10 : 0) + (i % 2));
    assertEquals(30, Mser.truncation(values));
  }

  @Test
  void findsTheCorrelationOfAnAutoregression() {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = new double[40_000];
    for (int i = 1; i < values.length; i++) {
      values[i] = 0.6 * values[i - 1] + random.nextGaussian();
    }
    assertEquals(
        0.6, Mser.neighbourCorrelation(values, 0), 4 * Math.sqrt((1 - 0.36) / values.length));
  }
}
