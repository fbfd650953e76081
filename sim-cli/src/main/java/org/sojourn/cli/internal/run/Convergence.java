package org.sojourn.cli.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.internal.curve.Curve;
import org.sojourn.simulation.Estimate;

/** A run's estimates as it grew. */
final class Convergence {
  private final SortedMap<Long, List<Estimate>> snapshots = new TreeMap<>();

  void add(long customers, List<Estimate> estimates) {
    snapshots.put(customers, List.copyOf(estimates));
  }

  /** Returns one metric's path, which ends at its result. */
  Curve trace(Report report, int metric) {
    Result result = report.results().get(metric);
    double exact = result.exact().value();
    List<Curve.Point> points = new ArrayList<>();
    snapshots
        .headMap(report.customers())
        .forEach(
            (customers, estimates) ->
                points.add(Curve.Point.of(customers.doubleValue(), estimates.get(metric), exact)));
    points.add(Curve.Point.of((double) report.customers(), result.estimate(), exact));
    points.removeIf(point -> Double.isNaN(point.value()));
    if (result.estimate().interval().isPresent()) {
      // The wild estimates of the first few customers would flatten the rest.
      return new Curve(points.stream().dropWhile(p -> !p.hasInterval()).toList());
    }
    return new Curve(points);
  }
}
