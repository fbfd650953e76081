package org.sojourn.simulation.internal.engine.general;

import org.sojourn.core.internal.random.PathId;

/** A sequence of outside arrivals, at one node or several. Its gaps are finite, and may be 0. */
public interface ArrivalProcess {
  /** Moves to the start of another path. */
  void restart(PathId pathId);

  /** Returns the time from 0 to the first arrival. It is not called if one is placed at 0. */
  double firstGap(Clock clock);

  /** Returns the node that the arrival now due enters. It is called once for each arrival. */
  int nextNode();

  /** Returns the time from that arrival, which the clock shows, until the next. */
  double nextGap(Clock clock);
}
