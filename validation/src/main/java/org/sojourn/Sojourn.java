package org.sojourn;

import java.nio.file.Path;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.DailyHours;
import org.sojourn.internal.approximate.TwoMomentMeans;
import org.sojourn.internal.calibrate.Calibrator;
import org.sojourn.internal.claim.Checker;
import org.sojourn.internal.compare.SweepResults;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.fit.Fitting;
import org.sojourn.internal.plan.Planner;
import org.sojourn.internal.replay.LogReplay;
import org.sojourn.internal.size.SizedNode;
import org.sojourn.internal.size.Sizing;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Target;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.request.Monitor;

/**
 * The library's entry points, one for each command. All are thread-safe, and throw {@link
 * InputException} for bad input.
 *
 * <p>A method that takes a {@link ProgressMonitor}, alone or in its {@link RunOptions}, is
 * cancelled by it, or by interrupting the calling thread.
 *
 * <p>The result of a {@link Sweep} maps its points, in order, to their answers. That of an unstable
 * point is empty, and points that a cancelled sweep did not reach are left out.
 */
public final class Sojourn {
  private Sojourn() {}

  /** Simulates with the default options and compares with theory. No metrics means the defaults. */
  public static Report validate(Model model, Precision precision, Metric... metrics) {
    return validate(model, RunOptions.of(precision), Arrays.asList(metrics));
  }

  /**
   * Simulates and compares with theory, as {@code sojourn run} does. An empty list means the
   * default metrics. A cancelled run returns its results so far, as {@link Completion#INTERRUPTED}.
   */
  public static Report validate(Model model, RunOptions options, List<Metric> metrics) {
    return new Validation(Monitor.of(options.monitor())).run(model, options, metrics);
  }

  /**
   * Does the same at each point of a sweep, with the metrics that the function gives for it. The
   * points share the seed, any checkpoint file, and the false-alarm rate of one run.
   */
  public static Map<Sweep.Point, Optional<Report>> validate(
      Sweep sweep, RunOptions options, Function<Sweep.Point, List<Metric>> metrics) {
    return new Validation(Monitor.of(options.monitor())).sweep(sweep, options, metrics);
  }

  /**
   * Repeats a run independently, and counts how often its intervals held the exact values. If it is
   * cancelled, the reports end with the first that was interrupted.
   */
  public static Repeats repeat(Model model, RunOptions options, List<Metric> metrics, int times) {
    return new Validation(Monitor.of(options.monitor())).repeat(model, options, metrics, times);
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
   * Does the same at each point of a sweep. If it is cancelled, the last point may lack its later
   * metrics.
   */
  public static Map<Sweep.Point, Optional<List<ExactValue>>> solve(
      Sweep sweep, Function<Sweep.Point, List<Metric>> metrics, ProgressMonitor monitor) {
    Monitor watcher = Monitor.of(monitor);
    return SweepResults.collect(
        sweep,
        (point, model) -> {
          List<ExactValue> values =
              metrics.apply(point).stream()
                  .takeWhile(metric -> !watcher.cancelled())
                  .map(Theory.of(model)::solve)
                  .toList();
          return values.isEmpty() && watcher.cancelled() ? Optional.empty() : Optional.of(values);
        },
        watcher);
  }

  /**
   * Returns the standard approximation to the mean wait, sojourn, number waiting or number present,
   * in a model without capacities. It is empty for any other metric or model. {@code sojourn solve}
   * shows it where no exact value is known.
   */
  public static Optional<ApproximateValue> approximate(Model model, Metric metric) {
    return new TwoMomentMeans(model).of(metric);
  }

  /**
   * Returns the run length that a precision needs, or the precision that a length buys, as {@code
   * sojourn plan} does. An empty list means the default metrics.
   *
   * @throws CancellationException if it is cancelled, since a part of a plan would mislead
   */
  public static Plan plan(Model model, RunOptions options, List<Metric> metrics) {
    Monitor monitor = Monitor.of(options.monitor());
    Plan plan =
        new Planner(monitor)
            .plan(model, options, metrics)
            .orElseThrow(() -> new CancellationException("the plan was cancelled"));
    monitor.progress(1, 1);
    return plan;
  }

  /** Does the same at each point of a sweep. If it is cancelled, it returns the plans so far. */
  public static Map<Sweep.Point, Optional<Plan>> plan(
      Sweep sweep, RunOptions options, Function<Sweep.Point, List<Metric>> metrics) {
    Monitor monitor = Monitor.of(options.monitor());
    Planner planner = new Planner(monitor);
    return SweepResults.collect(
        sweep, (point, model) -> planner.plan(model, options, metrics.apply(point)), monitor);
  }

  /** Sizes the only node that has a finite number of servers, or the only node. See the next. */
  public static Staffing size(Model model, RunOptions options, List<Target> targets) {
    return Sizing.size(SizedNode.of(model, Optional.empty()), options, targets);
  }

  /**
   * Returns the fewest servers at a node that meet every target, as {@code sojourn size} does; or,
   * if the options have stretches, a schedule that meets them in each. The node's own servers are
   * ignored, and its capacity stays unless it equals them. If it is cancelled, it returns the best
   * so far.
   *
   * @param options their budget is that of the whole search. A staffing is given up as too near a
   *     limit once it has been simulated to their precision, or for their count of customers.
   * @throws InputException if no number of servers meets the targets
   */
  public static Staffing size(Model model, String node, RunOptions options, List<Target> targets) {
    return Sizing.size(SizedNode.of(model, Optional.of(node)), options, targets);
  }

  /** Tests the formulas in a claim file, as {@code sojourn check} does. */
  public static ClaimReport check(Path claimFile) {
    return check(claimFile, Monitor.NONE);
  }

  /** Does the same under a monitor. If it is cancelled, the claims that remain are undecided. */
  public static ClaimReport check(Path claimFile, ProgressMonitor monitor) {
    return Checker.check(List.of(claimFile), Checker.Options.defaults(), Monitor.of(monitor))
        .get(0)
        .report();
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

  /**
   * Estimates a model from a log, runs it and compares the two, as {@code sojourn calibrate} does.
   * It writes no file. Interrupting the thread cuts the run short.
   */
  public static Calibration calibrate(Log log, Calibration.Options options) {
    return new Calibrator(log, options).run(Monitor.NONE);
  }

  /** Ranks the catalogue's laws for a column of durations, as {@code sojourn fit} does. */
  public static Fit fit(DataFile file, String column) {
    return Fitting.column(file, column);
  }

  /** Ranks the catalogue's laws for the gaps between the instants in a column. */
  public static Fit fitGaps(DataFile file, String column) {
    return Fitting.gaps(file, column);
  }

  /** Does the same for the instants within daily opening hours, leaving the closed time out. */
  public static Fit fitGaps(DataFile file, String column, LocalTime opens, LocalTime closes) {
    return Fitting.gaps(file, column, new DailyHours(opens, closes));
  }

  /** Ranks the catalogue's laws for the time from one column of instants to another. */
  public static Fit fitBetween(DataFile file, String from, String to) {
    return Fitting.between(file, from, to);
  }
}
