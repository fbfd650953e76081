package org.sojourn.internal.exact.erlang;

import java.util.Arrays;
import org.sojourn.core.internal.numerics.markov.DenseElimination;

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

  /** Returns the mean time spent in each state, from each, before a Markov chain leaves. */
  static double[][] occupation(double[][] moves, double[] exits) {
    return new DenseElimination(moves, exits).occupations();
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
