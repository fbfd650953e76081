package org.sojourn.cli.internal.replay;

import java.util.function.DoubleUnaryOperator;
import org.sojourn.Replay;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.CurveCharts;
import org.sojourn.cli.internal.report.IntervalChart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.internal.curve.Curve;
import org.sojourn.internal.replay.LogCurves;
import org.sojourn.internal.replay.LogReplay;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/** The report of a replay. */
final class ReplayPage {
  private static final String THEORY = "M/G/inf";

  private final Page page;
  private final String unit;

  private ReplayPage(String title, Replay replay) {
    page = new Page(title);
    unit = replay.unit().map(name -> " (" + TimeUnits.name(name) + ")").orElse("");
  }

  static Page of(ReplayOutput output, Replay replay, LogReplay log) {
    ReplayPage report = new ReplayPage(output.title(), replay);
    Page page = report.page.text(output.summary());
    if (replay.arrivals().poisson().orElse(false)) {
      page.text(replay.arrivals().conclusion());
    } else {
      page.warning(replay.arrivals().conclusion());
    }
    replay
        .logged()
        .ifPresent(
            logged -> page.section("Observed and predicted").table(output.measurements(logged)));
    replay.logged().ifPresent(logged -> report.addIntervals(replay, logged));
    if (replay.arrivals().rate().isPresent()) {
      LogCurves curves = log.curves();
      if (replay.logged().isPresent()) {
        report.addSystem(curves);
      }
      report.addArrivals(curves);
    }
    if (!replay.arrivals().checks().isEmpty()) {
      page.table(output.checks());
    }
    if (!replay.notes().isEmpty()) {
      page.section("How the log was read");
      replay.notes().forEach(page::text);
    }
    return page;
  }

  private void addIntervals(Replay replay, Replay.Observation logged) {
    IntervalChart chart = new IntervalChart("Observed against " + THEORY, "difference (%)");
    for (int i = 0; i < replay.predictions().size(); i++) {
      Replay.Prediction prediction = replay.predictions().get(i);
      Estimate estimate = logged.estimates().get(i);
      double exact = prediction.value().value();
      if (prediction.value().isFinite() && exact > 0 && estimate.interval().isPresent()) {
        Interval interval = estimate.interval().get();
        DoubleUnaryOperator percent = value -> 100 * (value / exact - 1);
        chart.row(
            prediction.metric().toString(),
            percent.applyAsDouble(estimate.value().orElseThrow()),
            new Interval(
                percent.applyAsDouble(interval.low()), percent.applyAsDouble(interval.high())),
            true);
      }
    }
    if (!chart.isEmpty()) {
      page.figures(chart);
    }
  }

  private void addSystem(LogCurves curves) {
    Curve most = curves.mostPresent();
    Curve occupancy = curves.occupancy();
    page.figures(
        new Chart("Most present at once", "time" + unit, "customers")
            .steps("observed", most.xs(), most.values())
            .dashed(THEORY + " mean", most.xs(), most.references()),
        new Chart("Number present", "customers", "share of time")
            .points("observed", occupancy.xs(), occupancy.values())
            .dashed(THEORY, occupancy.xs(), occupancy.references()));
    curves
        .busyPeriods()
        .ifPresent(
            tail ->
                page.figures(
                    CurveCharts.distribution("Busy period", "length" + unit, THEORY, tail)));
    curves
        .waits()
        .ifPresent(
            tail ->
                page.figures(
                    new Chart("Waits with limited servers", "wait" + unit, "share who wait longer")
                        .line("replayed", tail.xs(), tail.values())));
  }

  private void addArrivals(LogCurves curves) {
    Curve rate = curves.arrivalRate();
    page.section("Are the arrivals Poisson?")
        .figures(
            new Chart("Arrival rate", "time" + unit, "arrivals per unit of time")
                .bars("observed", rate.xs(), rate.values())
                .dashed("overall", rate.xs(), rate.references()),
            CurveCharts.tail("Gaps", "gap" + unit, "Poisson", curves.gaps()));
  }
}
