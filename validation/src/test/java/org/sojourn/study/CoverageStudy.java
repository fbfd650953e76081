package org.sojourn.study;

import static org.sojourn.study.MarkdownTable.header;
import static org.sojourn.study.MarkdownTable.percent;
import static org.sojourn.study.MarkdownTable.row;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.Plan;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.Sojourn;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/** The command behind scripts/coverage-study. It prints the tables of docs/intervals.md. */
public final class CoverageStudy {
  private static final String REPAIR = "examples/repair.yaml";
  private static final String FEEDBACK = "examples/feedback.yaml";
  private static final String LOGNORMAL = "lognormal(mean=1, cv=1.5)";

  private static final List<Cell> COVERAGE =
      List.of(
          Cell.of("M/M/1", 0.5, "mean(wait)", 0.1),
          Cell.of("M/M/1", 0.5, "mean(wait)", 0.01),
          Cell.of("M/M/1", 0.5, "mean(busy_period)", 0.01),
          Cell.of("M/M/1", 0.5, "var(wait)", 0.05),
          Cell.of("M/M/1", 0.5, "cdf(wait, 1)", 0.01),
          Cell.of("M/M/1", 0.5, "quantile(sojourn, 0.99)", 0.05),
          Cell.of("M/M/1", 0.9, "mean(wait)", 0.1),
          Cell.of("M/M/1", 0.9, "mean(wait)", 0.05),
          Cell.of("M/M/1", 0.9, "mean(busy_period)", 0.05),
          Cell.of("M/M/1", 0.9, "var(wait)", 0.1),
          Cell.of("M/M/1", 0.9, "pmf(served, 1)", 0.01),
          Cell.of("M/M/1", 0.9, "quantile(wait, 0.99)", 0.1),
          Cell.of("M/M/1", 0.95, "mean(wait)", 0.1),
          Cell.of("M/M/1", 0.95, "mean(wait)", 0.05),
          Cell.of("M/M/1", 0.95, "mean(served)", 0.1),
          Cell.of("M/M/1", 0.95, "cdf(wait, 20)", 0.05),
          Cell.of("E2/E3/1", 0.6, "mean(served)", 0.01),
          Cell.of("E2/E3/1", 0.8, "mean(wait)", 0.05),
          Cell.of("E2/E3/1", 0.8, "var(busy_period)", 0.1),
          Cell.of("M/G/1", 0.7, "mean(wait)", 0.05).with(LOGNORMAL),
          Cell.of("M/M/inf", 3, "mean(busy_period)", 0.01),
          Cell.of("M/M/inf", 3, "var(busy_period)", 0.05),
          Cell.of("M/M/inf", 3, "quantile(busy_period, 0.99)", 0.05),
          Cell.of("M/M/inf", 1, "empty(2)", 0.01),
          Cell.of("M/D/inf", 2, "cdf(busy_period, 2)", 0.01),
          Cell.of("M/G/inf", 2, "mean(busy_period)", 0.01).with(LOGNORMAL),
          Cell.of("M/G/inf", 2, "var(busy_period)", 0.1).with(LOGNORMAL),
          Cell.of("M/M/4", 0.9, "mean(wait)", 0.1),
          Cell.of("M/M/1/11", 0.9, "loss", 0.1),
          Cell.ofFile(REPAIR, "mean(base.busy_period)", 0.05),
          Cell.ofFile(FEEDBACK, "mean(busy_period)", 0.05),
          Cell.of("M/M/inf", 1000, "mean(in_system)", 0.01),
          Cell.of("M/G/inf", 1000, "mean(in_system)", 0.01).with(LOGNORMAL),
          Cell.of("M/M/inf", 50, "var(in_system)", 0.05),
          Cell.of("M/M/inf", 50, "cdf(in_system, 55)", 0.01),
          Cell.of("M/M/inf", 50, "quantile(sojourn, 0.99)", 0.05),
          Cell.of("M/M/20", 0.8, "mean(wait)", 0.05),
          Cell.of("M/M/100", 0.95, "mean(wait)", 0.1));

  private static final List<Cell> DEFAULTS =
      List.of(
          Cell.of("M/M/1", 0.9, "", 0.1),
          Cell.of("E2/E3/1", 0.6, "", 0.05),
          Cell.of("M/G/inf", 2, "", 0.01).with(LOGNORMAL),
          Cell.ofFile(REPAIR, "", 0.05),
          Cell.of("M/M/inf", 1000, "", 0.01));

  private static final int ALARM_REPEATS = 1_000;

  private final Pattern filter;

  private CoverageStudy(Pattern filter) {
    this.filter = filter;
  }

  /** Takes the repeats of each coverage cell, and a regular expression that picks cells. */
  public static void main(String[] arguments) {
    CoverageStudy study =
        new CoverageStudy(Pattern.compile(arguments.length > 1 ? arguments[1] : ""));
    study.coverage(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2_000);

    ControlledCoverage.print(
        study.filter, arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1_000);
    RareCoverage.print(study.filter, arguments.length > 0 ? Integer.parseInt(arguments[0]) : 500);
    study.falseAlarms();
  }

  private void coverage(int times) {
    List<Cell> cells =
        picked(
            Stream.of(COVERAGE, FeaturedCells.ALL, TimedCells.ALL).flatMap(List::stream).toList());
    if (cells.isEmpty()) {
      return;
    }
    header("model", "metric", "precision", "method", "coverage", "customers", "÷ required");
    long held = 0;
    long runs = 0;
    for (Cell cell : cells) {
      Repeats repeats = cell.repeat(times);
      Plan.Entry plan = plan(cell);
      double customers = Cell.meanCustomers(repeats);
      String waste =
          format("%.2f", customers / plan.customers().orElse(Double.NaN))
              + (plan.method() == Plan.Method.PILOT ? " (pilot)" : "");
      // A run that gave no interval counts as a miss.
      row(
          cell.title(),
          code(cell),
          Numbers.rounded(100 * cell.precision(), 2) + "%",
          repeats.reports().get(0).method().toString(),
          percent((double) repeats.coverage().get(0).held() / times, 1),
          Numbers.rounded(customers, 3),
          cell.metric().startsWith("mean") ? waste : "");
      held += repeats.coverage().get(0).held();
      runs += times;
    }
    row("**pooled**", "", "", "", percent((double) held / (double) runs, 2), "", "");
  }

  private void falseAlarms() {
    if (picked(DEFAULTS).isEmpty()) {
      return;
    }
    header("model", "precision", "runs", "said \"disagrees\"");
    for (Cell cell : picked(DEFAULTS)) {
      long alarms = cell.repeat(ALARM_REPEATS).reports().stream().filter(Report::disagrees).count();
      row(
          cell.title(),
          percent(cell.precision(), 0),
          Integer.toString(ALARM_REPEATS),
          Long.toString(alarms));
    }
  }

  private List<Cell> picked(List<Cell> cells) {
    return cells.stream()
        .filter(
            cell ->
                filter
                    .matcher(
                        cell.title()
                            + " "
                            + cell.metric()
                            + (FeaturedCells.ALL.contains(cell) ? " featured" : "")
                            + (TimedCells.ALL.contains(cell) ? " timed" : ""))
                    .find())
        .toList();
  }

  private static Plan.Entry plan(Cell cell) {
    return Sojourn.plan(
            cell.model(), RunOptions.of(Precision.relative(cell.precision())), cell.metrics())
        .entries()
        .get(0);
  }

  private static String code(Cell cell) {
    return "`" + cell.metric() + "`";
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
