package org.sojourn.internal.plan;

import org.sojourn.core.internal.statistics.Student;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * What is given: a precision or a count of customers, the other being NaN.
 *
 * @param z the standard errors in an interval's half-width
 */
record Target(double precision, double customers, double z) {
  static Target of(RunOptions options, double customersPerCycle) {
    double z = Student.normal(options.confidence());
    Precision given = options.precision();
    if (given instanceof Precision.Relative relative) {
      return new Target(relative.halfWidth(), Double.NaN, z);
    }
    return new Target(
        Double.NaN,
        given instanceof Precision.Cycles cycles
            ? Math.rint((double) cycles.count() * customersPerCycle)
            : (double) ((Precision.Customers) given).count(),
        z);
  }

  boolean seeksLength() {
    return !Double.isNaN(precision);
  }

  /** Returns whichever was not given, for the variance of a {@link AsymptoticVariance}. */
  double answer(double variance) {
    return seeksLength()
        ? Math.max(1, Math.ceil(variance * (z / precision) * (z / precision)))
        : z * Math.sqrt(variance / customers);
  }
}
