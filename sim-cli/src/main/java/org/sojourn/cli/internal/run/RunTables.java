package org.sojourn.cli.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.Result;
import org.sojourn.Verdict;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Document;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.cli.internal.output.Table;
import org.sojourn.cli.internal.sweep.Approximations;
import org.sojourn.cli.internal.sweep.UnstablePoints;
import org.sojourn.simulation.Estimator;

/** A run's results for people. */
final class RunTables {
  /** With more repeats than this, only their coverage is shown. */
  private static final int MAX_REPEATS_LISTED = 10;

  private final RunResults run;
  private final List<Report> reports;
  private final List<String> methods;
  private final RunApproximations approximations = new RunApproximations();
  private final boolean hasApproximations;
  private final List<Estimator> estimators;

  RunTables(RunResults run) {
    this.run = run;
    reports = run.reports();
    hasApproximations = reports.stream().anyMatch(approximations::anyIn);
    methods = reports.stream().map(report -> report.method().toString()).distinct().toList();
    estimators =
        reports.stream()
            .flatMap(report -> report.results().stream())
            .map(result -> result.estimate().estimator())
            .distinct()
            .toList();
  }

  Document addTo(Document document) {
    if (run.points().stream().allMatch(p -> p.reports().size() <= MAX_REPEATS_LISTED)) {
      document.table(results(false));
      if (!run.cases().get(0).stretchMetrics().isEmpty()) {
        document
            .table(results(true))
            .text("The intervals over time are pointwise: each holds by itself, not all at once.");
      }
    }
    if (run.repeated()) {
      document.table(coverage());
    }
    document.text(summary());
    run.shortfall().ifPresent(document::text);
    return document;
  }

  private Table results(boolean ofStretches) {
    List<String> headers = new ArrayList<>(run.repeated() ? List.of("seed") : List.of());
    headers.addAll(ofStretches ? List.of("metric", "stretch") : List.of("metric"));
    headers.addAll(List.of("estimate", run.level() + " interval", "exact", "verdict"));
    if (hasApproximations) {
      headers.addAll(RunApproximations.HEADERS);
    }
    if (reports.size() > 1) {
      headers.add("customers");
    }
    if (methods.size() > 1) {
      headers.add("intervals");
    }
    if (estimators.size() > 1) {
      headers.add("estimator");
    }
    Table table = run.cases().get(0).table(headers);
    for (RunResults.Point point : run.points()) {
      if (!point.asked().isStable() && !ofStretches) {
        UnstablePoints.addRows(table, point.asked(), "verdict");
      }
      for (Report report : point.reports()) {
        int named = point.asked().metrics().size();
        List<Result> all = report.results();
        for (Result result : ofStretches ? all.subList(named, all.size()) : all.subList(0, named)) {
          List<Cell> subject =
              ofStretches
                  ? point.asked().stretchCells(result.metric())
                  : List.of(Cell.code(result.metric()));
          table.row(point.asked().row(cells(report, subject, result)));
          RunData.notes(result).stream()
              .filter(
                  note ->
                      !ofStretches
                          || all.subList(0, named).stream()
                              .noneMatch(it -> RunData.notes(it).contains(note)))
              .forEach(
                  note ->
                      table.note(
                          ofStretches
                              ? subject.get(1).text()
                              : point.asked().subject(result.metric()),
                          note));
          approximations
              .of(report, result)
              .map(Approximations::note)
              .ifPresent(note -> table.note(point.asked().subject(result.metric()), note));
        }
      }
    }
    return table;
  }

  private List<Cell> cells(Report report, List<Cell> subject, Result result) {
    List<Cell> cells = new ArrayList<>();
    if (run.repeated()) {
      cells.add(Cell.number(Long.toString(report.seed())));
    }
    cells.addAll(subject);
    cells.add(NumberCells.estimate(result.estimate()));
    cells.add(NumberCells.interval(result.estimate()));
    cells.add(NumberCells.exact(result.exact(), result.estimate()));
    cells.add(result.verdict().map(v -> Cell.verdict(v, v == Verdict.AGREES)).orElse(Cell.NONE));
    if (hasApproximations) {
      cells.addAll(approximations.cells(report, result));
    }
    if (reports.size() > 1) {
      cells.add(NumberCells.count(report.customers()));
    }
    if (methods.size() > 1) {
      cells.add(Cell.text(report.method()));
    }
    if (estimators.size() > 1) {
      cells.add(Cell.text(result.estimate().estimator()));
    }
    return cells;
  }

  private Table coverage() {
    Table table =
        run.cases()
            .get(0)
            .table(
                List.of(
                    "metric",
                    "exact",
                    run.level() + " intervals",
                    "held it",
                    "coverage",
                    "disagreed"));
    for (RunResults.Point point : run.points()) {
      if (!point.asked().isStable()) {
        UnstablePoints.addRows(table, point.asked(), "exact");
      }
      for (int i = 0; i < point.coverage().size(); i++) {
        int index = i;
        List<Result> results = point.reports().stream().map(r -> r.results().get(index)).toList();
        long disagreed =
            results.stream()
                .filter(r -> r.verdict().equals(Optional.of(Verdict.DISAGREES)))
                .count();
        Repeats.Coverage coverage = point.coverage().get(i);
        table.row(
            point
                .asked()
                .row(
                    List.of(
                        Cell.code(coverage.metric()),
                        NumberCells.exact(results.get(0).exact(), 6),
                        NumberCells.count(coverage.intervals()),
                        NumberCells.count(coverage.held()),
                        NumberCells.percent((double) coverage.held() / coverage.intervals(), 3),
                        NumberCells.count(disagreed))));
        results.stream()
            .filter(result -> result.verdict().isEmpty())
            .limit(1)
            .flatMap(result -> RunData.notes(result).stream())
            .forEach(note -> table.note(point.asked().subject(coverage.metric()), note));
      }
    }
    return table;
  }

  private String summary() {
    long customers = reports.stream().mapToLong(Report::customers).sum();
    long cycles = reports.stream().mapToLong(Report::cycles).sum();
    long warmUp = reports.stream().mapToLong(Report::warmUp).sum();
    return (reports.size() > 1 ? counted(reports.size(), "run") + ", " : "")
        + counted(customers, "customer")
        + (warmUp > 0 ? " (" + NumberCells.count(warmUp).text() + " as warm-up)" : "")
        + ", "
        + (run.cases().get(0).isOverTime()
            ? counted(reports.stream().mapToLong(Report::replications).sum(), "replication")
            : counted(cycles, "busy cycle"))
        + methods.stream().collect(Collectors.joining(" and ", ". Intervals: ", ". "))
        + estimators()
        + (run.repeated() ? "Seeds from " : "Seed ")
        + run.options().seed()
        + ".";
  }

  /** Several have a column of their own, and plain goes without saying. */
  private String estimators() {
    return estimators.size() == 1 && estimators.get(0) != Estimator.PLAIN
        ? "Estimator: " + estimators.get(0) + ". "
        : "";
  }

  private static String counted(long count, String noun) {
    return NumberCells.count(count).text() + " " + noun + (count == 1 ? "" : "s");
  }
}
