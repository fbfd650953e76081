package org.sojourn.simulation.internal.request;

import java.util.List;
import org.sojourn.simulation.Estimate;

/** Watches a run. Nothing that it does changes a digit, short of cancelling. */
public interface Monitor {
  /** Watches nothing. */
  Monitor NONE = new Monitor() {};

  /** Called often, on the caller's thread, with the estimated share of the run that is done. */
  default void progress(long customers, double share) {}

  /** Called as soon as a warning is known. The result repeats every warning. */
  default void warning(String message) {}

  /** Called instead with a warning about one of several cases, whose index counts from 0. */
  default void warning(int index, int cases, String message) {
    warning(cases == 1 ? message : "case " + (index + 1) + " of " + cases + ": " + message);
  }

  /** Whether to call {@link #snapshot}, which costs time. */
  default boolean wantsSnapshots() {
    return false;
  }

  /** Called each time the run has grown by about a fifth, with an estimate for each metric. */
  default void snapshot(long customers, List<Estimate> estimates) {}

  /** Polled from every thread; true ends the run with its results so far. */
  default boolean cancelled() {
    return false;
  }
}
