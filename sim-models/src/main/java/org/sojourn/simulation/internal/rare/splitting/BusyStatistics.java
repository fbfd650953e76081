package org.sojourn.simulation.internal.rare.splitting;

import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * The statistics of a busy period, a cycle and the number served, from a replication's averages.
 *
 * <p>With p emptyings per customer, a cycle serves 1/p on average, by the renewal-reward theorem.
 * The rest assumes a limiting shape. A share r of the busy periods become ordinary, and the others
 * are over at once. The first end at a constant rate, so they are exponential (Keilson, 1979), with
 * mean m/r if m is that of all.
 */
record BusyStatistics(DrainInputs inputs, Forgetting forgetting, double logScale) {
  /** A quantile must be this many means into the exponential part, or the short ones blur it. */
  static final double MIN_DEPTH = 0.1;

  static boolean restsOnShape(Metric metric) {
    return metric.statistic() == Statistic.QUANTILE || order(metric) > 1;
  }

  /** Returns the power of the mean to which a statistic is proportional. */
  static double order(Metric metric) {
    return switch (metric.statistic()) {
      case VAR -> 2;
      case MOMENT -> metric.argument();
      default -> 1;
    };
  }

  double logValue(Metric metric, double[] means) {
    double unit = metric.variable() == Variable.SERVED ? 1 : inputs.gaps.mean();
    double logMean = logMeanInGaps(metric, means) + Math.log(unit);
    double lasting = means[Stages.LASTING];
    if (!restsOnShape(metric)) {
      return logMean;
    }
    return switch (metric.statistic()) {
      case VAR -> 2 * logMean + Math.log(2 / lasting - 1);
      case MOMENT -> 2 * logMean + Math.log(2 / lasting);
      default -> logMean + Math.log(depth(metric, means) / lasting);
    };
  }

  private double logMeanInGaps(Metric metric, double[] means) {
    double share = metric.variable() == Variable.BUSY_PERIOD ? means[Stages.BUSY] : 1;
    return Math.log(share / means[Stages.EMPTYINGS]) - logScale;
  }

  /** Returns a quantile over the mean of the exponential part. */
  static double depth(Metric metric, double[] means) {
    return Math.log(means[Stages.LASTING]) - Math.log1p(-metric.argument());
  }

  /** Bounds the relative variance that r, from one busy period, gives to the statistic's root. */
  static double varianceOfOneStart(Metric metric, double[] means) {
    double elasticity =
        metric.statistic() == Statistic.QUANTILE
            ? Math.max(1, 1 / Math.max(MIN_DEPTH, depth(metric, means)) - 1)
            : 1;
    return elasticity * elasticity * (1 / means[Stages.LASTING] - 1);
  }

  /** Returns the relative error from the warm-up and from the shape. */
  double systematicError(Metric metric, double[] means) {
    return order(metric) * forgetting.bias()
        + (restsOnShape(metric) ? shapeError(metric, means) : 0);
  }

  /**
   * The rate of emptying is constant only beyond the path's memory, so the shape is off by about
   * that memory over the mean. An idle period counts as memory. A far quantile may also be passed
   * by one long draw.
   */
  double shapeError(Metric metric, double[] means) {
    double mean = Math.exp(logMeanInGaps(metric, means));
    Law gaps = inputs.gaps;
    double idle =
        metric.variable() == Variable.BUSY_PERIOD ? 0 : gaps.variance() / gaps.mean() / gaps.mean();
    double error = (forgetting.memory() + idle) / mean;
    if (metric.statistic() != Statistic.QUANTILE) {
      return error;
    }
    double depth = depth(metric, means);
    double chance = forgetting.chanceOfLasting(mean / means[Stages.LASTING] * depth / 2);
    double longDraws = chance > 0 ? mean * chance / (1 - metric.argument()) : 0;
    return error + (error + longDraws) / depth;
  }
}
