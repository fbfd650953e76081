package org.sojourn.internal.exact.varying.mtmc;

import java.util.List;
import org.sojourn.internal.exact.varying.WorkLimit;

/**
 * Finds a count that the number present practically never reaches.
 *
 * <p>Above any level the count is at most a walk that has the arrivals' rate up, and the level's
 * rate of departures down. For z &gt; 1, z to the power of that walk, over the exponential of ∫ (z
 * − 1)·up − (1 − 1/z)·down, is a martingale. By Doob's inequality (1953) the chance of being m
 * above the level is at most z^(−m) times that exponential's greatest value over any stretch.
 */
final class Truncation {
  /** The chance, at any one time, that the true count is at the ceiling or beyond. */
  static final double CHANCE = 1e-24;

  private static final int MAX_CEILING = 1_000_000;

  private Truncation() {}

  /** Returns the ceiling for regimes that repeat for ever, or else start from some customers. */
  static int ceiling(List<Regime> regimes, QueueRates rates, int initial, boolean repeats) {
    int steady = Math.max(0, rates.balking().size() - 1);
    double best = rates.capacity();
    for (int n = initial; n <= Math.max(initial, steady); n++) {
      best = rates.joining(n) == 0 ? Math.min(best, n) : best;
    }
    double[] arrivals =
        regimes.stream()
            .mapToDouble(
                it -> rates.joining(steady) * it.length() * (it.rate().mean() + it.rate().error()))
            .toArray();
    double withinRegime =
        regimes.stream().mapToDouble(it -> 2 * it.length() * it.rate().variation()).max().orElse(0);
    for (int level = steady; level < Math.min(best, MAX_CEILING); level += 1 + level / 12) {
      int at = level;
      double[] departures =
          regimes.stream()
              .mapToDouble(it -> it.length() * rates.departure(at, it.servers()))
              .toArray();
      // A smaller exponent cannot better the best so far, even if the walk never rose.
      for (double s = 4; -Math.log(CHANCE) / s < Math.min(best, MAX_CEILING); s /= 1.25) {
        double rise = greatestRise(arrivals, departures, s, repeats) + Math.expm1(s) * withinRegime;
        best = Math.min(best, Math.max(level, initial) + Math.ceil((rise - Math.log(CHANCE)) / s));
      }
    }
    WorkLimit.require(best <= MAX_CEILING, "a million customers present");
    return Math.max(1, (int) best);
  }

  /**
   * Returns the greatest sum of the exponents, at z = exp(s), of regimes that follow each other.
   */
  private static double greatestRise(
      double[] arrivals, double[] departures, double s, boolean repeats) {
    double up = Math.expm1(s);
    double down = Math.expm1(-s);
    double total = 0;
    double running = 0;
    double greatest = 0;
    for (int round = 0; round < (repeats ? 2 : 1); round++) {
      for (int i = 0; i < arrivals.length; i++) {
        double exponent = up * arrivals[i] + down * departures[i];
        total += exponent;
        running = Math.max(0, running + exponent);
        greatest = Math.max(greatest, running);
      }
    }
    return repeats && total > 0 ? Double.POSITIVE_INFINITY : greatest;
  }
}
