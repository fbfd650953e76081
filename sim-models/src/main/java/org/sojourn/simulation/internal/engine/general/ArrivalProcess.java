package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.random.PathId;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/** A sequence of outside arrivals, at one station or several. Its gaps are finite, and may be 0. */
public interface ArrivalProcess {
  /** Moves to the start of another path. */
  void restart(PathId pathId);

  /** Returns the time from 0 to the first arrival. It is not called if one is placed at 0. */
  double firstGap(Clock clock);

  /**
   * Returns the station that the customer now due enters, numbered as in {@link RandomSources}. It
   * is called once for each customer.
   */
  int nextStation();

  /** Returns the time from that arrival, which the clock shows, until the next. */
  double nextGap(Clock clock);

  /** Whether the next customer is of the same batch, so that nothing may happen in between. */
  default boolean isWithinBatch() {
    return false;
  }
}
