package org.sojourn.model.internal.network;

import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * The definition of both peakedness metrics (Ferreira, 2022), as {@code offset + factor ·
 * transform}.
 *
 * @param transform {@code lst(X, 1/α)}, α being the model's mean total service time
 * @param factor 1, or for the modified form ρ/(e^ρ − ρ − 1) and ρ/(e^ρ − ρ)
 * @param offset 0, or 1 for the modified form
 */
public record Peakedness(Metric transform, double factor, double offset) {
  /** Whether the metric is a peakedness, plain or modified. */
  public static boolean appliesTo(Metric metric) {
    return StatisticDefinition.of(metric).basis() == StatisticDefinition.Basis.PEAKEDNESS;
  }

  /**
   * Returns the definition of a peakedness metric in a model. Any other metric is left as it is.
   */
  public static Peakedness of(Network network, Metric metric) {
    if (!appliesTo(metric)) {
      return new Peakedness(metric, 1, 0);
    }
    Metric transform = RelatedMetrics.of(metric, Statistic.LST, 1 / network.meanTotalService());
    if (metric.statistic() == Statistic.PEAKEDNESS) {
      return new Peakedness(transform, 1, 0);
    }
    double rho = network.offeredLoad();
    double cycle = metric.variable() == Variable.BUSY_CYCLE ? 1 : 0;
    return new Peakedness(transform, rho / (beyondLinear(rho) + cycle), 1);
  }

  /** Returns e^ρ − 1 − ρ, by its series where the subtraction would cancel. */
  private static double beyondLinear(double rho) {
    if (rho > 0.5) {
      return Math.expm1(rho) - rho;
    }
    double sum = 0;
    double term = rho;
    for (int n = 2; n <= 20; n++) {
      term *= rho / n;
      sum += term;
    }
    return sum;
  }
}
