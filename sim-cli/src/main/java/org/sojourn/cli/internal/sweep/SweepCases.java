package org.sojourn.cli.internal.sweep;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sojourn.Sweep;
import org.sojourn.model.Metric;

/**
 * A command's sweep, and what to find out at each of its points. Without {@code --vary} it has one.
 *
 * @param byPoint the cases, in the sweep's order
 */
public record SweepCases(Sweep sweep, Map<Sweep.Point, SweepCase> byPoint) {

  public List<SweepCase> all() {
    return List.copyOf(byPoint.values());
  }

  public SweepCase at(Sweep.Point point) {
    return Objects.requireNonNull(byPoint.get(point));
  }

  /** Returns a point's metrics as the library takes them: none at all for the defaults. */
  public List<Metric> asked(Sweep.Point point) {
    return at(point).asked();
  }
}
