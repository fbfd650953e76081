package org.sojourn.simulation.internal.engine;

import org.jspecify.annotations.Nullable;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.internal.network.Network;

/** The state of one node of a network. */
final class NodeState {
  /** A line this long, at a node that is offered more than it can serve, is growing for good. */
  static final int RUNAWAY = 1 << 20;

  final int index;
  final int servers;
  private final int capacity;
  final @Nullable Occupancy watch;
  final WaitingLine line = new WaitingLine();
  int present;
  int busy;

  private final Network network;

  NodeState(Network network, int index, @Nullable Occupancy watch) {
    this.network = network;
    this.index = index;
    this.watch = watch;
    servers = network.node(index).servers();
    capacity = network.node(index).capacity();
  }

  /** Lets a customer in, or returns false if there is no room. */
  boolean admit(double now) {
    boolean full = present == capacity;
    if (watch != null) {
      watch.collector.offered++;
      if (full) {
        watch.collector.lost++;
      } else {
        watch.enter(now);
      }
    }
    present += full ? 0 : 1;
    return !full;
  }

  void vacate(double now) {
    present--;
    if (watch != null) {
      watch.leave(now, true);
    }
  }

  void revisit() {
    if (watch != null) {
      watch.revisit();
    }
  }

  void clear() {
    present = 0;
    busy = 0;
    line.clear();
  }

  /** Keeps a queue whose overload no pilot could prove from filling the memory. */
  void checkStable() {
    if (line.size() > RUNAWAY && network.isOverloadedBy(index, network.flow(index))) {
      throw new InputException(
          "node '"
              + network.name(index)
              + "' is unstable: its load before losses is "
              + Numbers.rounded(network.load(index), 6)
              + ", and its queue grows without bound; lower the arrivals, add servers or give it a capacity");
    }
  }
}
