package org.sojourn.simulation.internal.engine;

import org.sojourn.model.internal.network.Network;

/** One node that every customer visits once, so that a pending event is no more than its time. */
final class SingleNodeState extends SystemState {
  private final int servers;
  private final int capacity;

  private final Collector collector;
  private final WaitingLine line = new WaitingLine();

  SingleNodeState(Network network, RandomSources sources, CollectorSet collectors) {
    super(network, sources, collectors);
    servers = network.node(0).servers();
    capacity = network.node(0).capacity();

    collector = collectors.system();
  }

  @Override
  void arrive(int node, double service) {
    collector.offered++;
    if (system.present == capacity) {
      collector.lost++;
      return;
    }
    system.enter(now);
    if (system.present <= servers) {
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
      if (system.present > servers) {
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
  void rewindLines(double amount) {
    line.rewind(amount);
  }

  @Override
  void clear() {
    super.clear();
    line.clear();
  }
}
