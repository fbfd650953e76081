package org.sojourn.cli.internal.replay;

import org.sojourn.Replay;
import org.sojourn.cli.internal.report.Chart;
import org.sojourn.cli.internal.report.Comparisons;
import org.sojourn.cli.internal.report.Page;
import org.sojourn.core.internal.table.Units;
import org.sojourn.internal.data.Curve;
import org.sojourn.internal.data.LogCurves;
import org.sojourn.internal.data.LogReplay;

/** The report of a replay. */
final class ReplayPage {
  private static final String THEORY = "M/G/inf";

  private final Page page;
  private final String unit;

  private ReplayPage(String title, Replay replay) {
    page = new Page(title);
    unit = replay.unit().map(name -> " (" + Units.name(name) + ")").orElse("");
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

  private void addSystem(LogCurves curves) {
    Curve most = curves.mostPresent();
    Curve occupancy = curves.occupancy();
    page.figures(
        new Chart("Most present at once", "time" + unit, "customers")
            .steps("observed", most.xs(), most.observed())
            .dashed(THEORY + " mean", most.xs(), most.predicted()),
        new Chart("Number present", "customers", "share of time")
            .bars("observed", occupancy.xs(), occupancy.observed())
            .dashed(THEORY, occupancy.xs(), occupancy.predicted()));
    curves
        .busyPeriods()
        .ifPresent(
            tail ->
                page.figures(
                    Comparisons.distribution("Busy period", "length" + unit, THEORY, tail)));
    curves
        .waits()
        .ifPresent(
            tail ->
                page.figures(
                    new Chart("Waits with limited servers", "wait" + unit, "share who wait longer")
                        .line("replayed", tail.xs(), tail.observed())));
  }

  private void addArrivals(LogCurves curves) {
    Curve rate = curves.arrivalRate();
    page.section("Are the arrivals Poisson?")
        .figures(
            new Chart("Arrival rate", "time" + unit, "arrivals per unit of time")
                .bars("observed", rate.xs(), rate.observed())
                .dashed("overall", rate.xs(), rate.predicted()),
            Comparisons.tail("Gaps", "gap" + unit, "Poisson", curves.gaps()));
  }
}
