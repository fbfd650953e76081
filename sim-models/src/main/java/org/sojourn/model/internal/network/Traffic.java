package org.sojourn.model.internal.network;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Flows and reachability in a routing matrix. */
final class Traffic {
  private Traffic() {}

  /**
   * Solves γ = λ + γP by removing one node at a time (Grassmann, Taksar and Heyman, 1985). Unlike
   * LU it never subtracts, so flows keep their relative accuracy however rarely customers leave.
   */
  static double[] solve(double[] outside, double[][] routing, double[] exits) {
    int size = outside.length;
    double[][] p = Arrays.stream(routing).map(double[]::clone).toArray(double[][]::new);
    double[] inflow = outside.clone();
    double[] exit = exits.clone();
    double[] onward = new double[size];
    for (int k = size - 1; k >= 0; k--) {
      onward[k] = exit[k] + Arrays.stream(p[k], 0, k).sum();
      for (int i = 0; i < k; i++) {
        inflow[i] += inflow[k] * p[k][i] / onward[k];
        double through = p[i][k] / onward[k];
        if (through > 0) {
          exit[i] += through * exit[k];
          for (int j = 0; j < k; j++) {
            p[i][j] += through * p[k][j];
          }
        }
      }
    }
    double[] flows = new double[size];
    for (int k = 0; k < size; k++) {
      double entering = inflow[k];
      for (int i = 0; i < k; i++) {
        entering += flows[i] * p[i][k];
      }
      flows[k] = entering / onward[k];
    }
    return flows;
  }

  /** Marks the start nodes and all that they lead to, or with {@code forward} false, come from. */
  static boolean[] reach(double[][] routing, IntPredicate start, boolean forward) {
    int size = routing.length;
    boolean[] reached = new boolean[size];
    int[] open = new int[size];
    int count = 0;
    for (int j = 0; j < size; j++) {
      if (start.test(j)) {
        reached[j] = true;
        open[count++] = j;
      }
    }
    while (count > 0) {
      int i = open[--count];
      for (int j = 0; j < size; j++) {
        if (!reached[j] && (forward ? routing[i][j] : routing[j][i]) > 0) {
          reached[j] = true;
          open[count++] = j;
        }
      }
    }
    return reached;
  }
}
