package org.sojourn.cli.internal.check;

import java.util.List;
import org.sojourn.ClaimResult;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.CurveCharts;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.internal.claim.Checker.Finding;
import org.sojourn.internal.claim.Checker.Findings;
import org.sojourn.internal.claim.ClaimChart;

/** The report on claim files: each claim's two sides drawn against each other. */
final class CheckPage {
  private static final int MIN_FOR_A_LINE = 12;

  private CheckPage() {}

  static Page of(List<Findings> files) {
    Page page = new Page(files.size() == 1 ? files.get(0).title() : "Claims checked");
    page.text(CheckDocument.summary(files.stream().map(Findings::report).toList()));
    for (Findings file : files) {
      page.section(files.size() == 1 ? "Findings" : file.title());
      page.table(CheckDocument.overview(file.report()));
      for (Finding finding : file.claims()) {
        ClaimResult claim = finding.result();
        page.add(CheckDocument.explain(new Document(), claim));
        claim
            .secondOpinion()
            .ifPresent(opinion -> page.text("Simulation bears out the solver: " + opinion + "."));
        finding.curve().ifPresent(curve -> page.figures(chart(claim, curve)));
      }
    }
    return page;
  }

  private static Chart chart(ClaimResult claim, ClaimChart curve) {
    double[] at = curve.sides().xs();
    double[] left = curve.sides().values();
    double[] right = curve.sides().references();
    Chart chart =
        new Chart(
            claim.id() + ": both sides against " + curve.parameter(), curve.parameter(), "value");
    if (curve.logarithmic()) {
      chart.logX();
    }
    CurveCharts.fitVerticalScale(chart, curve.sides());
    chart.line(curve.leftName(), at, left).dashed(curve.rightName(), at, right);
    if (at.length < MIN_FOR_A_LINE) {
      chart.points(curve.leftName(), at, left).points(curve.rightName(), at, right);
    }
    return claim.counterexample().isPresent()
        ? chart.marker("counterexample", curve.marked().x(), curve.marked().reference())
        : chart;
  }
}
