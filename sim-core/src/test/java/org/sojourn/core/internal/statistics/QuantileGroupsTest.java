package org.sojourn.core.internal.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class QuantileGroupsTest {
  private static Inference estimate(double[] values, HistogramScale scale, double p) {
    QuantileGroups quantiles = new QuantileGroups(scale, p);
    for (int group = 0; group < 50; group++) {
      SignedHistogram histogram = new SignedHistogram(SignedHistogram.FINE);
      for (int i = group; i < values.length; i += 50) {
        histogram.record(scale.key(values[i]), 1);
      }
      quantiles.add(group, histogram.pairs());
    }
    return quantiles.inference();
  }

  /** The values span hundreds of orders of magnitude, and the centre may be far off. */
  @Property(seed = "1", tries = 40)
  void theBucketHoldsTheSampleQuantile(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0.02, max = 0.98) double p,
      @ForAll @IntRange(min = -250, max = 50) int decade) {
    double[] values = new SplittableRandom(seed).doubles(2_001).map(u -> Math.pow(u, 80)).toArray();
    Inference quantile = estimate(values, new HistogramScale(Math.pow(10, decade), false), p);
    Arrays.sort(values);
    double sample = values[(int) Math.ceil(p * values.length) - 1];
    assertTrue(quantile.limit(-0.5) <= sample && sample <= quantile.limit(0.5));
    assertEquals(
        Math.log(sample),
        Math.log(quantile.value()),
        0.01 * Math.abs(Math.log(sample) - decade * Math.log(10)) + 1e-6);
  }

  @Test
  void theIntervalHasTheWidthThatTheoryGives() {
    SplittableRandom random = new SplittableRandom(3);
    double[] values = new double[200_000];
    Arrays.setAll(values, i -> random.nextExponential());
    double theory = Math.sqrt(0.9 * 0.1 / values.length) / 0.1;
    // Fifty groups give a standard error to 10%.
    assertEquals(
        theory,
        estimate(values, new HistogramScale(2.3, false), 0.9).standardError(),
        0.3 * theory);
  }

  @Test
  void anAtomAtZeroAndACountAreExact() {
    double[] values =
        new SplittableRandom(4)
            .doubles(10_000)
            .map(u -> u < 0.5 ? 0 : 1e6 + Math.floor(4 * u))
            .toArray();
    Inference zero = estimate(values, new HistogramScale(1, false), 0.3);
    Inference count = estimate(values, new HistogramScale(1e6 + 40, true), 0.9);
    assertEquals(0, zero.limit(3));
    assertEquals(1e6 + 3, count.limit(-3));
    assertEquals(1e6 + 3, count.limit(3));
  }
}
