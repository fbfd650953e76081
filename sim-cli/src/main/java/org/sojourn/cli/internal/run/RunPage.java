package org.sojourn.cli.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.Verdict;
import org.sojourn.cli.internal.ProgressDisplay;
import org.sojourn.cli.internal.Session;
import org.sojourn.cli.internal.option.Case;
import org.sojourn.cli.internal.option.SweepCharts;
import org.sojourn.cli.internal.option.UnstablePoints;
import org.sojourn.cli.internal.output.Digits;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.IntervalChart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.cli.internal.report.Trace;
import org.sojourn.internal.curve.DistributionCurve;
import org.sojourn.internal.curve.DistributionCurves;
import org.sojourn.simulation.Interval;

/** The report of a run, a sweep or a set of repeats. */
final class RunPage {
  private static final int MAX_CHARTS = 12;
  private static final int MAX_INTERVALS = 40;
  private static final int MAX_WARNINGS = 10;

  private final Findings findings;
  private final Convergence convergence;
  private final Page page;

  RunPage(String title, Findings findings, Convergence convergence) {
    this.findings = findings;
    this.convergence = convergence;
    page = new Page(title).seed(findings.options().seed());
  }

  Page build(Session session) {
    List<Report> reports = findings.reports();
    findings.shortfall().ifPresent(page::warning);
    UnstablePoints.warning(findings.cases()).ifPresent(page::warning);
    reports.stream()
        .flatMap(report -> report.warnings().stream())
        .distinct()
        .limit(MAX_WARNINGS)
        .forEach(page::warning);
    boolean swept = findings.cases().size() > 1;
    if (swept) {
      sweep();
    }
    page.section("Results").add(new RunTables(findings).addTo(new Document()));
    if (!swept && findings.repeated()) {
      repeats(reports);
    } else if (!swept) {
      intervals(reports.get(0));
    }
    page.model(Case.firstStable(findings.cases()).model());
    if (swept) {
      page.text(
          "This is the model at the first "
              + (findings.cases().get(0).isStable() ? "" : "stable ")
              + "point of the sweep.");
    } else if (!findings.repeated()) {
      try (ProgressDisplay progress = session.progress("Drawing", "customers")) {
        distributions(DistributionCurves.of(reports.get(0), findings.options(), progress));
      }
      convergence(reports.get(0));
    }
    return page;
  }

  private void intervals(Report report) {
    IntervalChart chart =
        new IntervalChart(
            findings.level() + " intervals against the exact values",
            "difference from the exact value (%)");
    report.results().stream()
        .limit(MAX_INTERVALS)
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
    SweepCharts charts = new SweepCharts(findings.cases().get(0));
    for (Findings.Point point : findings.points()) {
      if (!point.asked().isStable()) {
        charts.addGap(point.asked());
      }
      point.reports().stream()
          .limit(1)
          .flatMap(report -> report.results().stream())
          .forEach(r -> charts.add(point.asked(), r.metric(), r.exact(), r.estimate()));
    }
    charts.addTo(page);
    page.text(
        "Points are estimates, bands are "
            + findings.level()
            + " intervals, and dashed lines join exact values."
            + (findings.repeated() ? " Each point is the first of its repeats." : ""));
  }

  private void distributions(List<DistributionCurve> curves) {
    if (curves.isEmpty()) {
      return;
    }
    page.section("Distributions")
        .text(
            "From a separate run of "
                + Digits.count(curves.get(0).customers()).text()
                + " customers with the same seed. Bands are pointwise "
                + findings.level()
                + " intervals.");
    for (DistributionCurve curve : curves) {
      String name = curve.name();
      String x = curve.isCount() ? "n" : "t";
      Chart body = new Chart(name, x, "P(X ≤ " + x + ")").rangeY(0, 1);
      Chart tail = new Chart("Tail of " + name, x, "P(X > " + x + ")").logY();
      page.figures(
          draw(curve.body(), curve.isCount(), body), draw(curve.tail(), curve.isCount(), tail));
    }
  }

  private static Chart draw(List<DistributionCurve.Point> points, boolean count, Chart chart) {
    Trace trace =
        new Trace(
            points.stream().map(p -> new Trace.Point(p.x(), p.estimate(), p.exact())).toList());
    return count ? trace.drawAsPoints(chart, "simulated", "exact") : trace.drawAsLine(chart);
  }

  private void convergence(Report report) {
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < Math.min(MAX_CHARTS, report.results().size()); i++) {
      Trace trace = convergence.trace(report, i);
      if (trace.points().size() > 1) {
        String metric = report.results().get(i).metric().toString();
        charts.add(trace.drawAsLine(new Chart(metric, "customers", "").logX()));
      }
    }
    if (!charts.isEmpty()) {
      page.section("Convergence")
          .text("Each estimate and its " + findings.level() + " interval as the run grew.")
          .figures(charts);
    }
  }
}
