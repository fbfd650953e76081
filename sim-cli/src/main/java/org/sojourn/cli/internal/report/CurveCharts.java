package org.sojourn.cli.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.internal.curve.Curve;

/** Draws a {@link Curve}: its values, their intervals as a band, and its references dashed. */
public final class CurveCharts {
  /** Positive values that span more than this factor get a logarithmic axis. */
  private static final double WIDE = 200;

  private CurveCharts() {}

  /** Whether there is nothing to draw. */
  public static boolean isBlank(Curve curve) {
    return !hasAny(curve.values()) && !hasAny(curve.references());
  }

  /** Returns the chart with logarithmic axes where the curve calls for them. */
  public static Chart fitScales(Chart chart, Curve curve) {
    return fitVerticalScale(isWide(Arrays.stream(curve.xs())) ? chart.logX() : chart, curve);
  }

  /** Does the same for the vertical axis alone. */
  public static Chart fitVerticalScale(Chart chart, Curve curve) {
    DoubleStream values =
        DoubleStream.concat(Arrays.stream(curve.values()), Arrays.stream(curve.references()));
    return isWide(values) ? chart.logY() : chart;
  }

  public static Chart drawAsPoints(Chart chart, Curve curve, String name, String exactName) {
    if (hasAny(curve.values())) {
      band(chart, curve, name).points(name, curve.xs(), curve.values());
    }
    return exact(chart, curve, exactName);
  }

  public static Chart drawAsLine(Chart chart, Curve curve) {
    return exact(
        band(chart, curve, "simulated").line("simulated", curve.xs(), curve.values()),
        curve,
        "exact");
  }

  /** Returns the distribution function and the tail of users' data, against a model's. */
  public static List<Chart> distribution(String subject, String xLabel, String model, Curve tail) {
    Chart body = new Chart(subject + ": distribution", xLabel, "share up to this").rangeY(0, 1);
    return List.of(observed(body, tail.complement(), model), tail(subject, xLabel, model, tail));
  }

  /** Returns their tail, on a logarithmic axis down to the decade below the least observed. */
  public static Chart tail(String subject, String xLabel, String model, Curve tail) {
    double least = Arrays.stream(tail.values()).filter(value -> value > 0).min().orElse(1);
    Chart chart = new Chart(subject + ": tail", xLabel, "share above this").logY();
    return observed(chart.rangeY(Math.pow(10, Math.ceil(Math.log10(least)) - 1), 1), tail, model);
  }

  private static Chart observed(Chart chart, Curve curve, String model) {
    return chart
        .line("observed", curve.xs(), curve.values())
        .dashed(model, curve.xs(), curve.references());
  }

  private static Chart band(Chart chart, Curve curve, String name) {
    return chart.band(
        name, curve.xs(), curve.column(Curve.Point::low), curve.column(Curve.Point::high));
  }

  private static Chart exact(Chart chart, Curve curve, String name) {
    return hasAny(curve.references()) ? chart.dashed(name, curve.xs(), curve.references()) : chart;
  }

  private static boolean hasAny(double[] values) {
    return Arrays.stream(values).anyMatch(Double::isFinite);
  }

  private static boolean isWide(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return range.getMin() > 0 && range.getMax() > WIDE * range.getMin();
  }
}
