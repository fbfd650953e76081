package org.sojourn.simulation.internal.engine.fcfs;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.ObservationBuffer;
import org.sojourn.simulation.internal.engine.QueueLengthObserver;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * The event calendar. It draws outside arrivals in blocks, and feeds them to the system's state.
 */
final class EventEngine extends EventDrivenEngine {
  private static final int FIRST_BLOCK = 8;

  /** The clock is set back after this many arrivals for each event or node that it must adjust. */
  private static final int REWIND_EVERY = 8;

  private final RandomSources sources;
  private final SystemState state;
  private final @Nullable QueueLengthObserver observer;
  private final BooleanSupplier cancelled;

  private final int[] entries = new int[ObservationBuffer.BLOCK];
  private final double[] gaps = new double[ObservationBuffer.BLOCK];
  private final double[] services = new double[ObservationBuffer.BLOCK];
  private int position;
  private int limit;
  private long sinceRewind;
  private long segmentCycles;
  private double segmentTime;

  EventEngine(Network network, CollectorSet collectors, BooleanSupplier cancelled) {
    super(network, collectors);
    this.cancelled = cancelled;
    sources = new RandomSources(network);
    observer = collectors.queueLengthObserver().orElse(null);
    state =
        observer == null
            ? SystemState.of(network, sources, occupancies)
            : new QueueingState(network, sources, occupancies, observer);
  }

  /** Whether the clock is set back after this many arrivals. */
  static boolean rewindsAfter(long arrivals, long population, int nodes) {
    return arrivals > REWIND_EVERY * (population + nodes);
  }

  /** Returns the length of the block of arrivals after one of this length. */
  static int nextBlock(int length) {
    return Math.min(ObservationBuffer.BLOCK, Math.max(FIRST_BLOCK, 2 * length));
  }

  /** Whether no times are merged as ties, and the clock is always set back to 0. */
  static boolean hasPlainClock(Network network) {
    return RandomSources.tolerance(network) == 0 && EventQueue.rewindsFully(network.offeredLoad());
  }

  @Override
  public void start(PathId pathId) {
    sources.restart(pathId);
    state.clear();
    position = 0;
    limit = 0;
    sinceRewind = 0;
  }

  @Override
  public void run(RunSegment segment) {
    segmentCycles = 0;
    segmentTime = 0;
    boolean ended = false;
    for (long customers = 0; !ended && customers < segment.cut(); ) {
      if (position == limit) {
        refill();
      }
      int count = (int) Math.min(limit - position, segment.cut() - customers);
      ended = runBlock(count, segment.quota() - customers, segment.maxCycles());
      customers += count;
    }
    occupancies.endSegment(state.now, segmentTime);
  }

  @Override
  protected double startWithGap(PathId pathId) {
    start(pathId);
    return sources.arrivals.firstGap();
  }

  @Override
  protected double tolerance() {
    return sources.tolerance;
  }

  @Override
  protected int queueLength(int node) {
    return state.queueLength(node);
  }

  /**
   * The hot loop, kept free of drawing so that it compiles as one piece. Returns whether the
   * segment ended.
   */
  private boolean runBlock(int count, long untilQuota, long maxCycles) {
    int first = position;
    double time = 0;
    boolean ended = false;
    int i = first;
    while (i < first + count && !ended) {
      double gap = gaps[i];
      if (observer == null) {
        state.arrive(entries[i], services[i]);
      } else {
        observer.entry(entries[i]);
        state.arrive(entries[i], services[i]);
        observer.gap(gap);
      }
      i++;
      time += gap;
      ended = pass(gap) && (++segmentCycles == maxCycles || i - first >= untilQuota);
    }
    position = i;
    segmentTime += time;
    return ended;
  }

  @Override
  protected double arrive() {
    if (position == limit) {
      refill();
    }
    state.arrive(entries[position], services[position]);
    return gaps[position++];
  }

  @Override
  protected boolean pass(double gap) {
    state.advanceTo(state.now + gap);
    if (state.system.present() > 0) {
      return false;
    }
    state.system.endIdlePeriod(state.now);
    state.restartClock();
    return true;
  }

  private void refill() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    sinceRewind += limit;
    checkStable();
    if (rewindsAfter(sinceRewind, population(), network.size())) {
      state.rewindClock();
      sinceRewind = 0;
    }
    position = 0;
    limit = nextBlock(limit);
    sources.arrivals.fill(entries, gaps, limit);
    if (state instanceof SingleNodeState) {
      sources.services[0].fill(services, limit);
    }
  }
}
