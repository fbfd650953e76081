package org.sojourn.cli.internal.check;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sojourn.ClaimResult;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.internal.claim.Checker.Finding;
import org.sojourn.internal.claim.Checker.Findings;
import org.sojourn.internal.claim.Curve;
import org.sojourn.internal.claim.Curve.Sample;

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

  private static Chart chart(ClaimResult claim, Curve curve) {
    double[] at = column(curve, Sample::at);
    double[] left = column(curve, Sample::left);
    double[] right = column(curve, Sample::right);
    Chart chart =
        new Chart(
            claim.id() + ": both sides against " + curve.parameter(), curve.parameter(), "value");
    if (curve.logarithmic()) {
      chart.logX();
    }
    DoubleSummaryStatistics values =
        DoubleStream.concat(DoubleStream.of(left), DoubleStream.of(right)).summaryStatistics();
    if (values.getMin() > 0 && values.getMax() > 200 * values.getMin()) {
      chart.logY();
    }
    chart.line(curve.leftName(), at, left).dashed(curve.rightName(), at, right);
    if (at.length < MIN_FOR_A_LINE) {
      chart.points(curve.leftName(), at, left).points(curve.rightName(), at, right);
    }
    Sample marked = curve.marked();
    return claim.counterexample().isPresent()
        ? chart.marker("counterexample", marked.at(), marked.right())
        : chart;
  }

  private static double[] column(Curve curve, ToDoubleFunction<Sample> part) {
    return curve.samples().stream().mapToDouble(part).toArray();
  }
}
