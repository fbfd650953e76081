package org.sojourn.cli.internal.report;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.Result;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.internal.curve.Curve;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Schedule;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.time.RateFunction;
import org.sojourn.model.internal.time.Steps;
import org.sojourn.model.internal.time.Stretches;
import org.sojourn.model.internal.time.Timeline;

/** Charts against time: of the metrics that are known at several times, and of a model's inputs. */
public final class TimeCharts {
  private static final int MAX_CHARTS = 24;
  private static final int FEWEST_POINTS = 2;
  private static final int SAMPLES = 600;

  private final Model model;
  private final Map<String, List<Curve.Point>> curves = new LinkedHashMap<>();

  /** The hours in a unit of time if the model's times are those of a clock; otherwise 1. */
  private final double scale;

  /** Starts the charts of one model. */
  public TimeCharts(Model model) {
    this.model = model;
    scale =
        Stretches.hasClock(model)
            ? TimeUnits.convert(1, model.timeUnit().orElseThrow(), ChronoUnit.HOURS)
            : 1;
  }

  /** Adds an exact value, unless its metric has no time. */
  public void add(Metric metric, ExactValue exact) {
    plot(metric, x -> Curve.Point.of(x, Double.NaN, exact.value()));
  }

  /** Adds a result, unless its metric has no time. */
  public void add(Result result) {
    plot(result.metric(), x -> Curve.Point.of(x, result.estimate(), result.exact().value()));
  }

  private void plot(Metric metric, DoubleFunction<Curve.Point> at) {
    Metric.Window window = metric.window();
    if (window != null) {
      curves
          .computeIfAbsent(
              RelatedMetrics.within(metric, null) + (window.isInstant() ? " at each time" : ""),
              key -> new ArrayList<>())
          .add(at.apply(scale * (window.from() + window.to()) / 2));
    }
  }

  /** Adds the section "Over time" with a caption, if there is anything to draw. */
  public void addTo(Page page, String caption) {
    List<Chart> charts = new ArrayList<>();
    curves.forEach(
        (name, points) -> {
          Curve curve =
              new Curve(
                  points.stream().sorted(Comparator.comparingDouble(Curve.Point::x)).toList());
          if (points.size() >= FEWEST_POINTS && !CurveCharts.isBlank(curve)) {
            charts.add(
                CurveCharts.drawAsPoints(
                    chart(name, "", Timeline.of(model).span()), curve, "simulated", "exact"));
          }
        });
    if (!charts.isEmpty()) {
      page.section("Over time")
          .text(
              caption
                  + (charts.size() > MAX_CHARTS
                      ? " Only the first " + MAX_CHARTS + " metrics are drawn."
                      : ""))
          .figures(charts.subList(0, Math.min(MAX_CHARTS, charts.size())));
    }
  }

  /** Returns charts of the rates and the schedules that vary, over one period of each. */
  List<Chart> inputs(Network network) {
    List<Chart> charts = new ArrayList<>();
    for (int j = 0; j < network.size() && charts.size() < MAX_CHARTS; j++) {
      String where = network.size() == 1 ? "" : " at " + network.name(j);
      for (ClassTraffic each : network.classes()) {
        String whose = network.classes().size() == 1 ? "" : " of " + each.name();
        each.varyingRate(j)
            .ifPresent(rate -> charts.add(rate("Arrival rate" + whose + where, rate)));
      }
      network.node(j).schedule().ifPresent(staff -> charts.add(staff("Servers" + where, staff)));
    }
    return charts;
  }

  private Chart rate(String title, RateFunction rate) {
    Chart chart =
        chart(title, Stretches.hasClock(model) ? "per hour" : "per unit of time", rate.period())
            .fromZero();
    double[] times =
        rate.isStepwise()
            ? DoubleStream.concat(Arrays.stream(rate.breakpoints()), DoubleStream.of(rate.period()))
                .toArray()
            : IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(k -> rate.period() * k / SAMPLES)
                .toArray();
    double[] rates =
        Arrays.stream(times).map(time -> rate.at(inside(time, rate.period())) / scale).toArray();
    return rate.isStepwise()
        ? chart.steps("rate", scaled(times), rates)
        : chart.line("rate", scaled(times), rates);
  }

  private Chart staff(String title, Schedule schedule) {
    Steps steps = Steps.of(schedule);
    double[] times = IntStream.rangeClosed(0, steps.size()).mapToDouble(steps::start).toArray();
    double[] counts =
        Arrays.stream(times).map(time -> schedule.at(inside(time, steps.period()))).toArray();
    return chart(title, "", steps.period()).fromZero().steps("servers", scaled(times), counts);
  }

  /** The end of a period is drawn with the value before it. */
  private static double inside(double time, double period) {
    return Math.min(time, period * (1 - Timeline.ROUNDING));
  }

  private double[] scaled(double[] times) {
    return Arrays.stream(times).map(time -> scale * time).toArray();
  }

  private Chart chart(String title, String yLabel, double end) {
    if (Stretches.hasClock(model)) {
      return new Chart(title, "time of day", yLabel).clockX(scale * end);
    }
    return new Chart(
        title,
        "time" + model.timeUnit().map(unit -> " (" + TimeUnits.name(unit) + ")").orElse(""),
        yLabel);
  }
}
