package org.sojourn.core.internal.random;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Walker's alias table: picks an index with given weights from one random word, without a branch.
 * It holds no generator, so a law builds it once and all its samplers share it.
 *
 * <p>{@link IndexStream} uses the bits of a word differently, and seeded digits rest on both.
 */
public final class AliasTable {
  private final int mask;
  private final int columnBits;

  /** A column keeps its own index while the rest of the word is below its threshold. */
  private final long[] thresholds;

  /** For column c, its own index at 2c + 1 and its alias at 2c. */
  private final int[] outcomes;

  public AliasTable(double[] weights) {
    int columns = Integer.highestOneBit(Math.max(1, weights.length - 1)) * 2;
    mask = columns - 1;
    columnBits = Integer.numberOfTrailingZeros(columns);
    thresholds = new long[columns];
    outcomes = new int[2 * columns];
    double total = Arrays.stream(weights).sum();
    double[] heights = Arrays.copyOf(weights, columns);
    Deque<Integer> low = new ArrayDeque<>();
    Deque<Integer> high = new ArrayDeque<>();
    int likeliest = 0;
    for (int c = 0; c < columns; c++) {
      heights[c] = heights[c] / total * columns;
      (heights[c] < 1 ? low : high).push(c);
      likeliest = heights[c] > heights[likeliest] ? c : likeliest;
    }
    while (!low.isEmpty()) {
      int column = low.pop();
      // Rounding can leave a column a hair short with no donor.
      int donor = high.isEmpty() ? likeliest : high.peek();
      set(column, heights[column], donor);
      heights[donor] -= 1 - heights[column];
      if (!high.isEmpty() && heights[donor] < 1) {
        low.push(high.pop());
      }
    }
    for (int column : high) {
      set(column, 0, column);
    }
  }

  private void set(int column, double height, int alias) {
    thresholds[column] = (long) Math.scalb(height, Long.SIZE - columnBits);
    outcomes[2 * column] = alias;
    outcomes[2 * column + 1] = column;
  }

  public int pick(long word) {
    int column = (int) word & mask;
    int keeps = (int) (((word >>> columnBits) - thresholds[column]) >>> 63);
    return outcomes[2 * column + keeps];
  }
}
