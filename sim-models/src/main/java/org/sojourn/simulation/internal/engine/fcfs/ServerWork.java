package org.sojourn.simulation.internal.engine.fcfs;

import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.ObservationBuffer;
import org.sojourn.simulation.internal.engine.WorkObserver;

/**
 * Follows the work for each of several servers, and reports it with the draws, a block at a time.
 * It is taken as the time until a server falls free, averaged over them: idle servers count as less
 * than none, which controls as well as the true work does and costs the same for any number of
 * servers.
 */
final class ServerWork {
  private final int servers;
  private final double share;
  private final FreeTimes free;
  private final WorkObserver observer;
  private final WaitingLine deferredGaps = new WaitingLine();
  private final double[] before = new double[ObservationBuffer.BLOCK];
  private final double[] services = new double[ObservationBuffer.BLOCK];
  private final double[] after = new double[ObservationBuffer.BLOCK];
  private final double[] gaps = new double[ObservationBuffer.BLOCK];
  private int count;
  private double meanFreeTime;

  ServerWork(Network network, FreeTimes free, WorkObserver observer) {
    this.free = free;
    this.observer = observer;
    servers = network.node(0).servers();
    share = 1.0 / servers;
  }

  /** Notes a customer who is about to be given the earliest server. */
  void add(double arrival, double service, double gap) {
    double idle = Math.max(arrival, free.earliest()) - free.earliest();
    double work = meanFreeTime - arrival;
    meanFreeTime += share * (idle + service);
    before[count] = work;
    services[count] = service;
    after[count] = work + share * service;
    gaps[count] = gap;
    if (++count == before.length) {
      flush();
    }
  }

  void defer(double gap) {
    deferredGaps.add(gap, 0);
  }

  double deferredGap() {
    double gap = deferredGaps.firstTime();
    deferredGaps.removeFirst();
    return gap;
  }

  /** Takes up free times that have all changed. */
  void recount() {
    meanFreeTime = 0;
    for (int server = 0; server < servers; server++) {
      meanFreeTime += share * free.of(server);
    }
  }

  void clear() {
    meanFreeTime = 0;
    deferredGaps.clear();
  }

  /** Reports the state that the first customer who has no server yet finds. */
  void endSegment(double arrival) {
    flush();
    double mean = 0;
    double square = 0;
    for (int server = 0; server < servers; server++) {
      double left = Math.max(0, free.of(server) - arrival);
      mean += share * left;
      square += share * left * left;
    }
    observer.endSegment(mean, square - mean * mean);
  }

  private void flush() {
    observer.accept(before, services, after, gaps, count);
    count = 0;
  }
}
