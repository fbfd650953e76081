package org.sojourn.internal.exact.erlang;

import java.util.Arrays;

/**
 * Arithmetic on matrices with no negative entry. Nothing here subtracts, so that, unlike with a
 * general library's pivoting, every entry keeps its relative accuracy however small it is.
 */
public final class Matrices {
  private Matrices() {}

  static double[][] product(double[][] left, double[][] right) {
    return Arrays.stream(left).map(row -> product(row, right)).toArray(double[][]::new);
  }

  public static double[] product(double[] row, double[][] matrix) {
    double[] result = new double[matrix[0].length];
    for (int k = 0; k < row.length; k++) {
      addMultiple(result, row[k], matrix[k]);
    }
    return result;
  }

  static double[][] sum(double[][] left, double[][] right) {
    double[][] result = copy(left);
    for (int i = 0; i < result.length; i++) {
      addMultiple(result[i], 1, right[i]);
    }
    return result;
  }

  static double[] rowSums(double[][] matrix) {
    return Arrays.stream(matrix).mapToDouble(Matrices::total).toArray();
  }

  static double total(double[] row) {
    return Arrays.stream(row).sum();
  }

  /**
   * Returns the mean time spent in each state, from each, before a Markov chain leaves, by the
   * elimination of Grassmann, Taksar and Heyman (1985).
   *
   * @param moves the rates between states; the diagonal is ignored
   * @param exits the rate of leaving from each state
   */
  static double[][] occupation(double[][] moves, double[] exits) {
    int size = exits.length;
    double[][] rates = copy(moves);
    double[] leaving = exits.clone();
    double[][] times = new double[size][size];
    double[] pivots = new double[size];
    for (int k = 0; k < size; k++) {
      times[k][k] = 1;
      pivots[k] = leaving[k] + Arrays.stream(rates[k], k + 1, size).sum();
      for (int i = k + 1; i < size; i++) {
        double share = rates[i][k] / pivots[k];
        leaving[i] += share * leaving[k];
        addMultiple(rates[i], share, rates[k]);
        addMultiple(times[i], share, times[k]);
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int j = k + 1; j < size; j++) {
        addMultiple(times[k], rates[k][j], times[j]);
      }
      for (int j = 0; j < size; j++) {
        times[k][j] /= pivots[k];
      }
    }
    return times;
  }

  private static void addMultiple(double[] to, double factor, double[] row) {
    if (factor != 0) {
      for (int j = 0; j < to.length; j++) {
        to[j] += factor * row[j];
      }
    }
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }
}
