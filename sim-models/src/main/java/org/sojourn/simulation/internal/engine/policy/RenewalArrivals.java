package org.sojourn.simulation.internal.engine.policy;

import org.sojourn.core.internal.random.PathId;
import org.sojourn.simulation.internal.engine.general.ArrivalProcess;
import org.sojourn.simulation.internal.engine.general.Clock;
import org.sojourn.simulation.internal.engine.random.Arrivals;

/** Renewal streams, as the one sequence that the fast paths see. */
final class RenewalArrivals implements ArrivalProcess {
  /** Blocks start small and double, so that a short path stays cheap. */
  private static final int FIRST_BLOCK = 8;

  private static final int MAX_BLOCK = 256;

  private final Arrivals arrivals;
  private final int[] stations = new int[MAX_BLOCK];
  private final double[] gaps = new double[MAX_BLOCK];
  private int position;
  private int limit;

  RenewalArrivals(Arrivals arrivals) {
    this.arrivals = arrivals;
  }

  @Override
  public void restart(PathId pathId) {
    arrivals.restart(pathId);
    position = 0;
    limit = 0;
  }

  @Override
  public double firstGap(Clock clock) {
    return arrivals.firstGap();
  }

  @Override
  public int nextStation() {
    if (position == limit) {
      position = 0;
      limit = Math.min(MAX_BLOCK, Math.max(FIRST_BLOCK, 2 * limit));
      arrivals.fill(stations, gaps, limit);
    }
    return stations[position];
  }

  @Override
  public double nextGap(Clock clock) {
    return gaps[position++];
  }
}
