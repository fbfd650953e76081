package org.sojourn.simulation.internal.engine;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.Address;
import org.sojourn.model.internal.Network;

/** The event-calendar engine, which runs every model. It feeds outside arrivals to a floor. */
public final class Calendar implements PathEngine {
  private static final int FIRST_BLOCK = 8;

  /** The clock is set back after this many arrivals for each event or node that it must adjust. */
  private static final int REWIND_EVERY = 8;

  private final Network network;
  private final Sources sources;
  private final Floor floor;
  private final BooleanSupplier cancelled;

  private final int[] entries = new int[Column.BLOCK];
  private final double[] gaps = new double[Column.BLOCK];
  private final double[] services = new double[Column.BLOCK];
  private final Scopes scopes;
  private int position;
  private int limit;
  private long sinceRewind;
  private long legCycles;
  private double legTime;

  /** Creates an engine for scopes whose probes are all attached. */
  public Calendar(Network network, Scopes scopes, BooleanSupplier cancelled) {
    this.network = network;
    this.cancelled = cancelled;
    this.scopes = scopes;
    sources = new Sources(network);
    floor = Floor.of(network, sources, scopes);
  }

  @Override
  public void start(Address address) {
    sources.restart(address);
    floor.clear();
    position = 0;
    limit = 0;
    sinceRewind = 0;
  }

  @Override
  public void run(Leg leg) {
    legCycles = 0;
    legTime = 0;
    boolean ended = false;
    for (long customers = 0; !ended && customers < leg.cut(); ) {
      if (position == limit) {
        refill();
      }
      int count = (int) Math.min(limit - position, leg.cut() - customers);
      ended = runBlock(count, leg.quota() - customers, leg.mostCycles());
      customers += count;
    }
    endLeg(floor.system);
    for (Occupancy watch : floor.watches) {
      endLeg(watch);
    }
  }

  @Override
  public long population() {
    return floor.system.present;
  }

  @Override
  public void finishIdlePeriods(long mostCustomers, Runnable discard) {
    Arrays.stream(floor.watches).forEach(Occupancy::holdIdlePeriod);
    long customers = 0;
    for (Occupancy watch : floor.watches) {
      while (watch.isHolding() && customers++ < mostCustomers) {
        pass(arrive());
      }
    }
    discard.run();
    Arrays.stream(floor.watches).forEach(Occupancy::recordHeldIdlePeriod);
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
   * @param node a node that the scopes watch; null for the system
   */
  public Moment runUntil(
      Address address, double horizon, boolean arrivalAtZero, @Nullable String node) {
    start(address);
    double left = horizon - (arrivalAtZero ? 0 : sources.arrivals.firstGap());
    double slack = Math.max(sources.tolerance, horizon * 0x1p-36);
    long busyPeriods = 0;
    long customers = 0;
    while (left >= -slack) {
      busyPeriods += floor.system.present == 0 ? 1 : 0;
      customers++;
      double gap = arrive();
      pass(gap <= left + slack ? gap : left + slack);
      left -= gap;
    }
    int watch = node == null ? -1 : scopes.watchNumber(network.indexOf(node));
    long present = watch < 0 ? population() : floor.watches[watch].present;
    return new Moment(busyPeriods, present == 0, customers);
  }

  /**
   * The hot loop, kept free of drawing so that it compiles as one piece. Returns if the leg ended.
   */
  private boolean runBlock(int count, long untilQuota, long mostCycles) {
    int first = position;
    double time = 0;
    boolean ended = false;
    int i = first;
    while (i < first + count && !ended) {
      double gap = gaps[i];
      floor.arrive(entries[i], services[i]);
      i++;
      time += gap;
      ended = pass(gap) && (++legCycles == mostCycles || i - first >= untilQuota);
    }
    position = i;
    legTime += time;
    return ended;
  }

  /** Admits the next outside arrival, and returns the gap that follows it. */
  private double arrive() {
    if (position == limit) {
      refill();
    }
    floor.arrive(entries[position], services[position]);
    return gaps[position++];
  }

  /** Lets a gap pass, and returns whether it ends a busy cycle. */
  private boolean pass(double gap) {
    floor.advanceTo(floor.now + gap);
    if (floor.system.present > 0) {
      return false;
    }
    floor.system.endIdlePeriod(floor.now);
    floor.restartClock();
    return true;
  }

  private void refill() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    sinceRewind += limit;
    if (population() > Station.RUNAWAY) {
      floor.checkStable();
    }
    if (sinceRewind > REWIND_EVERY * (population() + network.size())) {
      floor.rewindClock();
      sinceRewind = 0;
    }
    position = 0;
    limit = Math.min(Column.BLOCK, Math.max(FIRST_BLOCK, 2 * limit));
    sources.arrivals.fill(entries, gaps, limit);
    if (network.isSingleVisit()) {
      sources.services[0].fill(services, limit);
    }
  }

  private void endLeg(Occupancy occupancy) {
    occupancy.catchUp(floor.now);
    occupancy.scope.time += legTime;
  }
}
