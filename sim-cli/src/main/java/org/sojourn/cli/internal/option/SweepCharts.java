package org.sojourn.cli.internal.option;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.ExactValue;
import org.sojourn.cli.internal.output.Digits;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.cli.internal.report.Trace;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimate;

/** Each metric against the first varied parameter, with a curve for each choice of the others. */
public final class SweepCharts {
  private static final Estimate NOT_SIMULATED =
      new Estimate(OptionalDouble.empty(), Optional.empty(), Optional.empty());
  private static final int MAX_CHARTS = 24;
  private static final int MAX_CURVES = 8;

  private final Map<String, Map<String, List<Trace.Point>>> curvesByMetric = new LinkedHashMap<>();
  private final String axis;

  /** Starts the charts of the sweep that this case belongs to. */
  public SweepCharts(Case any) {
    axis = any.varied().keySet().iterator().next();
  }

  public void add(Case point, Metric metric, ExactValue exact) {
    add(point, metric, exact, NOT_SIMULATED);
  }

  public void add(Case point, Metric metric, ExactValue exact, Estimate estimate) {
    add(point, metric, exact.value(), estimate);
  }

  /** Breaks every curve at an unstable point. */
  public void addGap(Case point) {
    point.metrics().forEach(metric -> add(point, metric, Double.NaN, NOT_SIMULATED));
  }

  private void add(Case point, Metric metric, double exact, Estimate estimate) {
    // A metric such as cdf(wait, 2*q) changes along the sweep, so it goes by its text.
    String name =
        point.defaults() ? metric.toString() : point.typed().get(point.metrics().indexOf(metric));
    Map<String, Double> others = new LinkedHashMap<>(point.varied());
    double x = Objects.requireNonNull(others.remove(axis));
    curvesByMetric
        .computeIfAbsent(name, key -> new LinkedHashMap<>())
        .computeIfAbsent(Digits.settings(others), key -> new ArrayList<>())
        .add(new Trace.Point(x, estimate, exact));
  }

  public void addTo(Page page) {
    List<Chart> charts = new ArrayList<>();
    curvesByMetric.forEach((metric, curves) -> chart(metric, curves).ifPresent(charts::add));
    page.section("Sweep").figures(charts.subList(0, Math.min(MAX_CHARTS, charts.size())));
    if (charts.size() > MAX_CHARTS) {
      page.text("Only the first " + MAX_CHARTS + " metrics are drawn.");
    }
  }

  private Optional<Chart> chart(String metric, Map<String, List<Trace.Point>> curves) {
    Trace all = new Trace(curves.values().stream().flatMap(List::stream).toList());
    if (all.isBlank()) {
      return Optional.empty();
    }
    String title = curves.size() > MAX_CURVES ? " (first " + MAX_CURVES + " curves)" : "";
    Chart chart = all.withFittingScales(new Chart(metric + title, axis, ""));
    curves.entrySet().stream()
        .limit(MAX_CURVES)
        .forEach(
            curve -> {
              String name = curve.getKey();
              curve.getValue().sort(Comparator.comparingDouble(Trace.Point::x));
              new Trace(curve.getValue())
                  .drawAsPoints(
                      chart, name.isEmpty() ? "simulated" : name, name.isEmpty() ? "exact" : name);
            });
    return Optional.of(chart);
  }
}
