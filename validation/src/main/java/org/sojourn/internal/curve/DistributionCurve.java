package org.sojourn.internal.curve;

import java.util.List;
import org.sojourn.simulation.Estimate;

/**
 * A variable's distribution on a grid, simulated and exact.
 *
 * @param name the variable as metrics spell it, such as {@code base.wait}
 * @param customers the length of the run that it comes from
 * @param body P(X ≤ x), over all but the top of the distribution
 * @param tail P(X &gt; x), as far out as the run saw
 */
public record DistributionCurve(
    String name, boolean isCount, long customers, List<Point> body, List<Point> tail) {
  /** A probability at x; {@code exact} is NaN where it is unknown or lost in its own error. */
  public record Point(double x, Estimate estimate, double exact) {}
}
