package org.sojourn.internal.plan;

import org.sojourn.core.internal.statistics.Student;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.StopCondition;

/**
 * What is given: a precision or a count of customers, the other being NaN.
 *
 * @param z the standard errors in an interval's half-width
 */
record PlanTarget(double precision, double customers, double z) {
  /** Over time, a replication stands for a cycle. */
  static PlanTarget of(RunOptions options, double customersPerCycle) {
    double z = Student.normal(options.confidence());
    StopCondition stop = StopCondition.of(options);
    return switch (stop.kind()) {
      case HALF_WIDTH -> new PlanTarget(stop.halfWidth(), Double.NaN, z);
      case CUSTOMERS -> new PlanTarget(Double.NaN, (double) stop.count(), z);
      case CYCLES, REPLICATIONS ->
          new PlanTarget(Double.NaN, Math.rint((double) stop.count() * customersPerCycle), z);
    };
  }

  boolean seeksLength() {
    return !Double.isNaN(precision);
  }

  /** Returns whichever was not given, for the variance of an {@link AsymptoticVariance}. */
  double answer(double variance) {
    return seeksLength()
        ? Math.max(1, Math.ceil(variance * (z / precision) * (z / precision)))
        : z * Math.sqrt(variance / customers);
  }
}
