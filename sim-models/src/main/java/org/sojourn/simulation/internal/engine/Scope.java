package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Variable;

/**
 * What an engine records about the whole system or one node. Totals are always kept, and give every
 * mean; single observations are passed on only for variables that have a probe.
 */
public final class Scope {
  double time;
  long offered;
  long lost;

  long customers;
  long delayed;
  double waiting;
  double service;

  /** Time spent by customers who were later lost. It counts towards occupancy alone. */
  double lostWaiting;

  double lostService;

  long busyPeriods;
  long served;
  double busy;

  long cycles;
  double idle;
  double cycleTime;

  @Nullable Column waits;
  @Nullable Column services;
  @Nullable Column sojourns;
  @Nullable Column busyLengths;
  @Nullable Column servedCounts;
  @Nullable Column peaks;
  @Nullable Column idleLengths;
  @Nullable Column cycleLengths;
  @Nullable Column levels;
  @Nullable Column queueLevels;
  @Nullable Column entries;

  boolean probesCustomers;
  boolean probesCycles;

  /** Whether a metric needs idle periods or cycles, which at a node outlast a regeneration. */
  boolean needsCycles;

  private final List<Column> columns = new ArrayList<>();

  Scope() {}

  /** Sends every observation of a variable to a probe. */
  public void attach(Variable variable, Probe probe) {
    switch (variable) {
      case WAIT -> waits = with(waits, probe);
      case SERVICE -> services = with(services, probe);
      case SOJOURN -> sojourns = with(sojourns, probe);
      case BUSY_PERIOD -> busyLengths = with(busyLengths, probe);
      case SERVED -> servedCounts = with(servedCounts, probe);
      case PEAK -> peaks = with(peaks, probe);
      case IDLE_PERIOD -> idleLengths = with(idleLengths, probe);
      case BUSY_CYCLE -> cycleLengths = with(cycleLengths, probe);
      case IN_SYSTEM -> levels = with(levels, probe);
      case IN_QUEUE -> queueLevels = with(queueLevels, probe);
    }
    probesCycles |= variable.isPerCycle();
    probesCustomers |= !variable.isPerCycle() && !variable.isTimeWeighted();
    require(variable);
  }

  /** Sends to a probe each number present that is entered. */
  public void attachToEntries(Probe probe) {
    entries = with(entries, probe);
  }

  /** Declares that a variable's totals will be read. Those of the peak are not kept. */
  public void require(Variable variable) {
    needsCycles |= variable == Variable.IDLE_PERIOD || variable == Variable.BUSY_CYCLE;
  }

  /** Returns the number of a variable's observations, or the time that they cover. */
  public double weight(Variable variable) {
    return switch (variable) {
      case WAIT, SERVICE, SOJOURN -> (double) customers;
      case BUSY_PERIOD, SERVED, PEAK -> (double) busyPeriods;
      case IDLE_PERIOD, BUSY_CYCLE -> (double) cycles;
      case IN_SYSTEM, IN_QUEUE -> time;
    };
  }

  /** Returns a variable's total. The area under a count is summed customer by customer. */
  public double total(Variable variable) {
    return switch (variable) {
      case WAIT -> waiting;
      case SERVICE -> service;
      case SOJOURN -> waiting + service;
      case BUSY_PERIOD -> busy;
      case SERVED -> (double) served;
      case IDLE_PERIOD -> idle;
      case BUSY_CYCLE -> cycleTime;
      case IN_SYSTEM -> waiting + service + lostWaiting + lostService;
      case IN_QUEUE -> waiting + lostWaiting;
      case PEAK -> throw new IllegalArgumentException("peaks need a probe");
    };
  }

  /** Returns the number of arrivals, lost ones included. */
  public long offered() {
    return offered;
  }

  /** Returns the number of arrivals turned away. */
  public long lost() {
    return lost;
  }

  /** Returns the number of customers who had to wait. */
  public long delayed() {
    return delayed;
  }

  /** Whether a probe needs the number present at each moment, which no recursion gives. */
  boolean needsPath() {
    return levels != null || queueLevels != null || entries != null || peaks != null;
  }

  void recordCustomer(double wait, double serviceTime) {
    customers++;
    delayed += Double.doubleToRawLongBits(0 - wait) >>> 63;
    waiting += wait;
    service += serviceTime;
    if (probesCustomers) {
      note(waits, wait);
      note(services, serviceTime);
      note(sojourns, wait + serviceTime);
    }
  }

  void recordBusyPeriod(double length, long count, int peak) {
    busyPeriods++;
    busy += length;
    served += count;
    if (probesCycles) {
      note(busyLengths, length);
      note(servedCounts, (double) count);
      note(peaks, peak);
    }
  }

  void recordCycle(double busyLength, double idleLength) {
    cycles++;
    idle += idleLength;
    cycleTime += busyLength + idleLength;
    if (probesCycles) {
      note(idleLengths, idleLength);
      note(cycleLengths, busyLength + idleLength);
    }
  }

  static void note(@Nullable Column column, double value) {
    if (column != null) {
      column.add(value);
    }
  }

  void flush() {
    columns.forEach(Column::flush);
  }

  void clear() {
    offered = lost = customers = delayed = busyPeriods = served = cycles = 0;
    time = waiting = service = lostWaiting = lostService = busy = idle = cycleTime = 0;
  }

  private Column with(@Nullable Column existing, Probe probe) {
    Column column = existing;
    if (column == null) {
      column = new Column();
      columns.add(column);
    }
    column.attach(probe);
    return column;
  }
}
