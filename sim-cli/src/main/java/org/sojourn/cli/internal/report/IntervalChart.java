package org.sojourn.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.simulation.Interval;

/** Labelled intervals, one above another, beside a line at 0. */
public final class IntervalChart implements Figure {
  private final String title;
  private final String axisLabel;
  private final List<Json> rows = new ArrayList<>();

  public IntervalChart(String title, String axisLabel) {
    this.title = title;
    this.axisLabel = axisLabel;
  }

  /** Adds a row; one that is not {@code good} is red. */
  public IntervalChart row(String label, double value, Interval interval, boolean good) {
    rows.add(
        Json.object()
            .put("label", label)
            .put("value", value)
            .put("low", interval.low())
            .put("high", interval.high())
            .put("good", good));
    return this;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Json description() {
    return Json.object().put("kind", "intervals").put("label", axisLabel).put("rows", rows);
  }
}
