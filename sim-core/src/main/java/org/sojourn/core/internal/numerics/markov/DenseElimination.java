package org.sojourn.core.internal.numerics.markov;

import java.util.Arrays;

/**
 * The mean times that a Markov chain spends in its states before it leaves, or with probabilities
 * for rates, its mean numbers of visits.
 *
 * <p>States are removed one at a time, from the last, and each pivot is summed from what leaves its
 * state (Grassmann, Taksar and Heyman, 1985). Unlike LU this never subtracts, so every result keeps
 * its relative accuracy however rarely the chain leaves.
 *
 * <p>A network's flows come from here and seeded runs depend on their last bit, so the order of the
 * operations is fixed.
 */
public final class DenseElimination {
  private final int size;

  /** The rates between states i and j in the chain that has lost all states after both. */
  private final double[][] rates;

  /** The rate from each state to earlier ones or out, once all later ones are removed. */
  private final double[] pivots;

  /**
   * Eliminates a chain, in time cubic in its states.
   *
   * @param moves the rates between states; the diagonal is ignored
   * @param exits the rate of leaving from each state
   */
  public DenseElimination(double[][] moves, double[] exits) {
    size = exits.length;
    rates = Arrays.stream(moves).map(double[]::clone).toArray(double[][]::new);
    pivots = new double[size];
    double[] leaving = exits.clone();
    for (int k = size - 1; k >= 0; k--) {
      pivots[k] = leaving[k] + Arrays.stream(rates[k], 0, k).sum();
      for (int i = 0; i < k; i++) {
        double through = rates[i][k] / pivots[k];
        if (through > 0) {
          leaving[i] += through * leaving[k];
          addMultiple(rates[i], through, rates[k], k);
        }
      }
    }
  }

  /** Returns the time in each state from these starting weights. For routing, γ = λ + γP. */
  public double[] occupation(double[] start) {
    double[] times = start.clone();
    for (int k = size - 1; k >= 0; k--) {
      for (int i = 0; i < k; i++) {
        times[i] += times[k] * rates[k][i] / pivots[k];
      }
    }
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < k; i++) {
        times[k] += times[i] * rates[i][k];
      }
      times[k] /= pivots[k];
    }
    return times;
  }

  /** Returns in row i the time in each state from a start in state i. */
  public double[][] occupations() {
    double[][] times = new double[size][size];
    for (int k = size - 1; k >= 0; k--) {
      times[k][k] = 1;
      for (int i = 0; i < k; i++) {
        addMultiple(times[i], rates[i][k] / pivots[k], times[k], size);
      }
    }
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < k; i++) {
        addMultiple(times[k], rates[k][i], times[i], size);
      }
      for (int j = 0; j < size; j++) {
        times[k][j] /= pivots[k];
      }
    }
    return times;
  }

  private static void addMultiple(double[] to, double factor, double[] row, int count) {
    if (factor != 0) {
      for (int j = 0; j < count; j++) {
        to[j] += factor * row[j];
      }
    }
  }
}
