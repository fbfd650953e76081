package org.sojourn.cli.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sojourn.Replay;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.CurveCharts;
import org.sojourn.cli.internal.report.IntervalChart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.curve.Curve;
import org.sojourn.internal.replay.HourlyProfile;
import org.sojourn.internal.replay.HourlyProfile.Hour;
import org.sojourn.internal.replay.LogCurves;
import org.sojourn.internal.replay.LogReplay;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/** The report of a replay. */
final class ReplayPage {
  private static final String THEORY = "M/G/inf";

  private final Page page;
  private final String unit;
  private final String time;
  private final String logName;

  private ReplayPage(ReplayOutput output, Replay replay) {
    page = new Page(output.title());
    unit = replay.unit().map(name -> " (" + TimeUnits.name(name) + ")").orElse("");
    time = (replay.openTime() < (1 - 1e-9) * replay.span() ? "open time" : "time") + unit;
    logName = output.logName();
  }

  static Page of(ReplayOutput output, Replay replay, LogReplay log) {
    ReplayPage report = new ReplayPage(output, replay);
    Page page = report.page.text(output.summary());
    replay.warnings().forEach(page::warning);
    if (replay.arrivals().poisson().orElse(false)) {
      page.text(replay.arrivals().conclusion());
    } else {
      page.warning(replay.arrivals().conclusion());
    }
    if (replay.logged().isPresent()) {
      page.section("Measurements").table(output.measurements(replay.logged().get()));
      report.addIntervals(replay, replay.logged().get());
    }
    if (replay.arrivals().rate().isPresent()) {
      Optional<LogCurves> curves = log.curves();
      curves.ifPresent(each -> report.addSystem(each, replay));
      log.byHour().filter(profile -> profile.hours().size() > 1).ifPresent(report::addHours);
      report.addArrivals(log.arrivalRate(), curves);
    }
    if (!replay.arrivals().checks().isEmpty()) {
      page.table(output.checks());
    }
    page.section("How the log was read").text(replay.reading());
    replay.notes().forEach(page::text);
    return page;
  }

  private void addIntervals(Replay replay, Replay.Observation logged) {
    IntervalChart chart = new IntervalChart("The log against " + THEORY, "difference (%)");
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

  private void addSystem(LogCurves curves, Replay replay) {
    if (replay.load().isPresent()) {
      Curve most = curves.mostPresent();
      Curve occupancy = curves.occupancy();
      Chart peaks =
          new Chart("Most present at once", time, "customers")
              .steps(logName, most.xs(), most.values());
      Chart shares =
          new Chart("Number present", "customers", "share of time")
              .points(logName, occupancy.xs(), occupancy.values());
      if (replay.hasWaits()) {
        page.figures(peaks, shares);
      } else {
        page.figures(
            peaks.dashed(THEORY + " mean", most.xs(), most.references()),
            shares.dashed(THEORY, occupancy.xs(), occupancy.references()));
        curves
            .busyPeriods()
            .map(tail -> CurveCharts.distribution("Busy period", "length" + unit, THEORY, tail))
            .ifPresent(page::figures);
      }
    }
    Optional<Curve> logged = curves.loggedWaits();
    Optional<Curve> replayed = curves.replayedWaits();
    if (logged.isPresent() || replayed.isPresent()) {
      String title = replay.hasWaits() ? "Waits of those served" : "Waits with limited servers";
      Chart chart = new Chart(title, "wait" + unit, "share who wait longer");
      logged.ifPresent(tail -> chart.line(logName, tail.xs(), tail.values()));
      replayed.ifPresent(tail -> chart.line("replayed", tail.xs(), tail.values()));
      page.figures(chart);
    }
  }

  /** A figure that the log does not show gets no chart and no column. */
  private void addHours(HourlyProfile profile) {
    List<Hour> hours = profile.hours().stream().filter(hour -> hour.rate() > 0).toList();
    double peak = hours.stream().mapToDouble(Hour::rate).max().orElse(0);
    List<Hour> drawn =
        hours.stream().filter(hour -> hour.rate() >= HourlyProfile.STRAY * peak).toList();
    String prompt = "served within " + Numbers.rounded(profile.threshold(), 4) + unit;
    List<HourlyFigure> figures =
        Stream.of(
                new HourlyFigure("Arrivals", "arrivals an hour", Hour::rate),
                new HourlyFigure("Waits", "mean wait" + unit, Hour::meanWait),
                new HourlyFigure("Service level", "% " + prompt, h -> 100 * h.serviceLevel()),
                new HourlyFigure("Abandonment", "% who leave", h -> 100 * h.abandonment()))
            .filter(figure -> hours.stream().mapToDouble(figure.value()).anyMatch(x -> x > 0))
            .toList();
    double[] middles = drawn.stream().mapToDouble(hour -> hour.hour() + 0.5).toArray();
    page.section("By hour of the day");
    List<Chart> charts = new ArrayList<>();
    List<String> headers = new ArrayList<>(List.of("hour"));
    for (HourlyFigure figure : figures) {
      charts.add(
          new Chart(figure.title() + " by hour", "hour of the day", figure.label())
              .bars(logName, middles, drawn.stream().mapToDouble(figure.value()).toArray()));
      headers.add(figure.label());
    }
    Table table = new Table(headers);
    for (Hour hour : hours) {
      List<Cell> row = new ArrayList<>(List.of(Cell.text(hour.label())));
      figures.forEach(f -> row.add(NumberCells.significant(f.value().applyAsDouble(hour), 3)));
      table.row(row);
    }
    page.figures(charts).table(table);
  }

  private record HourlyFigure(String title, String label, ToDoubleFunction<Hour> value) {}

  private void addArrivals(Curve rate, Optional<LogCurves> curves) {
    List<Chart> charts = new ArrayList<>();
    charts.add(
        new Chart("Arrival rate", time, "arrivals per unit of time")
            .bars("observed", rate.xs(), rate.values())
            .dashed("overall", rate.xs(), rate.references()));
    curves.ifPresent(c -> charts.add(CurveCharts.tail("Gaps", "gap" + unit, "Poisson", c.gaps())));
    page.section("Are the arrivals Poisson?").figures(charts);
  }
}
