package org.sojourn.cli.internal.run;

import java.util.List;
import java.util.Optional;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.cli.internal.ExitCode;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.sweep.SweepCase;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.RunOptions;

/**
 * All that one {@code run} found.
 *
 * @param cases all that was asked for
 * @param points one for each case that was begun
 * @param repeats the number after {@code --repeat}, if it was given
 */
record RunResults(
    List<SweepCase> cases,
    List<Point> points,
    RunOptions options,
    Optional<Integer> repeats,
    boolean interrupted) {
  /** One point of the sweep, with its one report or its repeats, or none if it is unstable. */
  record Point(
      SweepCase asked, List<Report> reports, List<Repeats.Coverage> coverage, boolean disagrees) {
    static Point of(SweepCase asked, Report report) {
      return new Point(asked, List.of(report), List.of(), report.disagrees());
    }

    static Point of(SweepCase asked, Repeats repeats) {
      return new Point(asked, repeats.reports(), repeats.coverage(), repeats.disagrees());
    }

    static Point unstable(SweepCase asked) {
      return new Point(asked, List.of(), List.of(), false);
    }
  }

  boolean repeated() {
    return repeats.isPresent();
  }

  List<Report> reports() {
    return points.stream().flatMap(point -> point.reports().stream()).toList();
  }

  /** Returns the confidence level as text, such as "95%". */
  String level() {
    return NumberCells.percent(options.confidence(), 10).text();
  }

  /** Says why the results are partial, if they are. */
  Optional<String> shortfall() {
    if (interrupted) {
      return Optional.of("PARTIAL: interrupted; these are the results so far.");
    }
    List<Report> reports = reports();
    long unfinished = reports.stream().filter(r -> r.completion() != Completion.COMPLETE).count();
    String where =
        reports.size() > 1 ? " in " + unfinished + " of " + reports.size() + " runs" : "";
    return unfinished == 0
        ? Optional.empty()
        : Optional.of("PARTIAL: the precision or length asked for was not reached" + where + ".");
  }

  ExitCode exitCode() {
    if (!interrupted && points.stream().anyMatch(Point::disagrees)) {
      return ExitCode.DISAGREEMENT;
    }
    return shortfall().isPresent() ? ExitCode.PARTIAL : ExitCode.FINE;
  }
}
