package org.sojourn.simulation.internal.request;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.ProgressMonitor;

/** A {@link ProgressMonitor} that may also see a run's estimates as it grows. */
public interface Monitor extends ProgressMonitor {
  /** Watches nothing. */
  Monitor NONE = new Monitor() {};

  /** Returns one that hears nothing, for a side run whose progress and warnings would confuse. */
  static Monitor cancelledBy(BooleanSupplier stop) {
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return stop.getAsBoolean();
      }
    };
  }

  /** Returns one that tells a caller's monitor, and also cancels if this thread is interrupted. */
  static Monitor of(ProgressMonitor given) {
    return of(given, null);
  }

  /** Returns the same, which sends each snapshot to a receiver if there is one. */
  static Monitor of(ProgressMonitor given, @Nullable BiConsumer<Long, List<Estimate>> snapshots) {
    Thread caller = Thread.currentThread();
    return new Monitor() {
      @Override
      public void progress(long count, double share) {
        given.progress(count, share);
      }

      @Override
      public void warning(String message) {
        given.warning(message);
      }

      @Override
      public boolean cancelled() {
        return caller.isInterrupted() || given.cancelled();
      }

      @Override
      public boolean wantsSnapshots() {
        return snapshots != null;
      }

      @Override
      public void snapshot(long customers, List<Estimate> estimates) {
        if (snapshots != null) {
          snapshots.accept(customers, estimates);
        }
      }
    };
  }

  /** Whether to call {@link #snapshot}, which costs time. */
  default boolean wantsSnapshots() {
    return false;
  }

  /** Called each time the run has grown by about a fifth, with an estimate for each metric. */
  default void snapshot(long customers, List<Estimate> estimates) {}
}
