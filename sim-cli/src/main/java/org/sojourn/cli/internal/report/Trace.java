package org.sojourn.cli.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/** Estimates along an axis, drawn with their intervals as a band and the exact values dashed. */
public record Trace(List<Point> points) {
  /** Positive values that span more than this factor get a logarithmic axis. */
  private static final double WIDE = 200;

  /** One place on the axis; {@code exact} is NaN where none is known. */
  public record Point(double x, Estimate estimate, double exact) {}

  /** Whether there is nothing to draw. */
  public boolean isBlank() {
    return !hasAny(estimates()) && !hasAny(column(Point::exact));
  }

  /** Returns the chart with logarithmic axes where the values call for them. */
  public Chart withFittingScales(Chart chart) {
    if (isWide(Arrays.stream(column(Point::x)))) {
      chart.logX();
    }
    DoubleStream values =
        DoubleStream.concat(Arrays.stream(estimates()), Arrays.stream(column(Point::exact)));
    return isWide(values) ? chart.logY() : chart;
  }

  public Chart drawAsPoints(Chart chart, String name, String exactName) {
    if (hasAny(estimates())) {
      band(chart, name).points(name, column(Point::x), estimates());
    }
    return exact(chart, exactName);
  }

  public Chart drawAsLine(Chart chart) {
    return exact(
        band(chart, "simulated").line("simulated", column(Point::x), estimates()), "exact");
  }

  private Chart band(Chart chart, String name) {
    return chart.band(name, column(Point::x), ends(Interval::low), ends(Interval::high));
  }

  private Chart exact(Chart chart, String name) {
    double[] values = column(Point::exact);
    return hasAny(values) ? chart.dashed(name, column(Point::x), values) : chart;
  }

  private double[] estimates() {
    return column(point -> point.estimate().value().orElse(Double.NaN));
  }

  private double[] ends(ToDoubleFunction<Interval> end) {
    return column(point -> point.estimate().interval().map(end::applyAsDouble).orElse(Double.NaN));
  }

  private double[] column(ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  private static boolean hasAny(double[] values) {
    return Arrays.stream(values).anyMatch(Double::isFinite);
  }

  private static boolean isWide(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return range.getMin() > 0 && range.getMax() > WIDE * range.getMin();
  }
}
