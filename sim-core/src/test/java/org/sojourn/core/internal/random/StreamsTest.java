package org.sojourn.core.internal.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;

class StreamsTest {
  @Test
  void neighbouringAddressesStartDifferentlyAndEvenly() {
    Set<Long> firsts = new HashSet<>();
    for (int i = 0; i < 27_000; i++) {
      firsts.add(Streams.generator(i % 30, i / 30 % 30, i / 900).nextLong());
    }
    assertEquals(27_000, firsts.size());
    for (int bit = 0; bit < 64; bit++) {
      long mask = 1L << bit;
      long ones = firsts.stream().filter(first -> (first & mask) != 0).count();
      assertTrue(Math.abs(ones - 13_500) < 4.5 * Math.sqrt(27_000 / 4.0), "bit " + bit);
    }
  }

  @Test
  void variatesAreTheSameSinglyAndInBlocks() {
    Variates variates = new Variates(Law.of(Distributions.gamma(1, 2)), 3);
    variates.restart(new PathId(1, 2, 0));
    double[] block = new double[1_000];
    variates.fill(block, block.length);
    variates.restart(new PathId(1, 2, 0));
    for (double expected : block) {
      assertEquals(expected, variates.next());
    }
  }

  @Test
  void choicesFollowTheirWeights() {
    double[] weights = {0, 5, 0.01, 0, 2, 1, 1.99, 0};
    IndexStream choices = new IndexStream(weights, 0);
    int draws = 1_000_000;
    int[] counts = new int[weights.length];
    int[] drawn = new int[draws];
    choices.fill(drawn, draws);
    Arrays.stream(drawn).forEach(outcome -> counts[outcome]++);
    for (int i = 0; i < weights.length; i++) {
      double p = weights[i] / Arrays.stream(weights).sum();
      assertEquals(draws * p, counts[i], 4 * Math.sqrt(draws * p * (1 - p)), "outcome " + i);
    }
  }
}
