package org.sojourn.simulation.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.simulation.internal.chunk.Count;

/** Keeps a monitor informed about a run. */
final class Progress {
  private static final double SNAPSHOT_GROWTH = 1.2;
  private static final long REPORT_NANOS = 100_000_000;

  private final Request request;
  private final Monitor monitor;
  private final Set<String> warned = new HashSet<>();
  private double nextSnapshot;
  private long lastReport = System.nanoTime();
  private boolean budgetForeseen;

  Progress(Request request, Monitor monitor) {
    this.request = request;
    this.monitor = monitor;
  }

  void warn(String message) {
    if (warned.add(message)) {
      monitor.warning(message);
    }
  }

  void update(Ledger ledger, @Nullable StoppingRule rule, Supplier<List<Reading>> readings) {
    long customers = ledger.total().customers();
    if (monitor.wantsSnapshots() && (double) customers >= nextSnapshot) {
      nextSnapshot = SNAPSHOT_GROWTH * (double) customers;
      double confidence = request.options().confidence();
      monitor.snapshot(
          customers, readings.get().stream().map(reading -> reading.estimate(confidence)).toList());
    }
    if (System.nanoTime() - lastReport >= REPORT_NANOS) {
      lastReport = System.nanoTime();
      monitor.progress(customers, Math.min(1, share(ledger, rule)));
    }
  }

  private double share(Ledger ledger, @Nullable StoppingRule rule) {
    Count done = ledger.total();
    Count allowance = request.allowance();
    double share =
        Math.max(
            (double) done.work() / (double) allowance.work(),
            Math.max(
                (double) done.customers() / (double) allowance.customers(),
                (double) done.cycles() / (double) allowance.cycles()));
    double needed = rule == null ? Double.NaN : rule.projection(ledger);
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
