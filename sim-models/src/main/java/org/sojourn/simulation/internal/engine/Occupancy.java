package org.sojourn.simulation.internal.engine;

/** Follows the number present in a collector, and records its busy periods, cycles and levels. */
final class Occupancy {
  final Collector collector;
  int present;

  private final boolean followsPath;
  private int waiting;
  private double levelSince;
  private double queueSince;

  /** When the present busy or idle period began. */
  private double phaseSince;

  private long served;
  private int peak;
  private double lastBusy;
  private boolean idling;

  /** The service last begun here, if the collector is a node; otherwise NaN. */
  private double lastService = Double.NaN;

  private boolean holding;
  private double heldBusy = Double.NaN;
  private double heldIdle;

  Occupancy(Collector collector) {
    this.collector = collector;
    followsPath = collector.needsPath();
  }

  void clear() {
    present = 0;
    waiting = 0;
    levelSince = 0;
    queueSince = 0;
    idling = false;
    holding = false;
    heldBusy = Double.NaN;
  }

  void enter(double now) {
    if (present == 0) {
      endIdlePeriod(now);
      phaseSince = now;
      served = 0;
      peak = 0;
    }
    if (followsPath) {
      step(now, 1);
    }
    present++;
  }

  void leave(double now, boolean wasServed) {
    served += wasServed ? 1 : 0;
    if (followsPath) {
      step(now, -1);
    }
    if (--present == 0) {
      // A lone visit's length is known better than the difference of two clock readings.
      lastBusy = served == 1 && lastService >= 0 ? lastService : now - phaseSince;
      collector.recordBusyPeriod(lastBusy, served, peak);
      phaseSince = now;
      idling = true;
    }
  }

  /** A service begins at this node. */
  void begin(double wait, double service) {
    collector.recordCustomer(wait, service);
    lastService = service;
  }

  /** A customer is served and comes straight back, without leaving. */
  void revisit() {
    served++;
    collector.offered++;
  }

  void changeQueue(double now, int change) {
    if (collector.queueLevels != null) {
      collector.queueLevels.add(waiting, now - queueSince);
      queueSince = now;
      waiting += change;
    }
  }

  /** Records the open idle period, if there is one, as ending now. */
  void endIdlePeriod(double now) {
    if (idling) {
      idling = false;
      if (holding) {
        holding = false;
        heldBusy = lastBusy;
        heldIdle = now - phaseSince;
      } else {
        collector.recordCycle(lastBusy, now - phaseSince);
      }
    }
  }

  /** Records the levels that have lasted until now. */
  void catchUp(double now) {
    recordLevel(now);
    changeQueue(now, 0);
  }

  void rewind(double amount) {
    levelSince -= amount;
    queueSince -= amount;
    phaseSince -= amount;
  }

  /** Keeps the open idle period aside when it ends, if any metric needs it. */
  void holdIdlePeriod() {
    holding = idling && collector.needsCycles;
  }

  boolean isHolding() {
    return holding;
  }

  void recordHeldIdlePeriod() {
    if (heldBusy >= 0) {
      collector.recordCycle(heldBusy, heldIdle);
    }
  }

  private void step(double now, int change) {
    recordLevel(now);
    peak = Math.max(peak, present + change);
    Collector.note(collector.entries, present + change);
  }

  private void recordLevel(double now) {
    if (collector.levels != null) {
      collector.levels.add(present, now - levelSince);
      levelSince = now;
    }
  }
}
