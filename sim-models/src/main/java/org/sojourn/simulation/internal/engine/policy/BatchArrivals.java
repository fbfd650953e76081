package org.sojourn.simulation.internal.engine.policy;

import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.simulation.internal.engine.general.ArrivalProcess;
import org.sojourn.simulation.internal.engine.general.Clock;

/** Turns each arrival of another process into a batch, whose members join one at a time. */
final class BatchArrivals implements ArrivalProcess {
  private final ArrivalProcess batches;

  /** The sizes at each station. */
  private final Variates[] sizes;

  private int station;
  private int left;

  BatchArrivals(ArrivalProcess batches, Variates[] sizes) {
    this.batches = batches;
    this.sizes = sizes;
  }

  @Override
  public void restart(PathId pathId) {
    batches.restart(pathId);
    left = 0;
  }

  @Override
  public double firstGap(Clock clock) {
    return batches.firstGap(clock);
  }

  @Override
  public int nextStation() {
    if (left == 0) {
      station = batches.nextStation();
      left = (int) sizes[station].next();
    }
    left--;
    return station;
  }

  @Override
  public double nextGap(Clock clock) {
    return left > 0 ? 0 : batches.nextGap(clock);
  }

  @Override
  public boolean isWithinBatch() {
    return left > 0;
  }
}
