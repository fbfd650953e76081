package org.sojourn.core.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class RadixSortTest {
  @Test
  void agreesWithTheJdk() {
    List<DoubleUnaryOperator> shapes =
        List.of(u -> u, u -> Math.pow(u, 300), u -> Math.floor(5 * u), u -> 1 + 1e-14 * u, u -> 7);
    for (DoubleUnaryOperator shape : shapes) {
      double[] values = new SplittableRandom(1).doubles(100_000).map(shape).toArray();
      double[] expected = values.clone();
      Arrays.sort(expected);
      RadixSort.sort(values);
      assertArrayEquals(expected, values);
    }
  }
}
