package org.sojourn.simulation.internal.engine.fcfs;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.ObservationBuffer;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * A recursion that keeps the clock of {@link EventEngine}: it draws the same blocks, sets the clock
 * back at the same moments, and leaves for a later block whatever happens after the present one. So
 * every time is rounded as on the calendar, and the two agree to the last bit.
 */
abstract sealed class ClockedRecursion implements PathEngine
    permits MultiServerRecursion, TandemRecursion {
  /** A running difference of a block's gaps is off by far less than this share of the clock. */
  private static final double ROUNDING = 1e-9;

  final RandomSources sources;
  final Collector collector;
  final double[] gaps = new double[ObservationBuffer.BLOCK];

  /** The time of the next arrival. */
  double now;

  /** The customers who have come in the present busy period. */
  long served;

  private final BooleanSupplier cancelled;
  private final int nodes;
  private final int[] entries = new int[ObservationBuffer.BLOCK];
  private int position;
  private int limit;
  private long sinceRewind;
  private double busySince;

  ClockedRecursion(Network network, Collector collector, BooleanSupplier cancelled) {
    this.collector = collector;
    this.cancelled = cancelled;
    nodes = network.size();
    sources = new RandomSources(network);
  }

  /** Draws the services of a new block. */
  abstract void drawServices(int count);

  /**
   * Admits the block's customers from the first on, and lets the gap after each pass, until the end
   * or until {@link #endCycle} ends the segment. Returns the first who was not admitted.
   *
   * @param nearly a little less than the time that all their gaps take
   */
  abstract int admit(int first, int end, double nearly, SegmentEnd stop);

  /** Moves every time but the clock's earlier. */
  abstract void rewind(double amount);

  /** Removes every customer. */
  abstract void clear();

  /** Brings other observers up to the end of a segment that has lasted this long. */
  abstract void endSegment(double duration);

  /** Which cycle ends a segment, and whether one has. */
  static final class SegmentEnd {
    /** Any cycle does that ends before this customer of the block, or a later one. */
    private long from;

    private long cyclesLeft;
    private boolean reached;
  }

  @Override
  public final void start(PathId pathId) {
    sources.restart(pathId);
    clear();
    now = busySince = 0;
    served = sinceRewind = position = limit = 0;
  }

  @Override
  public final void run(RunSegment segment) {
    SegmentEnd stop = new SegmentEnd();
    stop.cyclesLeft = segment.maxCycles();
    double duration = 0;
    for (long customers = 0; !stop.reached && customers < segment.cut(); ) {
      if (position == limit) {
        refill();
      }
      int first = position;
      stop.from = first + Math.min(segment.quota() - customers, Integer.MAX_VALUE);
      int end = first + (int) Math.min(limit - first, segment.cut() - customers);
      double time = after(0, first, end);
      position = admit(first, end, time - ROUNDING * (now + time), stop);
      duration += position == end ? time : after(0, first, position);
      customers += position - first;
      collector.recordArrivals(position - first);
    }
    collector.recordTime(duration);
    endSegment(duration);
  }

  /** Returns a time with some of the block's gaps added in turn. */
  final double after(double time, int first, int end) {
    double sum = time;
    for (int i = first; i < end; i++) {
      sum += gaps[i];
    }
    return sum;
  }

  /**
   * Records a cycle, after which the clock starts again from 0. Returns whether it ends the
   * segment.
   *
   * @param next the block's customer who finds the system empty
   */
  final boolean endCycle(double emptied, double arrival, int next, SegmentEnd stop) {
    collector.recordBusyPeriod(emptied - busySince, served, 0);
    collector.recordCycle(emptied - busySince, arrival - emptied);
    busySince = 0;
    served = 0;
    stop.reached = --stop.cyclesLeft == 0 || next >= stop.from;
    return stop.reached;
  }

  private void refill() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    sinceRewind += limit;
    if (EventEngine.rewindsAfter(sinceRewind, population(), nodes)) {
      rewind(now);
      busySince -= now;
      now = 0;
      sinceRewind = 0;
    }
    position = 0;
    limit = EventEngine.nextBlock(limit);
    sources.arrivals.fill(entries, gaps, limit);
    drawServices(limit);
  }
}
