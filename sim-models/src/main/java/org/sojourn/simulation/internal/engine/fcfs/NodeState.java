package org.sojourn.simulation.internal.engine.fcfs;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.QueueLengthObserver;

/** The state of one node of a network. */
final class NodeState {
  final int index;
  final int servers;
  private final int capacity;
  final @Nullable Occupancy watch;
  private final @Nullable QueueLengthObserver observer;
  final WaitingLine line = new WaitingLine();
  int present;
  int busy;

  NodeState(
      Network network,
      int index,
      @Nullable Occupancy watch,
      @Nullable QueueLengthObserver observer) {
    this.observer = observer;
    this.index = index;
    this.watch = watch;
    servers = network.node(index).servers();
    capacity = network.node(index).capacity();
  }

  /** Lets a customer in, or returns false if there is no room. */
  boolean admit(double now) {
    boolean full = present == capacity;
    if (watch != null) {
      watch.collector.recordArrivals(1);
      if (full) {
        watch.collector.recordLoss();
      } else {
        watch.enter(now);
      }
    }
    present += full ? 0 : 1;
    if (observer != null && !full) {
      observer.change(index, 1);
    }
    return !full;
  }

  void vacate(double now) {
    present--;
    if (observer != null) {
      observer.change(index, -1);
    }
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
}
