package org.sojourn.simulation.internal.engine;

/** Follows the number in the system or at a node, and records busy periods, cycles and levels. */
public final class Occupancy {
  public final Collector collector;

  private final boolean followsPath;

  /** If not, a busy period may outlast the one visit that was served in it. */
  private final boolean seesAllClasses;

  private int present;
  private int waiting;
  private double levelSince;
  private double queueSince;

  /** When the present busy or idle period began. */
  private double phaseSince;

  private long served;
  private int peak;
  private double lastBusy;
  private boolean idling;

  /** The length of the visit last recorded, if this is a node; otherwise NaN. */
  private double lastVisit = Double.NaN;

  private boolean holding;
  private double heldBusy = Double.NaN;
  private double heldIdle;

  Occupancy(Collector collector, boolean seesAllClasses) {
    this.seesAllClasses = seesAllClasses;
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

  /** Returns the number present. */
  public int present() {
    return present;
  }

  /** A customer comes in. */
  public void enter(double now) {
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

  /** A customer goes, served or lost. */
  public void leave(double now, boolean wasServed) {
    served += wasServed ? 1 : 0;
    if (followsPath) {
      step(now, -1);
    }
    if (--present == 0) {
      // A lone visit's length is known better than the difference of two clock readings.
      lastBusy = served == 1 && lastVisit >= 0 && seesAllClasses ? lastVisit : now - phaseSince;
      collector.recordBusyPeriod(lastBusy, served, peak);
      phaseSince = now;
      idling = true;
    }
  }

  /** Records a visit to this node, no later than its end. */
  public void recordVisit(double wait, double service) {
    recordVisit(wait, service, wait);
  }

  /** Records a visit that spent this much of its wait before service began. */
  public void recordVisit(double wait, double service, double untilStart) {
    collector.recordCustomer(wait, service, untilStart);
    lastVisit = wait + service;
  }

  /** A customer is served and comes straight back, without leaving. */
  public void revisit() {
    served++;
    collector.recordArrivals(1);
  }

  /** Whether a metric needs to be told when the number waiting changes. */
  public boolean followsQueue() {
    return collector.queueLevels != null;
  }

  /** The number waiting changes. */
  public void changeQueue(double now, int change) {
    if (collector.queueLevels != null) {
      collector.queueLevels.add(waiting, now - queueSince);
      queueSince = now;
      waiting += change;
    }
  }

  /** Records the open idle period, if there is one, as ending now. */
  public void endIdlePeriod(double now) {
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

  /** Records a segment's duration, and the levels that have lasted until its end. */
  void endSegment(double now, double duration) {
    collector.recordTime(duration);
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
