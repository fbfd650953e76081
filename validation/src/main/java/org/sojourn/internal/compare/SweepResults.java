package org.sojourn.internal.compare;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.sojourn.Sweep;
import org.sojourn.model.Model;
import org.sojourn.simulation.ProgressMonitor;

/** The one shape in which sweeps are answered. */
public final class SweepResults {
  private SweepResults() {}

  /**
   * Returns each point in order with its result, which is empty if it is unstable.
   *
   * @param work answers a stable point; if it does not, it was cancelled, and the map ends there
   * @param done is told the number of points so far, after each
   */
  public static <T> Map<Sweep.Point, Optional<T>> collect(
      Sweep sweep, BiFunction<Sweep.Point, Model, Optional<T>> work, ProgressMonitor done) {
    Map<Sweep.Point, Optional<T>> results = new LinkedHashMap<>();
    List<Sweep.Point> points = sweep.points();
    for (Sweep.Point point : points) {
      Optional<T> result = point.model().flatMap(model -> work.apply(point, model));
      if (result.isEmpty() && point.model().isPresent()) {
        break;
      }
      results.put(point, result);
      done.progress(results.size(), (double) results.size() / points.size());
    }
    return Collections.unmodifiableMap(results);
  }
}
