package org.sojourn.simulation.internal.engine;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;

/**
 * The event-calendar engine, which runs every model. It feeds outside arrivals to the system's
 * state.
 */
public final class EventEngine implements PathEngine {
  private static final int FIRST_BLOCK = 8;

  /** The clock is set back after this many arrivals for each event or node that it must adjust. */
  private static final int REWIND_EVERY = 8;

  private final Network network;
  private final RandomSources sources;
  private final SystemState state;
  private final BooleanSupplier cancelled;

  private final int[] entries = new int[ObservationBuffer.BLOCK];
  private final double[] gaps = new double[ObservationBuffer.BLOCK];
  private final double[] services = new double[ObservationBuffer.BLOCK];
  private final CollectorSet collectors;
  private int position;
  private int limit;
  private long sinceRewind;
  private long segmentCycles;
  private double segmentTime;

  /** Creates an engine for collectors whose observers are all attached. */
  public EventEngine(Network network, CollectorSet collectors, BooleanSupplier cancelled) {
    this.network = network;
    this.cancelled = cancelled;
    this.collectors = collectors;
    sources = new RandomSources(network);
    state = SystemState.of(network, sources, collectors);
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
      ended = runBlock(count, segment.quota() - customers, segment.mostCycles());
      customers += count;
    }
    endSegment(state.system);
    for (Occupancy watch : state.watches) {
      endSegment(watch);
    }
  }

  @Override
  public long population() {
    return state.system.present;
  }

  @Override
  public void finishIdlePeriods(long mostCustomers, Runnable discard) {
    Arrays.stream(state.watches).forEach(Occupancy::holdIdlePeriod);
    long customers = 0;
    for (Occupancy watch : state.watches) {
      while (watch.isHolding() && customers++ < mostCustomers) {
        pass(arrive());
      }
    }
    discard.run();
    Arrays.stream(state.watches).forEach(Occupancy::recordHeldIdlePeriod);
  }

  /**
   * What a path shows at a fixed time, after every event at that time.
   *
   * @param busyPeriods the busy periods of the system begun so far
   * @param empty whether the system, or the node asked about, is empty
   * @param customers the outside arrivals so far
   */
  public record Moment(long busyPeriods, boolean empty, long customers) {}

  /**
   * Runs a path of its own from an empty system.
   *
   * @param arrivalAtZero whether a customer arrives at time 0, rather than after a whole gap
   * @param node a node that the collectors watch; null for the system
   */
  public Moment runUntil(
      PathId pathId, double horizon, boolean arrivalAtZero, @Nullable String node) {
    start(pathId);
    double left = horizon - (arrivalAtZero ? 0 : sources.arrivals.firstGap());
    double slack = Math.max(sources.tolerance, horizon * 0x1p-36);
    long busyPeriods = 0;
    long customers = 0;
    while (left >= -slack) {
      busyPeriods += state.system.present == 0 ? 1 : 0;
      customers++;
      double gap = arrive();
      pass(gap <= left + slack ? gap : left + slack);
      left -= gap;
    }
    int watch = node == null ? -1 : collectors.watchNumber(network.indexOf(node));
    long present = watch < 0 ? population() : state.watches[watch].present;
    return new Moment(busyPeriods, present == 0, customers);
  }

  /**
   * The hot loop, kept free of drawing so that it compiles as one piece. Returns if the segment
   * ended.
   */
  private boolean runBlock(int count, long untilQuota, long mostCycles) {
    int first = position;
    double time = 0;
    boolean ended = false;
    int i = first;
    while (i < first + count && !ended) {
      double gap = gaps[i];
      state.arrive(entries[i], services[i]);
      i++;
      time += gap;
      ended = pass(gap) && (++segmentCycles == mostCycles || i - first >= untilQuota);
    }
    position = i;
    segmentTime += time;
    return ended;
  }

  /** Admits the next outside arrival, and returns the gap that follows it. */
  private double arrive() {
    if (position == limit) {
      refill();
    }
    state.arrive(entries[position], services[position]);
    return gaps[position++];
  }

  /** Lets a gap pass, and returns whether it ends a busy cycle. */
  private boolean pass(double gap) {
    state.advanceTo(state.now + gap);
    if (state.system.present > 0) {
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
    if (population() > NodeState.RUNAWAY) {
      state.checkStable();
    }
    if (sinceRewind > REWIND_EVERY * (population() + network.size())) {
      state.rewindClock();
      sinceRewind = 0;
    }
    position = 0;
    limit = Math.min(ObservationBuffer.BLOCK, Math.max(FIRST_BLOCK, 2 * limit));
    sources.arrivals.fill(entries, gaps, limit);
    if (network.isSingleVisit()) {
      sources.services[0].fill(services, limit);
    }
  }

  private void endSegment(Occupancy occupancy) {
    occupancy.catchUp(state.now);
    occupancy.collector.time += segmentTime;
  }
}
