package org.sojourn.study;

import static org.sojourn.study.MarkdownTable.header;
import static org.sojourn.study.MarkdownTable.percent;
import static org.sojourn.study.MarkdownTable.row;

import java.util.List;
import java.util.regex.Pattern;
import org.sojourn.Sojourn;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.compare.Validation;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Outcome;

/**
 * Chosen models, run with controls until they reach a precision: how often they hold, and what they
 * save.
 */
final class ControlledCoverage {
  private static final String LOGNORMAL = "lognormal(mean=1, cv=1.5)";

  static final List<Cell> CELLS =
      List.of(
          Cell.of("M/M/1", 0.5, "mean(wait)", 0.004),
          Cell.of("M/M/1", 0.85, "mean(wait)", 0.001),
          Cell.of("M/D/1", 0.85, "mean(wait)", 0.001),
          Cell.of("M/G/1", 0.85, "mean(wait)", 0.001).with("hyperexponential(mean=1, cv=2)"),
          Cell.of("M/M/1", 0.95, "mean(wait)", 0.001),
          Cell.of("M/M/1", 0.9, "cdf(wait, 20)", 0.002),
          Cell.of("M/M/1", 0.9, "mean(busy_period)", 0.01),
          Cell.of("M/G/1", 0.7, "mean(wait)", 0.002).with(LOGNORMAL),
          Cell.of("E2/E3/1", 0.8, "mean(wait)", 0.002),
          Cell.of("M/G/inf", 2, "mean(busy_period)", 0.01).with(LOGNORMAL),
          Cell.of("M/M/2", 0.85, "mean(sojourn)", 0.001),
          Cell.of("M/M/10", 0.9, "mean(wait)", 0.004),
          Cell.of("E2/E2/10", 0.9, "mean(wait)", 0.005),
          Cell.of("M/M/1/11", 0.9, "loss", 0.01),
          Cell.of("M/M/4", 0.8, "cdf(in_system, 8)", 0.003),
          Cell.ofFile("examples/jackson.yaml", "mean(wait)", 0.015));

  private ControlledCoverage() {}

  /**
   * What the runs of a cell showed.
   *
   * @param held the runs whose interval is controlled, has no warning and holds the exact value
   * @param gain the mean variance of the plain estimates over that of the controlled ones
   */
  record Showing(int held, double customers, double gain) {}

  static Showing repeat(Cell cell, int times) {
    RunOptions options =
        RunOptions.of(Precision.relative(cell.precision()))
            .withEstimator(Estimator.CONTROLLED)
            .withThreads(1);
    Request request = Request.of(cell.model(), options, cell.metrics());
    double exact = Sojourn.solve(cell.model(), cell.metrics().get(0)).value();
    long seed = (long) (cell.title() + cell.metric()).hashCode() << 20;
    int held = 0;
    double customers = 0;
    double plain = 0;
    double controlled = 0;
    for (int k = 0; k < times; k++) {
      Outcome outcome =
          new Validation(Monitor.NONE).simulate(request.with(options.withSeed(seed + k)));
      MetricEstimate reading = outcome.readings().get(0);
      customers += (double) outcome.customers() / times;
      if (reading.estimator() == Estimator.CONTROLLED && reading.isSound()) {
        held += reading.interval(0.95).orElseThrow().contains(exact) ? 1 : 0;
        plain += Math.pow(reading.uncontrolled().orElseThrow().standardError(), 2);
        controlled += Math.pow(reading.standardError(), 2);
      }
    }
    return new Showing(held, customers, plain / controlled);
  }

  static void print(Pattern filter, int times) {
    List<Cell> cells =
        CELLS.stream()
            .filter(
                cell -> filter.matcher(cell.title() + " " + cell.metric() + " controlled").find())
            .toList();
    if (cells.isEmpty()) {
      return;
    }
    header("model", "metric", "precision", "coverage", "customers", "plain ÷ controlled");
    long held = 0;
    for (Cell cell : cells) {
      Showing showing = repeat(cell, times);
      held += showing.held();
      row(
          cell.title(),
          "`" + cell.metric() + "`",
          percent(cell.precision(), 1),
          percent((double) showing.held() / times, 1),
          Numbers.rounded(showing.customers(), 2),
          Numbers.rounded(showing.gain(), 2));
    }
    row("**pooled**", "", "", percent((double) held / times / cells.size(), 2), "", "");
  }
}
