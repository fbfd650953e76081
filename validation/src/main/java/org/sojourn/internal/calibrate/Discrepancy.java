package org.sojourn.internal.calibrate;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.Verdict;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimate;
import umontreal.ssj.probdist.ChiSquareDist;
import umontreal.ssj.probdist.NormalDist;

/**
 * How far a log's figure is from a model's.
 *
 * @param gap their difference
 * @param score the gap in standard errors of a log that the model made; 0 if it does not matter
 */
record Discrepancy(double gap, double score) {
  /** A gap matters from this share of a mean, and from this much of a share. */
  static final double TOLERATED_MEAN = 0.1;

  private static final double TOLERATED_SHARE = 0.01;

  /**
   * The level of the tests in one table together. Far fewer logs of a right model fail, since it
   * has their own rates and services, whose chance the standard errors still count.
   */
  private static final double LEVEL = 0.05;

  private static final double POOLED_LEVEL = 0.01;

  /** The half-width of a 95% interval, in standard errors. */
  private static final double Z = 1.96;

  /**
   * If the model is right, the log is a short run of it, whose error is the long run's times the
   * root of the ratio of their lengths. Figures of a short run are skewed, so means are compared by
   * their square roots and shares by their angles, which are nearly normal (Bartlett, 1947).
   *
   * @param arrivals the customers behind the log's figure
   * @param ratio the length of the model's run over that of the log
   * @param trifle a mean below this is as good as 0
   */
  static Optional<Discrepancy> of(
      Metric metric, double logged, int arrivals, Estimate modelled, double ratio, double trifle) {
    double value = modelled.value().orElse(Double.NaN);
    if (Double.isNaN(logged) || Double.isNaN(value)) {
      return Optional.empty();
    }
    boolean isShare = StatisticDefinition.of(metric).isProbability();
    double gap = Math.abs(logged - value);
    double tolerated = isShare ? TOLERATED_SHARE : TOLERATED_MEAN * Math.max(value, trifle);
    boolean constant = value == 0 || (isShare && value == 1);
    if (modelled.interval().isEmpty() && !constant) {
      return gap <= tolerated ? Optional.of(new Discrepancy(gap, 0)) : Optional.empty();
    }
    double slope = 0.5 / Math.sqrt(isShare ? value * (1 - value) : value);
    double error =
        constant
            ? 0
            : slope * modelled.interval().orElseThrow().halfWidth() / Z * Math.sqrt(1 + ratio);
    // Customers who wait together are no better evidence than independent ones.
    error = isShare ? Math.max(error, 0.5 / Math.sqrt(arrivals)) : error;
    DoubleUnaryOperator root = x -> isShare ? Math.asin(Math.sqrt(Math.min(1, x))) : Math.sqrt(x);
    double distance = Math.abs(root.applyAsDouble(logged) - root.applyAsDouble(value));
    return Optional.of(new Discrepancy(gap, gap <= tolerated ? 0 : distance / error));
  }

  /** Judges this as one of so many. */
  Verdict verdict(int tests) {
    return score > -NormalDist.inverseF01(LEVEL / (2.0 * tests))
        ? Verdict.DISAGREES
        : Verdict.AGREES;
  }

  /** Whether gaps that may each be chance are too large together. */
  static boolean areBeyondChance(List<Discrepancy> all) {
    double sum = all.stream().mapToDouble(each -> each.score * each.score).sum();
    return all.size() > 1
        && (Double.isInfinite(sum) || ChiSquareDist.barF(all.size(), 12, sum) < POOLED_LEVEL);
  }
}
