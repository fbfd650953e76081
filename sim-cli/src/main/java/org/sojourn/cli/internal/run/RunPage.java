package org.sojourn.cli.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.Verdict;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.CurveCharts;
import org.sojourn.cli.internal.report.IntervalChart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.cli.internal.report.TimeCharts;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.cli.internal.sweep.SweepCharts;
import org.sojourn.cli.internal.sweep.UnstablePoints;
import org.sojourn.internal.curve.Curve;
import org.sojourn.internal.curve.DistributionCurves;
import org.sojourn.simulation.Interval;

/** The report of a run, a sweep or a set of repeats. */
final class RunPage {
  private static final int MAX_CHARTS = 12;
  private static final int MAX_INTERVALS = 40;
  private static final int MAX_WARNINGS = 10;

  private final RunResults run;
  private final Convergence convergence;
  private final Page page;

  RunPage(String title, RunResults run, Convergence convergence) {
    this.run = run;
    this.convergence = convergence;
    page = new Page(title).seed(run.options().seed());
  }

  Page build(Session session, Optional<NodeTable> nodes) {
    List<Report> reports = run.reports();
    run.shortfall().ifPresent(page::warning);
    UnstablePoints.warning(run.cases()).ifPresent(page::warning);
    reports.stream()
        .flatMap(report -> report.warnings().stream())
        .distinct()
        .limit(MAX_WARNINGS)
        .forEach(page::warning);
    boolean swept = run.cases().size() > 1;
    if (swept) {
      sweep();
    } else {
      TimeCharts charts = new TimeCharts(reports.get(0).model());
      reports.get(0).results().forEach(charts::add);
      charts.addTo(
          page,
          "Points are estimates, at the middle of each stretch, and dashed lines join exact values. Bands are pointwise "
              + run.level()
              + " intervals: each holds by itself, not all at once."
              + (run.repeated() ? " They are from the first repeat." : ""));
    }
    page.section("Results").add(new RunTables(run).addTo(new Document()));
    if (!swept && run.repeated()) {
      repeats(reports);
    } else if (!swept) {
      intervals(reports.get(0));
    }
    nodes.ifPresent(table -> page.section("Nodes").add(table.addTo(new Document())));
    page.model(SweepCase.firstStable(run.cases()).model());
    if (swept) {
      page.text(
          "This is the model at the first "
              + (run.cases().get(0).isStable() ? "" : "stable ")
              + "point of the sweep.");
    } else if (!run.repeated()) {
      if (!run.cases().get(0).isOverTime()) {
        try (ProgressDisplay progress = session.progress("Drawing", "customers")) {
          distributions(DistributionCurves.of(reports.get(0), run.options(), progress));
        }
      }
      convergence(reports.get(0));
    }
    return page;
  }

  private void intervals(Report report) {
    IntervalChart chart =
        new IntervalChart(
            run.level() + " intervals against the exact values",
            "difference from the exact value (%)");
    report.results().stream()
        .limit(Math.min(MAX_INTERVALS, run.cases().get(0).metrics().size()))
        .forEach(result -> addRow(chart, result.metric().toString(), result));
    if (!chart.isEmpty()) {
      page.figures(chart);
    }
  }

  private static void addRow(IntervalChart chart, String label, Result result) {
    double exact = result.exact().value();
    if (result.verdict().isPresent() && exact > 0) {
      Interval interval = result.estimate().interval().orElseThrow();
      chart.row(
          label,
          percentAbove(exact, result.estimate().value().orElseThrow()),
          new Interval(percentAbove(exact, interval.low()), percentAbove(exact, interval.high())),
          result.verdict().equals(Optional.of(Verdict.AGREES)));
    }
  }

  private static double percentAbove(double exact, double value) {
    return 100 * (value - exact) / exact;
  }

  private void repeats(List<Report> reports) {
    List<IntervalChart> charts = new ArrayList<>();
    List<Result> first = reports.get(0).results();
    for (int i = 0; i < Math.min(MAX_CHARTS, first.size()); i++) {
      IntervalChart chart =
          new IntervalChart(
              first.get(i).metric().toString(), "difference from the exact value (%)");
      for (Report report : reports.subList(0, Math.min(MAX_INTERVALS / 2, reports.size()))) {
        addRow(chart, "seed " + report.seed(), report.results().get(i));
      }
      charts.add(chart);
    }
    charts.removeIf(IntervalChart::isEmpty);
    if (!charts.isEmpty()) {
      page.section("The first repeats").figures(charts);
    }
  }

  private void sweep() {
    SweepCharts charts = new SweepCharts(run.cases().get(0));
    for (RunResults.Point point : run.points()) {
      if (!point.asked().isStable()) {
        charts.addGap(point.asked());
      }
      point.reports().stream()
          .limit(1)
          .flatMap(report -> report.results().stream().limit(point.asked().metrics().size()))
          .forEach(r -> charts.add(point.asked(), r.metric(), r.exact(), r.estimate()));
    }
    charts.addTo(page);
    page.text(
        "Points are estimates, bands are "
            + run.level()
            + " intervals, and dashed lines join exact values."
            + (run.repeated() ? " Each point is the first of its repeats." : ""));
  }

  private void distributions(List<DistributionCurves.OfVariable> curves) {
    if (curves.isEmpty()) {
      return;
    }
    page.section("Distributions")
        .text(
            "From a separate run of "
                + NumberCells.count(curves.get(0).customers()).text()
                + " customers with the same seed. Bands are pointwise "
                + run.level()
                + " intervals.");
    for (DistributionCurves.OfVariable curve : curves) {
      String name = curve.name();
      String x = curve.isCount() ? "n" : "t";
      Chart body = new Chart(name, x, "P(X ≤ " + x + ")").rangeY(0, 1);
      Chart tail = new Chart("Tail of " + name, x, "P(X > " + x + ")").logY();
      page.figures(
          draw(curve.body(), curve.isCount(), body), draw(curve.tail(), curve.isCount(), tail));
    }
  }

  private static Chart draw(Curve curve, boolean count, Chart chart) {
    return count
        ? CurveCharts.drawAsPoints(chart, curve, "simulated", "exact")
        : CurveCharts.drawAsLine(chart, curve);
  }

  private void convergence(Report report) {
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < Math.min(MAX_CHARTS, run.cases().get(0).metrics().size()); i++) {
      Curve trace = convergence.trace(report, i);
      if (trace.points().size() > 1) {
        String metric = report.results().get(i).metric().toString();
        charts.add(CurveCharts.drawAsLine(new Chart(metric, "customers", "").logX(), trace));
      }
    }
    if (!charts.isEmpty()) {
      page.section("Convergence")
          .text("Each estimate and its " + run.level() + " interval as the run grew.")
          .figures(charts);
    }
  }
}
