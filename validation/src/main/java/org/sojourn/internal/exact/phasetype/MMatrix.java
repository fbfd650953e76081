package org.sojourn.internal.exact.phasetype;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The matrix D − N, where D is diagonal, neither has a negative entry, and nor has the inverse. Its
 * rows need not sum to 0 or more, so solving with it must subtract.
 */
final class MMatrix {
  private final double[] diagonal;
  private final RealMatrix matrix;
  private final DecompositionSolver solver;

  MMatrix(double[] diagonal, double[][] subtracted) {
    this.diagonal = diagonal;
    matrix =
        MatrixUtils.createRealDiagonalMatrix(diagonal)
            .subtract(MatrixUtils.createRealMatrix(subtracted));
    solver = new LUDecomposition(matrix, 0).getSolver();
  }

  /**
   * Returns x with (D − N)x = b. One step of refinement makes it exact for entries that each differ
   * only by rounding (Skeel, 1980). It is NaN if the matrix is singular.
   */
  double[] solve(double[] b) {
    if (!solver.isNonSingular()) {
      return Arrays.stream(b).map(entry -> Double.NaN).toArray();
    }
    RealVector right = new ArrayRealVector(b);
    RealVector x = solver.solve(right);
    return x.add(solver.solve(right.subtract(matrix.operate(x)))).toArray();
  }

  /** Returns how much a relative error in the entries is magnified in those of a solution. */
  double condition(double[] solution) {
    double[] scaled = new double[solution.length];
    Arrays.setAll(scaled, i -> diagonal[i] * solution[i]);
    double[] response = solve(scaled);
    // An entry that is 0 but for rounding has no relative error, and adds nothing to a sum.
    double least = Ball.ROUNDING * Matrices.total(solution);
    return IntStream.range(0, solution.length)
        .mapToDouble(i -> Math.abs(response[i]) / Math.max(solution[i], least))
        .reduce(1, Math::max);
  }
}
