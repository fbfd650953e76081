package org.sojourn.simulation.internal.adequacy;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import umontreal.ssj.probdist.NormalDist;

/**
 * By how much a 95% interval is more likely to miss than it says, if the metric's sum is made of
 * independent episodes.
 *
 * <p>Order the episodes by their deviation h, and cut the list anywhere. Let those above the cut
 * have the total rate T and the mean B = Σ rate·h, and those below it the variance V = Σ rate·h². A
 * run of n customers meets none above the cut with probability exp(−nT). It is then a perfectly
 * good run of another model, whose value is lower by B, and its standard error is √(V/n). The risk
 * is the largest, over all cuts, of that probability times the extra misses that such a bias
 * causes.
 *
 * <p>The risk need not fall as a run grows. A branch too rare to meet does no harm while the
 * interval is wider than its share, and none once it has been met often, but much in between.
 */
final class CoverageRisk {
  /** The standard errors to the end of a 95% interval. */
  private static final double INTERVAL = 1.96;

  /** The same for the test behind a verdict. */
  private static final double VERDICT = 4;

  /** A false "disagrees" may be this many times rarer than a miss, and so counts as that many. */
  private static final double VERDICT_WEIGHT = 50;

  /** That can warrant a warning, but is no reason to withhold the interval. */
  private static final double MAX_VERDICT_RISK = 0.1;

  /** With more episodes due above a cut than this, a run is sure to meet one. */
  private static final double SURELY_MET = 20;

  private final Episode[] episodes;

  /** For the cut below each episode: T, B and V, and the parts of B and V due to overloads. */
  private final double[] rateAbove;

  private final double[] meanAbove;
  private final double[] varianceBelow;
  private final double[] overloadAbove;
  private final double[] overloadVarianceBelow;

  CoverageRisk(Collection<Episode> unordered, double baseVariance) {
    episodes = unordered.toArray(Episode[]::new);
    Arrays.sort(episodes, Comparator.comparingDouble(Episode::deviation));
    int size = episodes.length;
    rateAbove = new double[size + 1];
    meanAbove = new double[size + 1];
    overloadAbove = new double[size + 1];
    varianceBelow = new double[size + 1];
    overloadVarianceBelow = new double[size + 1];
    varianceBelow[0] = baseVariance;
    for (int i = 0; i < size; i++) {
      varianceBelow[i + 1] = varianceBelow[i] + variance(episodes[i]);
      overloadVarianceBelow[i + 1] =
          overloadVarianceBelow[i] + episodes[i].rate() * Math.pow(episodes[i].overload(), 2);
    }
    for (int i = size - 1; i >= 0; i--) {
      Episode episode = episodes[i];
      rateAbove[i] = rateAbove[i + 1] + episode.rate();
      meanAbove[i] = meanAbove[i + 1] + episode.rate() * episode.deviation();
      overloadAbove[i] = overloadAbove[i + 1] + episode.rate() * episode.overload();
    }
  }

  /** Returns the risk from episodes that a run of this many customers may not have met. */
  double ofUnmetEpisodes(double customers) {
    return worstCut(customers, i -> meanAbove[i] / Math.sqrt(varianceBelow[i] / customers));
  }

  /**
   * Returns the risk from unmet overloads, beside the standard error that a run has shown. A small
   * probability has a far smaller error than V suggests, and one overload can outweigh all of it. A
   * run that has met the overloads below a cut shows at least their variance.
   */
  double ofUnmetOverloads(double customers, double standardError) {
    return worstCut(
        customers,
        i ->
            overloadAbove[i]
                / Math.max(standardError, Math.sqrt(overloadVarianceBelow[i] / customers)));
  }

  private double worstCut(double customers, IntToDoubleFunction biasInErrors) {
    double worst = 0;
    for (int i = episodes.length - 1; i >= 0 && episodes[i].deviation() > 0; i--) {
      double due = customers * rateAbove[i];
      if (due > SURELY_MET) {
        break;
      }
      double bias = biasInErrors.applyAsDouble(i);
      double unmet = Math.exp(-due);
      double ofVerdict =
          Math.min(MAX_VERDICT_RISK, VERDICT_WEIGHT * unmet * extraMisses(VERDICT, bias, 1));
      worst = Math.max(worst, Math.max(unmet * extraMisses(INTERVAL, bias, 1), ofVerdict));
    }
    return worst;
  }

  /**
   * Returns the risk of batch means, from the episodes that a run is likely to meet. Those that
   * outlast the warm-up bias every replication alike, and those that span several batches make the
   * standard error too small.
   */
  double ofBatching(double customers, Batching batching) {
    int met = likelyMet(customers);
    double observed = batching.batch() * batching.batches();
    double bias = 0;
    double missed = 0;
    for (int i = 0; i < met; i++) {
      Episode episode = episodes[i];
      double lacked =
          episode.lackedAfter(batching.warmUp())
              - episode.lackedAfter(batching.warmUp() + observed);
      bias += episode.rate() * episode.influence() * lacked / observed;
      missed += variance(episode) * episode.sharedBetweenBatches(batching.batch());
    }
    double variance = varianceBelow[met];
    return variance > 0
        ? extraMisses(
            INTERVAL, bias / Math.sqrt(variance / customers), Math.sqrt(1 - missed / variance))
        : 0;
  }

  /** Returns V for the episodes that a run of this many customers is likely to meet. */
  double varianceMet(double customers) {
    return varianceBelow[likelyMet(customers)];
  }

  private int likelyMet(double customers) {
    int met = episodes.length;
    while (met > 0 && customers * rateAbove[met - 1] < 1) {
      met--;
    }
    return met;
  }

  private static double variance(Episode episode) {
    return episode.rate() * episode.deviation() * episode.deviation();
  }

  /**
   * Returns the extra chance that a normal estimate misses by more than z stated standard errors. A
   * bias that has passed the range of a double counts as a sure miss.
   *
   * @param bias in true standard errors
   * @param stated the stated standard error over the true one
   */
  private static double extraMisses(double z, double bias, double stated) {
    return Double.isFinite(bias)
        ? NormalDist.cdf01(bias - z * stated)
            + NormalDist.cdf01(-bias - z * stated)
            - 2 * NormalDist.cdf01(-z)
        : 1;
  }
}
