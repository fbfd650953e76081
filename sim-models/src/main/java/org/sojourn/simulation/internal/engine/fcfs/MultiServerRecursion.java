package org.sojourn.simulation.internal.engine.fcfs;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.ObservationBuffer;

/**
 * The first-come queue with several servers and no limit on its room, without a calendar. Each
 * customer takes the server that falls free first (Kiefer and Wolfowitz, 1955).
 */
final class MultiServerRecursion extends ClockedRecursion {
  private static final int MAX_SERVERS = 1 << 10;

  /** Up to this many servers, freeing them all at the end of a cycle costs next to nothing. */
  private static final int FEW_SERVERS = 8;

  private final int servers;
  private final FreeTimes free;
  private final double[] services = new double[ObservationBuffer.BLOCK];

  /** Those whose service begins after the last block, each with its service. */
  private final WaitingLine line = new WaitingLine();

  private final @Nullable ServerWork work;

  /** When the last of those in service leaves. */
  private double drained;

  MultiServerRecursion(Network network, CollectorSet collectors, BooleanSupplier cancelled) {
    super(network, collectors.system(), cancelled);
    servers = network.node(0).servers();
    free = new FreeTimes(servers);
    work =
        collectors
            .workObserver()
            .map(observer -> new ServerWork(network, free, observer))
            .orElse(null);
  }

  /** With a servers busy on average a cycle has some e^a customers, who must pay for its end. */
  static boolean applies(Network network, CollectorSet collectors) {
    int servers = network.node(0).servers();
    return network.isSingleVisit()
        && network.node(0).capacity() == Node.INFINITE
        && servers > 1
        && servers <= Math.min(MAX_SERVERS, FEW_SERVERS + Math.exp(network.offeredLoad()))
        && EventEngine.hasPlainClock(network)
        && !collectors.system().needsPath();
  }

  @Override
  public boolean reportsWork() {
    return true;
  }

  @Override
  void drawServices(int count) {
    sources.services[0].fill(services, count);
  }

  @Override
  int admit(int first, int end, double nearly, SegmentEnd stop) {
    if (line.size() > 0 && !clearsLineBy(after(now, first, end))) {
      return defer(first, end);
    }
    double left = nearly;
    double time = now;
    int i = first;
    while (i < end) {
      double start = FreeTimes.later(time, free.earliest());
      if (start - time >= left && start > after(time, i, end)) {
        now = time;
        return defer(i, end);
      }
      double gap = gaps[i];
      serve(time, start, services[i++], gap);
      time += gap;
      left -= gap;
      if (drained <= time) {
        boolean ended = endCycle(drained, time, i, stop);
        time = 0;
        clear();
        if (ended) {
          break;
        }
      }
    }
    now = time;
    return i;
  }

  private boolean clearsLineBy(double horizon) {
    while (line.size() > 0 && free.earliest() <= horizon) {
      double arrival = line.firstTime();
      double service = Double.longBitsToDouble(line.removeFirst());
      serve(
          arrival,
          Math.max(arrival, free.earliest()),
          service,
          work == null ? 0 : work.deferredGap());
    }
    return line.size() == 0;
  }

  private void serve(double arrival, double start, double service, double gap) {
    if (work != null) {
      work.add(arrival, service, gap);
    }
    double departure = start + service;
    free.replaceEarliest(departure);
    drained = FreeTimes.later(drained, departure);
    served++;
    collector.recordCustomer(start - arrival, service);
  }

  private int defer(int first, int end) {
    for (int i = first; i < end; i++) {
      line.add(now, Double.doubleToRawLongBits(services[i]));
      now += gaps[i];
      if (work != null) {
        work.defer(gaps[i]);
      }
    }
    return end;
  }

  @Override
  public long population() {
    long present = line.size();
    for (int server = 0; server < servers; server++) {
      present += free.of(server) > now ? 1 : 0;
    }
    return present;
  }

  @Override
  void rewind(double amount) {
    free.rewind(amount);
    line.rewind(amount);
    drained -= amount;
    if (work != null) {
      work.recount();
    }
  }

  @Override
  void clear() {
    free.clear();
    line.clear();
    drained = 0;
    if (work != null) {
      work.clear();
    }
  }

  @Override
  void endSegment(double duration) {
    if (work != null) {
      work.endSegment(line.size() > 0 ? line.firstTime() : now);
    }
  }
}
