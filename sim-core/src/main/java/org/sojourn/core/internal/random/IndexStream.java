package org.sojourn.core.internal.random;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A stream of indices drawn with given weights, by Walker's alias method. Commons RNG's sampler
 * branches on every draw, which a routing choice mispredicts; this one selects by arithmetic.
 */
public final class IndexStream extends RandomSource {
  private static final int FRACTION_BITS = 52;
  private static final long WHOLE = 1L << FRACTION_BITS;

  private final long[] thresholds;

  /** For each column, its alias and then its own outcome. */
  private final int[] outcomes;

  private UniformRandomProvider generator = () -> 0;

  /** Creates the stream of a numbered source. At most 4,096 weights may be positive. */
  public IndexStream(double[] weights, int source) {
    super(source);
    int[] possible = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    int columns = Math.max(1, Integer.highestOneBit(2 * possible.length - 1));
    double total = Arrays.stream(weights).sum();
    double[] share = new double[columns];
    thresholds = new long[columns];
    outcomes = new int[2 * columns];
    Deque<Integer> under = new ArrayDeque<>();
    Deque<Integer> over = new ArrayDeque<>();
    for (int column = 0; column < columns; column++) {
      int own = possible[Math.min(column, possible.length - 1)];
      share[column] = column < possible.length ? weights[own] / total * columns : 0;
      outcomes[2 * column] = own;
      outcomes[2 * column + 1] = own;
      (share[column] < 1 ? under : over).push(column);
    }
    while (!under.isEmpty() && !over.isEmpty()) {
      int small = under.pop();
      int large = over.pop();
      thresholds[small] = Math.round(share[small] * (double) WHOLE);
      outcomes[2 * small] = outcomes[2 * large + 1];
      share[large] -= 1 - share[small];
      (share[large] < 1 ? under : over).push(large);
    }
  }

  /** Writes the next indices to the start of the array. */
  public void fill(int[] indices, int count) {
    if (thresholds.length == 1) {
      Arrays.fill(indices, 0, count, outcomes[0]);
      return;
    }
    seedIfNeeded();
    for (int i = 0; i < count; i++) {
      long bits = generator.nextLong();
      int column = (int) (bits >>> FRACTION_BITS) & (thresholds.length - 1);
      int below = (int) (((bits & (WHOLE - 1)) - thresholds[column]) >>> 63);
      indices[i] = outcomes[2 * column + below];
    }
  }

  @Override
  void use(UniformRandomProvider newGenerator) {
    generator = newGenerator;
  }
}
