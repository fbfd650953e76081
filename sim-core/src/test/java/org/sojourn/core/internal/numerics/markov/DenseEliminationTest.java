package org.sojourn.core.internal.numerics.markov;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class DenseEliminationTest {
  /** A fair walk at rate 1 each way on 1..n − 1 spends min(i, j)(n − max(i, j))/n in j from i. */
  @Test
  void givesTheGreenFunctionOfAFairWalk() {
    int n = 30;
    double[][] moves = new double[n - 1][n - 1];
    double[] exits = new double[n - 1];
    exits[0] = 1;
    exits[n - 2] = 1;
    for (int i = 1; i < n - 1; i++) {
      moves[i][i - 1] = 1;
      moves[i - 1][i] = 1;
      moves[i][i] = 7;
    }
    DenseElimination chain = new DenseElimination(moves, exits);
    double[][] times = chain.occupations();
    for (int i = 1; i < n; i++) {
      double[] start = new double[n - 1];
      start[i - 1] = 1;
      double[] row = chain.occupation(start);
      for (int j = 1; j < n; j++) {
        double expected = (double) Math.min(i, j) * (n - Math.max(i, j)) / n;
        assertEquals(expected, times[i - 1][j - 1], 1e-14 * expected);
        assertEquals(expected, row[j - 1], 1e-14 * expected);
      }
    }
  }

  /** A ring is left from its last state once in 1e30 laps, and state i is left at rate i + 1. */
  @Test
  void keepsItsDigitsWhenTheChainHardlyEverLeaves() {
    double[][] moves = {{0, 1, 0}, {0, 0, 2}, {3, 0, 0}};
    DenseElimination chain = new DenseElimination(moves, new double[] {0, 0, 3e-30});
    double[] expected = {1e30, 1e30 / 2, 1e30 / 3};
    assertArrayEquals(expected, chain.occupation(new double[] {0, 1, 0}), 1e15);
    assertArrayEquals(expected, chain.occupations()[2], 1e15);
  }
}
