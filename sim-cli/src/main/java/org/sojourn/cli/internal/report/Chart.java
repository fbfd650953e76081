package org.sojourn.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.cli.internal.output.Json;

/**
 * Curves on two numeric axes. Series that share a name share a colour and a legend entry, so a line
 * and its band are given one name. A value that an axis cannot show (NaN, infinity, or 0 on a
 * logarithmic axis) leaves a gap.
 */
public final class Chart implements Figure {
  private final String title;
  private final Json x;
  private final Json y;
  private final List<Json> series = new ArrayList<>();

  public Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    x = Json.object().put("label", xLabel);
    y = Json.object().put("label", yLabel);
  }

  public Chart logX() {
    x.put("log", true);
    return this;
  }

  public Chart logY() {
    y.put("log", true);
    return this;
  }

  /** Shows the horizontal axis, in hours from midnight up to this many, as times of day. */
  public Chart clockX(double hours) {
    x.put("clock", true).put("min", 0).put("max", hours);
    return this;
  }

  /** Starts the vertical axis at 0. */
  public Chart fromZero() {
    y.put("min", 0);
    return this;
  }

  /** Fixes the ends of the vertical axis. */
  public Chart rangeY(double low, double high) {
    y.put("min", low).put("max", high);
    return this;
  }

  public Chart line(String name, double[] xs, double[] ys) {
    return add("line", name, Json.object().put("x", xs).put("y", ys));
  }

  /** Adds a dashed line, which by convention is theory. */
  public Chart dashed(String name, double[] xs, double[] ys) {
    return add("dashed", name, Json.object().put("x", xs).put("y", ys));
  }

  /** Adds a line that holds each value until the next x. */
  public Chart steps(String name, double[] xs, double[] ys) {
    return add("steps", name, Json.object().put("x", xs).put("y", ys));
  }

  public Chart points(String name, double[] xs, double[] ys) {
    return add("points", name, Json.object().put("x", xs).put("y", ys));
  }

  /** Adds bars centred on the xs. */
  public Chart bars(String name, double[] xs, double[] ys) {
    return add("bars", name, Json.object().put("x", xs).put("y", ys));
  }

  /** Shades the area between two curves. */
  public Chart band(String name, double[] xs, double[] lows, double[] highs) {
    return add("band", name, Json.object().put("x", xs).put("y", lows).put("high", highs));
  }

  /** Marks and labels one point, such as a counterexample. */
  public Chart marker(String label, double atX, double atY) {
    return add("marker", label, Json.object().put("x", List.of(atX)).put("y", List.of(atY)));
  }

  /** Adds a dashed horizontal line across the chart. */
  public Chart level(String name, double atY) {
    return add("level", name, Json.object().put("x", List.of()).put("y", List.of(atY)));
  }

  private Chart add(String style, String name, Json values) {
    series.add(values.put("style", style).put("name", name));
    return this;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Json description() {
    return Json.object().put("kind", "chart").put("x", x).put("y", y).put("series", series);
  }
}
