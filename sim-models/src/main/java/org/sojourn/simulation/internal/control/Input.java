package org.sojourn.simulation.internal.control;

import java.util.Optional;
import org.sojourn.core.internal.law.Law;

/**
 * A stream of draws whose unweighted controls have known variances.
 *
 * @param name what messages call its draws
 * @param perCustomer its draws for each outside arrival, if nobody is lost
 * @param column the control that sums its draws in standard units. With a law, the next one sums
 *     their squares less 1.
 * @param law the law of a time; empty for a choice of route, whose draws are 0 or 1
 */
record Input(String name, double perCustomer, int column, Optional<Law> law) {
  /** Below this coefficient of variation, the rounding of a mean would pass for a control. */
  private static final double LEAST_VARIATION = 1e-4;

  /** Returns one over a law's standard deviation, or 0 if it is as good as constant. */
  static double perDeviation(Law law) {
    double deviation = Math.sqrt(law.variance());
    return deviation > LEAST_VARIATION * law.mean() ? 1 / deviation : 0;
  }

  /** Returns the variance of the square of a draw in standard units: the kurtosis less 1. */
  static double varianceOfSquare(Law law) {
    double mean = law.mean();
    double central =
        law.moment(4) - mean * (4 * law.moment(3) - mean * (6 * law.moment(2) - 3 * mean * mean));
    double variance = central / (law.variance() * law.variance()) - 1;
    return Double.isNaN(variance) ? Double.POSITIVE_INFINITY : Math.max(0, variance);
  }
}
