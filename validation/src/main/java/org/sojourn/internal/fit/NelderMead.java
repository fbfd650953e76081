package org.sojourn.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;

/** The search of Nelder and Mead (1965) for a maximum. It never returns worse than its start. */
final class NelderMead {
  private static final int MAX_STEPS = 400;
  private static final double FIRST_STEP = 0.1;

  /** Log-likelihoods this close cannot be told apart by any test. */
  private static final double LEVEL = 1e-6;

  private final ToDoubleFunction<double[]> function;

  private NelderMead(ToDoubleFunction<double[]> function) {
    this.function = function;
  }

  static double[] maximise(ToDoubleFunction<double[]> function, double[] start) {
    return new NelderMead(function).search(start);
  }

  private double[] search(double[] start) {
    int last = start.length;
    Vertex[] vertices = new Vertex[last + 1];
    vertices[0] = new Vertex(start);
    for (int i = 0; i < last; i++) {
      double[] point = start.clone();
      point[i] += FIRST_STEP;
      vertices[i + 1] = new Vertex(point);
    }
    for (int step = 0; ; step++) {
      Arrays.sort(vertices, Comparator.comparingDouble(vertex -> -vertex.value));
      if (step == MAX_STEPS || !(vertices[0].value - vertices[last].value > LEVEL)) {
        return vertices[0].point;
      }
      replaceWorst(vertices, last);
    }
  }

  private void replaceWorst(Vertex[] vertices, int last) {
    double[] centre = new double[last];
    Arrays.setAll(
        centre, j -> Arrays.stream(vertices, 0, last).mapToDouble(v -> v.point[j]).sum() / last);
    Vertex worst = vertices[last];
    Vertex reflected = along(centre, worst, -1);
    if (reflected.value > vertices[0].value) {
      Vertex expanded = along(centre, worst, -2);
      vertices[last] = expanded.value > reflected.value ? expanded : reflected;
    } else if (reflected.value > vertices[last - 1].value) {
      vertices[last] = reflected;
    } else {
      Vertex contracted = along(centre, worst, reflected.value > worst.value ? -0.5 : 0.5);
      if (contracted.value > Math.max(worst.value, reflected.value)) {
        vertices[last] = contracted;
      } else {
        Arrays.setAll(
            vertices, i -> i == 0 ? vertices[0] : along(vertices[0].point, vertices[i], 0.5));
      }
    }
  }

  private Vertex along(double[] from, Vertex towards, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, j -> from[j] + share * (towards.point[j] - from[j]));
    return new Vertex(point);
  }

  private final class Vertex {
    final double[] point;
    final double value;

    Vertex(double[] point) {
      this.point = point;
      value = function.applyAsDouble(point);
    }
  }
}
