package org.sojourn.simulation.internal.engine.fcfs;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.ObservationBuffer;

/**
 * Single servers in a line, with no limit on their room, without a calendar. A customer leaves a
 * node one service after it has got there and the one before it has left.
 */
final class TandemRecursion extends ClockedRecursion {
  /** A block of services for each node then stays within the processor's second cache. */
  private static final int MAX_NODES = 64;

  private final int[] order;
  private final int last;
  private final double[][] services;
  private final @Nullable Collector[] watched;

  /** For each node, when the last service that it has begun ends. */
  private final double[] free;

  /**
   * For each node, those who begin there after the last block, having begun at the node before; and
   * lastly those who have yet to leave. Each is a row, with the time at which it gets there.
   */
  private final WaitingLine[] lines;

  /** For each node, the services drawn for those who have yet to begin there. */
  private final WaitingLine[] owed;

  private final VisitRows rows = new VisitRows();

  TandemRecursion(Network network, CollectorSet collectors, BooleanSupplier cancelled) {
    super(network, collectors.system(), cancelled);
    order = line(network);
    last = order.length - 1;
    services = new double[order.length][ObservationBuffer.BLOCK];
    watched = Arrays.stream(order).mapToObj(collectors::at).toArray(Collector[]::new);
    free = new double[order.length];
    lines = Stream.generate(WaitingLine::new).limit(order.length + 1L).toArray(WaitingLine[]::new);
    owed = Stream.generate(WaitingLine::new).limit(order.length).toArray(WaitingLine[]::new);
  }

  static boolean applies(Network network, CollectorSet collectors) {
    return network.size() > 1
        && network.size() <= MAX_NODES
        && line(network).length == network.size()
        && EventEngine.hasPlainClock(network)
        && !collectors.system().needsPath()
        && collectors.workObserver().isEmpty()
        && network
            .all()
            .mapToObj(collectors::at)
            .filter(Objects::nonNull)
            .noneMatch(node -> node.needsPath() || node.needsBusyPeriods());
  }

  /** Returns the nodes in the order of the one route, or none if that is not such a line. */
  private static int[] line(Network network) {
    int[] order = new int[network.size()];
    int[] next = network.all().filter(j -> network.outsideRate(j) > 0).toArray();
    for (int place = 0; place < order.length; place++) {
      if (next.length != 1) {
        return new int[0];
      }
      int j = next[0];
      order[place] = j;
      next = network.all().filter(k -> network.routing(j, k) > 0).toArray();
      boolean leaves = place == order.length - 1;
      if (network.node(j).servers() != 1
          || network.node(j).capacity() != Node.INFINITE
          || (leaves ? next.length > 0 : network.exit(j) > 0)) {
        return new int[0];
      }
    }
    return order;
  }

  @Override
  void drawServices(int count) {
    for (int j = 0; j <= last; j++) {
      sources.services[order[j]].fill(services[j], count);
    }
  }

  @Override
  int admit(int first, int end, double nearly, SegmentEnd stop) {
    if (deferred() > 0) {
      advanceTo(after(now, first, end));
      if (deferred() > 0) {
        return defer(first, end);
      }
    }
    double left = nearly;
    double time = now;
    int i = first;
    while (i < end) {
      if (!passesWithin(i, time, left, end)) {
        now = time;
        return defer(i, end);
      }
      time += gaps[i];
      left -= gaps[i++];
      if (free[last] <= time) {
        boolean ended = endCycle(free[last], time, i, stop);
        time = 0;
        Arrays.fill(free, 0);
        if (ended) {
          break;
        }
      }
    }
    now = time;
    return i;
  }

  /** Takes a customer through the whole line, unless it would leave after the block. */
  private boolean passesWithin(int i, double arrival, double left, int end) {
    double service = 0;
    for (int j = 0; j <= last; j++) {
      service += services[j][i];
    }
    // Nobody stays longer than all those ahead and then its own services.
    if (free[last] - arrival + service >= left || service >= left) {
      double ready = arrival;
      for (int j = 0; j <= last; j++) {
        ready = Math.max(ready, free[j]) + services[j][i];
      }
      if (ready > after(arrival, i, end)) {
        return false;
      }
    }
    double ready = arrival;
    double waiting = 0;
    for (int j = 0; j <= last; j++) {
      waiting += serve(j, ready, services[j][i]);
      ready = free[j];
    }
    served++;
    collector.recordCustomer(waiting, service);
    return true;
  }

  /** Returns the wait. */
  private double serve(int j, double ready, double service) {
    double start = Math.max(ready, free[j]);
    free[j] = start + service;
    Collector node = watched[j];
    if (node != null) {
      node.recordArrivals(1);
      node.recordCustomer(start - ready, service);
    }
    return start - ready;
  }

  private int defer(int first, int end) {
    for (int i = first; i < end; i++) {
      int row = rows.open(0, 0);
      rows.waiting[row] = 0;
      lines[0].add(now, row);
      now += gaps[i];
      for (int j = 0; j <= last; j++) {
        owed[j].add(services[j][i], 0);
      }
    }
    advanceTo(now);
    return end;
  }

  /** Begins every deferred service, and records every departure, up to a time. */
  private void advanceTo(double horizon) {
    for (int j = 0; j <= last; j++) {
      WaitingLine line = lines[j];
      while (line.size() > 0 && Math.max(line.firstTime(), free[j]) <= horizon) {
        double service = owed[j].firstTime();
        owed[j].removeFirst();
        double wait = serve(j, line.firstTime(), service);
        int row = (int) line.removeFirst();
        rows.waiting[row] += wait;
        rows.service[row] += service;
        lines[j + 1].add(free[j], row);
      }
    }
    WaitingLine leaving = lines[last + 1];
    while (leaving.size() > 0 && leaving.firstTime() <= horizon) {
      int row = (int) leaving.removeFirst();
      served++;
      collector.recordCustomer(rows.waiting[row], rows.service[row]);
      rows.close(row);
    }
  }

  private long deferred() {
    return owed[last].size() + (long) lines[last + 1].size();
  }

  @Override
  public long population() {
    return deferred();
  }

  @Override
  void rewind(double amount) {
    for (int j = 0; j <= last; j++) {
      free[j] = Math.max(0, free[j] - amount);
    }
    for (WaitingLine line : lines) {
      line.rewind(amount);
    }
  }

  @Override
  void clear() {
    Arrays.fill(free, 0);
    Arrays.stream(lines).forEach(WaitingLine::clear);
    Arrays.stream(owed).forEach(WaitingLine::clear);
    rows.clear();
  }

  @Override
  void endSegment(double duration) {
    for (Collector node : watched) {
      if (node != null) {
        node.recordTime(duration);
      }
    }
  }
}
