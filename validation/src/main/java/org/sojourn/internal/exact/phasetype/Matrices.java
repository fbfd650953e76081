package org.sojourn.internal.exact.phasetype;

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

  static double[][] identity(int size) {
    double[][] result = new double[size][size];
    for (int i = 0; i < size; i++) {
      result[i][i] = 1;
    }
    return result;
  }

  static double[][] transposed(double[][] matrix) {
    double[][] result = new double[matrix[0].length][];
    Arrays.setAll(result, j -> Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray());
    return result;
  }

  /** Returns the matrix on pairs of states, of which the second varies faster. */
  static double[][] kronecker(double[][] outer, double[][] inner) {
    int rows = inner.length;
    int columns = inner[0].length;
    double[][] result = new double[outer.length * rows][outer[0].length * columns];
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < result[i].length; j++) {
        result[i][j] = outer[i / rows][j / columns] * inner[i % rows][j % columns];
      }
    }
    return result;
  }

  /** Returns the rows and the columns from one index to before another. */
  static double[][] part(double[][] matrix, int top, int bottom, int left, int right) {
    return Arrays.stream(matrix, top, bottom)
        .map(row -> Arrays.copyOfRange(row, left, right))
        .toArray(double[][]::new);
  }

  static double[] sum(double[] left, double[] right) {
    double[] result = left.clone();
    addMultiple(result, 1, right);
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
