package org.sojourn.simulation.internal.engine;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.random.Choices;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.Network;

/** The state of one node on the calendar. */
final class Station {
  /** A line this long, at a node that is offered more than it can serve, is growing for good. */
  static final int RUNAWAY = 1 << 20;

  final int index;
  final int servers;
  final int capacity;
  final Variates services;
  final Choices routes;
  final @Nullable Occupancy watch;
  final Line line = new Line();
  int present;
  int busy;

  private final Network network;

  Station(Network network, int index, Sources sources, @Nullable Occupancy watch) {
    this.network = network;
    this.index = index;
    this.watch = watch;
    servers = network.node(index).servers();
    capacity = network.node(index).capacity();
    services = sources.services[index];
    routes = sources.routes[index];
  }

  void clear() {
    present = 0;
    busy = 0;
    line.clear();
  }

  /** Losses upstream may or may not save an overloaded node, and only a run can tell. */
  void checkStable() {
    if (line.size() > RUNAWAY && network.isOverloaded(index)) {
      throw new InputException(
          "node '"
              + network.name(index)
              + "' is unstable: its load before losses is "
              + Numbers.rounded(network.load(index), 6)
              + ", and its queue grows without bound; lower the arrivals, add servers or give it a capacity");
    }
  }
}
