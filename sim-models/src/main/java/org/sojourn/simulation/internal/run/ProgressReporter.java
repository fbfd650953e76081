package org.sojourn.simulation.internal.run;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.internal.chunk.RunCounts;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.estimate.RunState;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Keeps a monitor informed about a run. */
final class ProgressReporter {
  private static final double SNAPSHOT_GROWTH = 1.2;
  private static final long REPORT_NANOS = 100_000_000;

  private final Request request;
  private final Monitor monitor;
  private double nextSnapshot;
  private long lastReport = System.nanoTime();
  private boolean budgetForeseen;

  ProgressReporter(Request request, Monitor monitor) {
    this.request = request;
    this.monitor = monitor;
  }

  void warn(String message) {
    monitor.warning(message);
  }

  void update(
      RunState state, @Nullable StoppingRule rule, Supplier<List<MetricEstimate>> readings) {
    long customers = state.total().customers();
    if (monitor.wantsSnapshots() && (double) customers >= nextSnapshot) {
      nextSnapshot = SNAPSHOT_GROWTH * (double) customers;
      double confidence = request.options().confidence();
      monitor.snapshot(
          customers, readings.get().stream().map(reading -> reading.estimate(confidence)).toList());
    }
    if (System.nanoTime() - lastReport >= REPORT_NANOS) {
      lastReport = System.nanoTime();
      monitor.progress(customers, Math.min(1, share(state, rule)));
    }
  }

  private double share(RunState state, @Nullable StoppingRule rule) {
    RunCounts done = state.total();
    RunCounts allowance = request.allowance();
    double share =
        Math.max(
            (double) done.work() / (double) allowance.work(),
            Math.max(
                (double) done.customers() / (double) allowance.customers(),
                (double) done.cycles() / (double) allowance.cycles()));
    double needed = rule == null ? Double.NaN : rule.projection(state);
    if (needed > 2.0 * (double) allowance.work() && Double.isFinite(needed) && !budgetForeseen) {
      budgetForeseen = true;
      warn(
          "this precision needs about "
              + Numbers.rounded(needed, 2)
              + " customers; the run will stop short, at its budget of "
              + Numbers.rounded((double) allowance.work(), 3));
    }
    return needed > 0 ? Math.max(share, (double) done.customers() / needed) : share;
  }
}
