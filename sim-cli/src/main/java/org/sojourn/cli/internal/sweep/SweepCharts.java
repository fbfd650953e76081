package org.sojourn.cli.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sojourn.ExactValue;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.CurveCharts;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.internal.curve.Curve;
import org.sojourn.model.Metric;
import org.sojourn.simulation.Estimate;

/** Each metric against the first varied parameter, with a curve for each choice of the others. */
public final class SweepCharts {
  private static final int MAX_CHARTS = 24;
  private static final int MAX_CURVES = 8;

  private final Map<String, Map<String, List<Curve.Point>>> curvesByMetric = new LinkedHashMap<>();
  private final String axis;

  /** Starts the charts of the sweep that this case belongs to. */
  public SweepCharts(SweepCase any) {
    axis = any.varied().keySet().iterator().next();
  }

  public void add(SweepCase point, Metric metric, ExactValue exact) {
    plot(point, metric, x -> Curve.Point.of(x, Double.NaN, exact.value()));
  }

  public void add(SweepCase point, Metric metric, ExactValue exact, Estimate estimate) {
    plot(point, metric, x -> Curve.Point.of(x, estimate, exact.value()));
  }

  /** Breaks every curve at an unstable point. */
  public void addGap(SweepCase point) {
    point
        .metrics()
        .forEach(metric -> plot(point, metric, x -> Curve.Point.of(x, Double.NaN, Double.NaN)));
  }

  private void plot(SweepCase point, Metric metric, DoubleFunction<Curve.Point> at) {
    // A metric such as cdf(wait, 2*q) changes along the sweep, so it goes by its text.
    String name =
        point.defaults() ? metric.toString() : point.typed().get(point.metrics().indexOf(metric));
    Map<String, Double> others = new LinkedHashMap<>(point.varied());
    double x = Objects.requireNonNull(others.remove(axis));
    curvesByMetric
        .computeIfAbsent(name, key -> new LinkedHashMap<>())
        .computeIfAbsent(NumberCells.settings(others), key -> new ArrayList<>())
        .add(at.apply(x));
  }

  public void addTo(Page page) {
    List<Chart> charts = new ArrayList<>();
    curvesByMetric.forEach((metric, curves) -> chart(metric, curves).ifPresent(charts::add));
    page.section("Sweep").figures(charts.subList(0, Math.min(MAX_CHARTS, charts.size())));
    if (charts.size() > MAX_CHARTS) {
      page.text("Only the first " + MAX_CHARTS + " metrics are drawn.");
    }
  }

  private Optional<Chart> chart(String metric, Map<String, List<Curve.Point>> curves) {
    Curve all = new Curve(curves.values().stream().flatMap(List::stream).toList());
    if (CurveCharts.isBlank(all)) {
      return Optional.empty();
    }
    String title = curves.size() > MAX_CURVES ? " (first " + MAX_CURVES + " curves)" : "";
    Chart chart = CurveCharts.fitScales(new Chart(metric + title, axis, ""), all);
    curves.entrySet().stream()
        .limit(MAX_CURVES)
        .forEach(
            curve -> {
              String name = curve.getKey();
              curve.getValue().sort(Comparator.comparingDouble(Curve.Point::x));
              CurveCharts.drawAsPoints(
                  chart,
                  new Curve(curve.getValue()),
                  name.isEmpty() ? "simulated" : name,
                  name.isEmpty() ? "exact" : name);
            });
    return Optional.of(chart);
  }
}
