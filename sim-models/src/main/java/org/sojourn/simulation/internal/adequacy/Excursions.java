package org.sojourn.simulation.internal.adequacy;

import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import umontreal.ssj.util.Num;

/**
 * How many relaxations a metric needs even with light tails. About once in a relaxation a queue
 * makes a long excursion, and a mean of N of them is near normal once N is several times their
 * squared skewness (Cochran, 1977), here E[h³]²/E[h²]³.
 *
 * <ul>
 *   <li>An excursion's height y is exponential, and it holds customers in proportion to y, so it
 *       adds h = yⁿ⁺¹ to an nth moment. Each order thus takes about ten times as long as the last.
 *   <li>Its length t has the tail t^(−3/2)·e^(−t), and adds h = tⁿ to a moment of the busy period.
 *   <li>Who is overtaken waits for a part of that length, so the higher moments of such waits have
 *       h = tⁿ⁺¹. Their mean follows the number present, by Little's law.
 *   <li>A quantile rests on the excursions that pass it.
 * </ul>
 */
final class Excursions {
  /** The fewest relaxations for any sound interval. */
  static final int MIN_RELAXATIONS = 100;

  /** With these, intervals of M/M/1 that pass the tests on the data hold about 93% of the time. */
  private static final double PER_SQUARED_SKEW = 8;

  private static final double BEYOND_QUANTILE = 20;

  /** A room shorter than this many mean lines cuts the long excursions off. */
  private static final double AMPLE_LINES = 4;

  private Excursions() {}

  static double needed(NetworkScales scales, Metric metric) {
    boolean perCycle = StatisticDefinition.isPerCycle(metric);
    if (StatisticDefinition.of(metric).isQuantile() && !perCycle) {
      return Math.max(MIN_RELAXATIONS, BEYOND_QUANTILE / (1 - metric.argument()));
    }
    int order = Response.of(metric).order();
    boolean unchecked =
        MomentConditions.scope(scales.network(), metric)
            .mapToObj(scales::node)
            .anyMatch(node -> node.hasQueue() && node.limit() > AMPLE_LINES * node.line());
    if (order == 0 || !unchecked) {
      return MIN_RELAXATIONS;
    }
    boolean overtaken =
        order > 1
            && !StatisticDefinition.variable(metric).isTimeWeighted()
            && MomentConditions.scope(scales.network(), metric)
                .mapToObj(scales::node)
                .anyMatch(Congestion::reorders);
    double squaredSkew =
        perCycle ? squaredSkew(order, -0.5) : squaredSkew(order + 1, overtaken ? -0.5 : 1);
    return Math.max(MIN_RELAXATIONS, PER_SQUARED_SKEW * squaredSkew);
  }

  /** Returns it for h = xᵏ, where x has the density x^(shape − 1)·e^(−x). */
  private static double squaredSkew(int power, double shape) {
    return Math.exp(2 * Num.lnGamma(3 * power + shape) - 3 * Num.lnGamma(2 * power + shape));
  }
}
