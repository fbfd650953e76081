package org.sojourn.simulation.internal.engine;

import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.Network;

/** One node that every customer visits once, so that a pending event is no more than its time. */
final class NodeFloor extends Floor {
  private final int servers;
  private final int capacity;
  private final Variates services;
  private final Scope scope;
  private final Line line = new Line();

  NodeFloor(Network network, Sources sources, Scopes scopes) {
    super(network, sources, scopes);
    servers = network.node(0).servers();
    capacity = network.node(0).capacity();
    services = sources.services[0];
    scope = scopes.system();
  }

  @Override
  void arrive(int node) {
    scope.offered++;
    if (system.present == capacity) {
      scope.lost++;
      return;
    }
    system.enter(now);
    if (system.present <= servers) {
      serve(0);
    } else {
      line.add(now, 0);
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
        serve(now - line.firstTime());
        line.removeFirst();
      }
      system.leave(now, true);
    }
    moveClock(time);
  }

  private void serve(double wait) {
    double service = services.next();
    completions.add(now + service, 0);
    scope.recordCustomer(wait, service);
  }

  @Override
  int presentAt(int node) {
    return system.present;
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
