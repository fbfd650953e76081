package org.sojourn;

import java.util.Arrays;
import java.util.List;
import org.sojourn.core.InputException;
import org.sojourn.internal.compare.Validation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.Monitor;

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
