package org.sojourn.internal.fit;

import java.util.Arrays;
import org.sojourn.core.internal.numerics.RadixSort;

/**
 * Lengths of time of which some are known only to be longer than what was seen, with the
 * product-limit estimate of their survival function (Kaplan and Meier, 1958). At equal times, one
 * that is censored is still at risk.
 */
public final class CensoredSample {
  final double[] complete;
  final double[] censored;

  /** At k, the estimate after the first k complete values. */
  private final double[] survival;

  /** Takes over the arrays. At least one value must be complete. */
  public CensoredSample(double[] complete, double[] censored) {
    this.complete = complete;
    this.censored = censored;
    RadixSort.sort(complete);
    RadixSort.sort(censored);
    survival = new double[complete.length + 1];
    survival[0] = 1;
    for (int k = 0; k < complete.length; k++) {
      int atRisk = complete.length - k + censored.length - below(censored, complete[k]);
      survival[k + 1] = survival[k] * (1 - 1.0 / atRisk);
    }
  }

  /** Returns the number of complete values. */
  public int events() {
    return complete.length;
  }

  /** Returns the estimate of P(X &gt; t). */
  public double survival(double t) {
    return survival[below(complete, Math.nextUp(t))];
  }

  /** Returns the number of values, of either kind, that are at least t. */
  public int atRisk(double t) {
    return complete.length - below(complete, t) + censored.length - below(censored, t);
  }

  /** Returns the longest time seen, beyond which the sample says nothing. */
  public double longest() {
    double last = complete[complete.length - 1];
    return censored.length == 0 ? last : Math.max(last, censored[censored.length - 1]);
  }

  /** Returns the time at risk per complete value: the mean, if the law is exponential. */
  public double exponentialMean() {
    return (Arrays.stream(complete).sum() + Arrays.stream(censored).sum()) / complete.length;
  }

  /**
   * Returns the least time at which the estimate falls to a level. Where it never does, it is
   * continued beyond the longest time at the sample's average hazard.
   */
  public double inverseSurvival(double level) {
    double last = survival[complete.length];
    if (level < last) {
      return longest() + exponentialMean() * Math.log(last / level);
    }
    int low = 1;
    int high = complete.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (survival[middle] <= level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return complete[low - 1];
  }

  /** Returns the number of sorted values below x. */
  static int below(double[] sorted, double x) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
