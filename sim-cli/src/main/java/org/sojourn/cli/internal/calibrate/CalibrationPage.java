package org.sojourn.cli.internal.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sojourn.Calibration;
import org.sojourn.Calibration.Figure;
import org.sojourn.Calibration.Stretch;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.CurveCharts;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.core.internal.table.cell.TimeUnits;
import org.sojourn.internal.calibrate.Calibrator;
import org.sojourn.internal.replay.HourlyProfile;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;

/** The report of a calibration. */
final class CalibrationPage {
  private final CalibrationOutput output;
  private final Calibration calibration;
  private final Page page;
  private final String unit;

  private CalibrationPage(CalibrationOutput output) {
    this.output = output;
    calibration = output.calibration();
    page = new Page(output.title());
    unit = output.unit().map(name -> " (" + TimeUnits.name(name) + ")").orElse("");
  }

  static Page of(CalibrationOutput output, Calibrator calibrator) {
    CalibrationPage report = new CalibrationPage(output);
    Calibration calibration = output.calibration();
    Page page = report.page.text(output.summary());
    calibration.warnings().forEach(page::warning);
    page.text(output.conclusion());
    calibration.findings().forEach(page::warning);
    if (!calibration.figures().isEmpty()) {
      page.section("The log beside the model").table(output.figures());
    }
    if (!calibration.stretches().isEmpty()) {
      report.addStretches();
    }
    page.section("How the model was estimated");
    calibration.estimates().forEach(page::text);
    calibration.model().ifPresent(model -> report.addLaws(calibrator, model));
    page.code(calibration.text());
    page.section("How the log was read").text(calibration.reading());
    calibration.notes().forEach(page::text);
    return page;
  }

  private void addStretches() {
    double peak = calibration.stretches().stream().mapToDouble(Stretch::rate).max().orElse(0);
    List<Stretch> busy =
        calibration.stretches().stream()
            .filter(stretch -> stretch.rate() >= HourlyProfile.STRAY * peak)
            .toList();
    double[] middles = column(busy, s -> (s.window().from() + s.window().to()) / 2 / output.hour());
    String time = output.unit().isPresent() ? "hour" : "time";
    List<Chart> charts = new ArrayList<>();
    charts.add(
        new Chart("Demand", time, output.rateName())
            .bars("log and model", middles, column(busy, s -> s.rate() * output.hour())));
    if (busy.get(0).servers() != Node.INFINITE) {
      charts.add(
          new Chart("Staff", time, "servers")
              .bars("model", middles, column(busy, Stretch::servers)));
    }
    for (int i = 0; i < output.columns().size(); i++) {
      int index = i;
      List<Figure> figures = busy.stream().map(stretch -> stretch.figures().get(index)).toList();
      charts.add(compare(figures, middles, time));
    }
    page.section("Stretch by stretch").figures(charts).table(output.stretches());
  }

  private Chart compare(List<Figure> figures, double[] middles, String time) {
    Metric metric = figures.get(0).metric();
    boolean isWait = metric.statistic() == Statistic.MEAN;
    double scale = isWait ? 1 : 100;
    Chart chart =
        switch (metric.statistic()) {
          case SERVICE_LEVEL ->
              new Chart("Service level", time, "% " + CalibrationOutput.name(metric) + unit);
          case ABANDONMENT -> new Chart("Abandonment", time, "% who leave");
          default -> new Chart("Waits", time, "mean wait" + unit);
        };
    if (figures.stream().anyMatch(figure -> figure.logged().isPresent())) {
      chart.bars("log", middles, column(figures, f -> scale * f.logged().orElse(Double.NaN)));
    }
    return chart.line(
        "model", middles, column(figures, f -> scale * f.modelled().value().orElse(Double.NaN)));
  }

  private void addLaws(Calibrator calibrator, Model model) {
    List<Chart> charts = new ArrayList<>();
    calibrator
        .services(model)
        .ifPresent(tail -> charts.add(CurveCharts.tail("Service", "length" + unit, "model", tail)));
    calibrator
        .patience(model)
        .ifPresent(
            curve ->
                charts.add(
                    new Chart("Patience", "wait" + unit, "share who would still wait")
                        .steps("Kaplan–Meier", curve.xs(), curve.values())
                        .dashed("model", curve.xs(), curve.references())));
    if (!charts.isEmpty()) {
      page.figures(charts);
    }
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
