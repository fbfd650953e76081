package org.sojourn.simulation.internal.engine.fcfs;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.ObservationBuffer;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.RunSegment;
import org.sojourn.simulation.internal.engine.WorkObserver;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.engine.random.VisitBuffer;

/**
 * The single-server queue and infinite-server systems without a calendar.
 *
 * <p>Let x be the time from an arrival until everyone before it has left, negative if they already
 * have. For a customer with service s followed by a gap a, the next x is x⁺ + s − a with one server
 * (Lindley, 1952), and max(x, s) − a = (x − s)⁺ + s − a with infinitely many. A cycle ends where x
 * ≤ 0. Times are relative to the latest arrival, so there is no clock to lose precision.
 */
final class Recursion implements PathEngine {
  private static final int BLOCK = ObservationBuffer.BLOCK;
  private static final int SHORTEST_BLOCK = 16;

  private final RandomSources sources;
  private final Collector collector;
  private final @Nullable WorkObserver observer;
  private final BooleanSupplier cancelled;
  private final boolean singleVisit;
  private final boolean queues;

  private final int[] entries = new int[BLOCK];
  private final double[] gaps = new double[BLOCK];
  private final double[] services = new double[BLOCK];

  /** For each customer, how much longer than its service the system stays busy. */
  private final double[] ahead = new double[BLOCK];

  /** For each customer, the x of the next one. */
  private final double[] excess = new double[BLOCK];

  /** For each customer, x⁺. */
  private final double[] found;

  /** The waits where there is no queue. */
  private final double[] zeros = new double[BLOCK];

  private final double[] scratch = new double[BLOCK];

  private double carried;
  private double openBusy;
  private long openServed;

  private double blockTime;
  private double blockAhead;
  private double blockService;
  private double blockBusy;
  private double blockIdle;
  private int blockCycles;

  Recursion(Network network, CollectorSet collectors, BooleanSupplier cancelled) {
    collector = collectors.system();
    observer = collectors.workObserver().orElse(null);
    found = observer == null || !network.isInfiniteServer() ? ahead : new double[BLOCK];
    this.cancelled = cancelled;
    sources = new RandomSources(network);
    singleVisit = network.isSingleVisit();
    queues = !network.isInfiniteServer();
  }

  static boolean applies(Network network, CollectorSet collectors) {
    Node first = network.node(0);
    boolean singleServer =
        network.isSingleVisit() && first.servers() == 1 && first.capacity() == Node.INFINITE;
    return (singleServer || network.isInfiniteServer())
        && !collectors.watchesNodes()
        && !collectors.system().needsPath();
  }

  @Override
  public boolean reportsWork() {
    return singleVisit;
  }

  @Override
  public void start(PathId pathId) {
    sources.restart(pathId);
    carried = 0;
    openBusy = 0;
    openServed = 0;
  }

