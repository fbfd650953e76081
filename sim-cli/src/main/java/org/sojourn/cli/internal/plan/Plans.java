package org.sojourn.cli.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.Plan;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.StopCondition;

/**
 * All that one command planned.
 *
 * @param partial whether it was interrupted before the last point
 */
record Plans(RunOptions options, List<Point> points, boolean partial) {
  /** One point of the sweep, with its plan unless it is unstable. */
  record Point(SweepCase where, Optional<Plan> plan) {}

  /** Returns the plans of the stable points. */
  Stream<Plan> made() {
    return points.stream().flatMap(point -> point.plan().stream());
  }

  StopCondition stop() {
    return StopCondition.of(options);
  }

  /** Whether a precision was given, so that the answers are counts of customers. */
  boolean seeksLength() {
    return stop().seeksPrecision();
  }

  /** Returns whichever of an entry's customers and precision was not given; NaN if it has none. */
  double answer(Plan.Entry entry) {
    return (seeksLength() ? entry.customers() : entry.precision()).orElse(Double.NaN);
  }
}
