package org.sojourn.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.sojourn.Report;
import org.sojourn.simulation.Engine;

/**
 * The memory of a run with very many pending events.
 *
 * @param bytesPerEvent the greatest live heap that the run added, over its mean number present
 * @param report the run
 */
record MemoryFootprint(double bytesPerEvent, Report report) {
  private static final int SAMPLING_MILLIS = 500;

  /** Runs a workload on the calendar, and weighs the heap after full collections meanwhile. */
  static MemoryFootprint of(Workload workload) throws InterruptedException {
    long before = liveBytes();
    long peak = before;
    CompletableFuture<Report> run =
        CompletableFuture.supplyAsync(() -> workload.run(Engine.CALENDAR, 1));
    while (!run.isDone()) {
      Thread.sleep(SAMPLING_MILLIS);
      peak = Math.max(peak, liveBytes());
    }
    Report report = run.join();
    return new MemoryFootprint((double) (peak - before) / pending(report), report);
  }

  /** Returns the mean number of pending events after the warm-up, as the run itself measured it. */
  static double pending(Report report) {
    return report.results().get(0).estimate().value().orElseThrow();
  }

  private static long liveBytes() {
    System.gc();
    // Usage as the collection left it: the current usage counts whole allocation buffers.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(pool -> pool.getCollectionUsage())
        .filter(Objects::nonNull)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