  @Override
  public void run(RunSegment segment) {
    long customers = 0;
    long cycles = 0;
    boolean ended = false;
    while (!ended && customers < segment.cut()) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      // Past the quota the cycle may end at any moment, so blocks start small again.
      long untilQuota = segment.quota() - customers;
      long wanted = untilQuota > 0 ? untilQuota : SHORTEST_BLOCK - untilQuota;
      int count = (int) Math.min(BLOCK, Math.min(wanted, segment.cut() - customers));
      draw(count);
      recurse(count);
      if (blockCycles > 0 && (untilQuota <= count || blockCycles >= segment.maxCycles() - cycles)) {
        int length = lengthToEnd(count, untilQuota, segment.maxCycles() - cycles);
        ended = length > 0;
        if (ended && length < count) {
          count = length;
          recurse(count);
        }
      }
      record(count);
      customers += count;
      cycles += blockCycles;
    }
    if (observer != null) {
      observer.endSegment(positivePart(carried), 0);
    }
  }

  /** In a network, a customer's service is the sum over a route drawn on arrival. */
  private void draw(int count) {
    sources.arrivals.fill(entries, gaps, count);
    if (singleVisit) {
      sources.services[0].fill(services, count);
      return;
    }
    VisitBuffer draws = sources.draws;
    int exit = sources.services.length;
    for (int i = 0; i < count; i++) {
      double total = 0;
      int node = entries[i];
      do {
        int slot = draws.next(node);
        total += draws.services[slot];
        node = draws.routes[slot];
      } while (node != exit);
      services[i] = total;
    }
  }

  /** The whole recursion, with no branch that depends on the draws. It changes no lasting state. */
  private void recurse(int count) {
    double tolerance = sources.tolerance;
    double x = carried;
    double left = positivePart(x);
    double time = 0;
    double aheadSum = 0;
    double service = 0;
    double busy = 0;
    double idle = 0;
    long continuing = 0;
    for (int i = 0; i < count; i++) {
      double s = services[i];
      double a = gaps[i];
      double before = queues ? left : positivePart(x - s);
      x = before + (s - a);
      if (tolerance > 0 && Math.abs(x) <= tolerance) {
        x = 0;
      }
      left = positivePart(x);
      ahead[i] = before;
      excess[i] = x;
      time += a;
      aheadSum += before;
      service += s;
      busy += before + s - left;
      idle += left - x;
      continuing += Double.doubleToRawLongBits(0 - x) >>> 63;
    }
    blockTime = time;
    blockAhead = aheadSum;
    blockService = service;
    blockBusy = busy;
    blockIdle = idle;
    blockCycles = count - (int) continuing;
  }

  /** Exact, and quicker than Math.max, which must care about NaN and the sign of zero. */
  private static double positivePart(double x) {
    return 0.5 * (x + Math.abs(x));
  }

  /** Returns the customers up to the cycle's end that ends the segment, or 0 if none here does. */
  private int lengthToEnd(int count, long untilQuota, long cyclesLeft) {
    if (blockCycles < cyclesLeft && untilQuota == count) {
      return excess[count - 1] <= 0 ? count : 0;
    }
    long cycles = 0;
    for (int i = 0; i < count; i++) {
      if (excess[i] <= 0 && (++cycles == cyclesLeft || i + 1 >= untilQuota)) {
        return i + 1;
      }
    }
    return 0;
  }

  private void record(int count) {
    collector.recordTime(blockTime);
    collector.recordArrivals(count);
    collector.addCustomers(
        count, queues ? count - blockCycles : 0, queues ? blockAhead : 0, blockService);
    if (collector.observesCustomers()) {
      collector.observeCustomers(queues ? ahead : zeros, services, count, scratch);
    }
    if (collector.observesCycles()) {
      recordEachCycle(count);
    } else {
      recordCycleTotals(count);
    }
    if (observer != null) {
      reportWork(observer, count);
    }
    carried = excess[count - 1];
  }

  private void reportWork(WorkObserver receiver, int count) {
    for (int i = 0; i < count; i++) {
      scratch[i] = ahead[i] + services[i];
    }
    if (!queues) {
      found[0] = positivePart(carried);
      for (int i = 1; i < count; i++) {
        found[i] = positivePart(excess[i - 1]);
      }
    }
    receiver.accept(found, services, scratch, gaps, count);
  }

  private void recordEachCycle(int count) {
    for (int i = 0; i < count; i++) {
      openBusy += busyAfter(i);
      openServed++;
      if (excess[i] <= 0) {
        collector.recordBusyPeriod(openBusy, openServed, 0);
        collector.recordCycle(openBusy, 0 - excess[i]);
        openBusy = 0;
        openServed = 0;
      }
    }
  }

  /** Adds the block's finished cycles at once; only the unfinished last one needs a scan. */
  private void recordCycleTotals(int count) {
    openBusy += blockBusy;
    openServed += count;
    if (blockCycles == 0) {
      return;
    }
    double tailBusy = 0;
    int tail = 0;
    while (excess[count - 1 - tail] > 0) {
      tailBusy += busyAfter(count - 1 - tail++);
    }
    collector.addCycles(
        blockCycles, openServed - tail, Math.max(0, openBusy - tailBusy), blockIdle);
    openBusy = tailBusy;
    openServed = tail;
  }

  /** Returns the busy part of the gap after customer i. */
  private double busyAfter(int i) {
    return ahead[i] + services[i] - positivePart(excess[i]);
  }
}
