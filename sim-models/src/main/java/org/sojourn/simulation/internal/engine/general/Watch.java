package org.sojourn.simulation.internal.engine.general;

import org.jspecify.annotations.Nullable;
import org.sojourn.simulation.internal.engine.Occupancy;

/** Passes what one class does in the system, or at a node, to the one or two who are watching. */
final class Watch {
  private final Occupancy first;
  private final @Nullable Occupancy second;

  Watch(Occupancy first, @Nullable Occupancy second) {
    this.first = first;
    this.second = second;
  }

  /** Returns the watch of all classes and of this one, unless neither is watched. */
  static @Nullable Watch of(@Nullable Occupancy all, @Nullable Occupancy own) {
    return all != null ? new Watch(all, own) : own != null ? new Watch(own, null) : null;
  }

  /** Someone arrives, whether or not they join. */
  void offer() {
    first.collector.recordArrivals(1);
    if (second != null) {
      second.collector.recordArrivals(1);
    }
  }

  /** That arrival does not join. */
  void refuse() {
    first.collector.recordLoss();
    if (second != null) {
      second.collector.recordLoss();
    }
  }

  void enter(double now) {
    first.enter(now);
    if (second != null) {
      second.enter(now);
    }
  }

  void leave(double now, boolean served) {
    first.leave(now, served);
    if (second != null) {
      second.leave(now, served);
    }
  }

  void revisit() {
    first.revisit();
    if (second != null) {
      second.revisit();
    }
  }

  void recordVisit(double wait, double service, double untilStart) {
    first.recordVisit(wait, service, untilStart);
    if (second != null) {
      second.recordVisit(wait, service, untilStart);
    }
  }

  void recordCustomer(double wait, double service, double untilStart) {
    first.collector.recordCustomer(wait, service, untilStart);
    if (second != null) {
      second.collector.recordCustomer(wait, service, untilStart);
    }
  }

  void recordLoss(double wait, double service) {
    first.collector.recordLoss(wait, service);
    if (second != null) {
      second.collector.recordLoss(wait, service);
    }
  }

  void recordAbandonment(double wait, double service) {
    first.collector.recordAbandonment(wait, service);
    if (second != null) {
      second.collector.recordAbandonment(wait, service);
    }
  }
}
