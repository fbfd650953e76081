package org.sojourn.simulation.internal.engine.fcfs;

import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Collector;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/** One node that every customer visits once, so that a pending event is no more than its time. */
final class SingleNodeState extends SystemState {
  private final int servers;
  private final int capacity;

  private final Collector collector;
  private final WaitingLine line = new WaitingLine();

  SingleNodeState(Network network, RandomSources sources, OccupancySet occupancies) {
    super(network, sources, occupancies);
    servers = network.node(0).servers();
    capacity = network.node(0).capacity();
    collector = system.collector;
  }

  @Override
  void arrive(int node, double service) {
    collector.recordArrivals(1);
    if (system.present() == capacity) {
      collector.recordLoss();
      return;
    }
    system.enter(now);
    if (system.present() <= servers) {
      serve(0, service);
    } else {
      line.add(now, Double.doubleToRawLongBits(service));
      system.changeQueue(now, 1);
    }
  }

  @Override
  void advanceTo(double time) {
    double limit = time + tolerance;
    while (completions.hasEventBy(limit)) {
      moveClock(completions.firstTime());
      completions.removeFirst();
      if (system.present() > servers) {
        system.changeQueue(now, -1);
        double wait = now - line.firstTime();
        serve(wait, Double.longBitsToDouble(line.removeFirst()));
      }
      system.leave(now, true);
    }
    moveClock(time);
  }

  private void serve(double wait, double service) {
    completions.add(now + service, 0);
    collector.recordCustomer(wait, service);
  }

  @Override
  int queueLength(int node) {
    return line.size();
  }

  @Override
  void rewindLines(double amount) {
    line.rewind(amount);
  }

  @Override
  void clear() {
    super.clear();
    line.clear();
  }
}
