package org.sojourn.cli.internal.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sojourn.Sweep;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.model.internal.time.Timeline;

/**
 * A command's sweep, and what to find out at each of its points. Without {@code --vary} it has one.
 *
 * @param byPoint the cases, in the sweep's order
 */
public record SweepCases(Sweep sweep, Map<Sweep.Point, SweepCase> byPoint) {

  public List<SweepCase> all() {
    return List.copyOf(byPoint.values());
  }

  /** Returns the same cases with each metric for each stretch of this length too. */
  public SweepCases cutInto(double length) {
    Map<Sweep.Point, SweepCase> cut = new LinkedHashMap<>();
    byPoint.forEach(
        (point, each) -> {
          List<Metric> spread =
              Stretches.spread(each.metrics(), Stretches.of(Timeline.of(each.model()), length));
          if (spread.isEmpty()) {
            throw new InputException(
                "--every: each metric already has a time of its own; add one without, or drop --every");
          }
          cut.put(
              point,
              new SweepCase(
                  each.model(),
                  each.varied(),
                  each.metrics(),
                  each.typed(),
                  each.instability(),
                  spread));
        });
    return new SweepCases(sweep, cut);
  }

  public SweepCase at(Sweep.Point point) {
    return Objects.requireNonNull(byPoint.get(point));
  }

  /** Returns a point's metrics as the library takes them: none at all for the defaults. */
  public List<Metric> asked(Sweep.Point point) {
    return at(point).asked();
  }
}
