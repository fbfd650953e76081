package org.sojourn;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.internal.claim.Checker;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.data.Fitting;
import org.sojourn.internal.data.LogReplay;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.plan.Planner;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/**
 * The library's entry points, one for each command. All are thread-safe, and throw {@link
 * InputException} for bad input.
 */
public final class Sojourn {
  private Sojourn() {}

  /** Simulates with the default options and compares with theory. No metrics means the defaults. */
  public static Report validate(Model model, Precision precision, Metric... metrics) {
    return validate(model, RunOptions.of(precision), Arrays.asList(metrics));
  }

  /**
   * Simulates and compares with theory, as {@code sojourn run} does. An empty list means the
   * default metrics. Interrupting the calling thread ends the run with its results so far.
   */
  public static Report validate(Model model, RunOptions options, List<Metric> metrics) {
    return validation().run(model, options, metrics);
  }

  /** Repeats a run independently, and counts how often its intervals held the exact values. */
  public static Repeats repeat(Model model, RunOptions options, List<Metric> metrics, int times) {
    return validation().repeat(model, options, metrics, times);
  }

  /** Returns what theory says about a metric, as {@code sojourn solve} does. */
  public static ExactValue solve(Model model, Metric metric) {
    return Theory.of(model).solve(metric);
  }

  /** Returns what theory says about each metric in turn, sharing the work between them. */
  public static List<ExactValue> solve(Model model, List<Metric> metrics) {
    return metrics.stream().map(Theory.of(model)::solve).toList();
  }

  /**
   * Returns the run length that a precision needs, or the precision that a length buys, as {@code
   * sojourn plan} does. An empty list means the default metrics.
   */
  public static Plan plan(Model model, RunOptions options, List<Metric> metrics) {
    return Planner.of(model, options, metrics);
  }

  /** Tests the formulas in a claim file, as {@code sojourn check} does. */
  public static ClaimReport check(Path claimFile) {
    return Checker.check(claimFile);
  }

  /**
   * Measures a log, as {@code sojourn replay} does.
   *
   * @param servers how many serve its customers, or {@link Node#INFINITE}
   * @param metrics what to measure; an empty list means the defaults
   */
  public static Replay replay(Log log, int servers, List<Metric> metrics) {
    return LogReplay.run(log, servers, metrics);
  }

  /** Ranks the catalogue's laws for a column of durations, as {@code sojourn fit} does. */
  public static Fit fit(DataFile file, String column) {
    return Fitting.column(file, column);
  }

  /** Ranks the catalogue's laws for the gaps between the instants in a column. */
  public static Fit fitGaps(DataFile file, String column) {
    return Fitting.gaps(file, column);
  }

  private static Validation validation() {
    Thread caller = Thread.currentThread();
    return new Validation(
        new Monitor() {
          @Override
          public boolean cancelled() {
            return caller.isInterrupted();
          }
        });
  }
}
