package org.sojourn.core.internal.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;

/** The Gauss–Legendre rule on [0, 1], and the polynomial through its nodes. */
public final class GaussLegendre {
  /** The rule for wide intervals. */
  public static final GaussLegendre LONG = new GaussLegendre(16);

  private static final GaussLegendre SHORT = new GaussLegendre(6);

  private final double[] nodes;
  private final double[] weights;
  private final double[] barycentric;

  /** Makes the rule that is exact for polynomials of degree below twice the size. */
  public GaussLegendre(int size) {
    Pair<double[], double[]> rule = new LegendreRuleFactory().getRule(size);
    nodes = new double[size];
    weights = new double[size];
    barycentric = new double[size];
    for (int i = 0; i < size; i++) {
      nodes[i] = (1 + rule.getFirst()[i]) / 2;
      weights[i] = rule.getSecond()[i] / 2;
      barycentric[i] = (i % 2 == 0 ? 1 : -1) * Math.sqrt(nodes[i] * (1 - nodes[i]) * weights[i]);
    }
  }

  /** Returns the rule for a range cut into so many pieces: if they are many, they are narrow. */
  public static GaussLegendre forPieces(int pieces) {
    return pieces > 1_000 ? SHORT : LONG;
  }

  public int size() {
    return nodes.length;
  }

  /** Returns node i, in increasing order. */
  public double node(int i) {
    return nodes[i];
  }

  /** Returns the weight of node i. The weights sum to 1. */
  public double weight(int i) {
    return weights[i];
  }

  /** Returns the function's values at the nodes, moved to the interval. */
  public double[] sample(DoubleUnaryOperator function, double from, double to) {
    double[] values = new double[size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = function.applyAsDouble(from + (to - from) * nodes[i]);
    }
    return values;
  }

  /** Returns the mean over the interval of the polynomial with these values at the nodes. */
  public double mean(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum;
  }

  /** Returns at x in [0, 1] the polynomial with these values at the nodes. */
  public double interpolate(double[] values, double x) {
    double numerator = 0;
    double denominator = 0;
    for (int i = 0; i < values.length; i++) {
      if (x == nodes[i]) {
        return values[i];
      }
      double weight = barycentric[i] / (x - nodes[i]);
      numerator += weight * values[i];
      denominator += weight;
    }
    return numerator / denominator;
  }
}
