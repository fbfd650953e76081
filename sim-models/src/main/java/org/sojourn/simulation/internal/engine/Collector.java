package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Variable;

/**
 * What an engine records about the whole system or one node. Totals are always kept, and give every
 * mean; single observations are passed on only for variables that have an observer.
 */
public final class Collector {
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

  @Nullable ObservationBuffer waits;
  @Nullable ObservationBuffer services;
  @Nullable ObservationBuffer sojourns;
  @Nullable ObservationBuffer busyLengths;
  @Nullable ObservationBuffer servedCounts;
  @Nullable ObservationBuffer peaks;
  @Nullable ObservationBuffer idleLengths;
  @Nullable ObservationBuffer cycleLengths;
  @Nullable ObservationBuffer levels;
  @Nullable ObservationBuffer queueLevels;
  @Nullable ObservationBuffer entries;

  boolean observesCustomers;
  boolean observesCycles;

  /** Whether a metric needs idle periods or cycles, which at a node outlast a regeneration. */
  boolean needsCycles;

  private final List<ObservationBuffer> columns = new ArrayList<>();

  Collector() {}

  /** Sends every observation of a variable to an observer. */
  public void attach(Variable variable, Observer observer) {
    switch (variable) {
      case WAIT -> waits = with(waits, observer);
      case SERVICE -> services = with(services, observer);
      case SOJOURN -> sojourns = with(sojourns, observer);
      case BUSY_PERIOD -> busyLengths = with(busyLengths, observer);
      case SERVED -> servedCounts = with(servedCounts, observer);
      case PEAK -> peaks = with(peaks, observer);
      case IDLE_PERIOD -> idleLengths = with(idleLengths, observer);
      case BUSY_CYCLE -> cycleLengths = with(cycleLengths, observer);
      case IN_SYSTEM -> levels = with(levels, observer);
      case IN_QUEUE -> queueLevels = with(queueLevels, observer);
    }
    observesCycles |= variable.isPerCycle();
    observesCustomers |= !variable.isPerCycle() && !variable.isTimeWeighted();
    require(variable);
  }

  /** Sends to an observer each number present that is entered. */
  public void attachToEntries(Observer observer) {
    entries = with(entries, observer);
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

  /** Whether an observer needs the number present at each moment, which no recursion gives. */
  boolean needsPath() {
    return levels != null || queueLevels != null || entries != null || peaks != null;
  }

  void recordCustomer(double wait, double serviceTime) {
    customers++;
    delayed += Double.doubleToRawLongBits(0 - wait) >>> 63;
    waiting += wait;
    service += serviceTime;
    if (observesCustomers) {
      note(waits, wait);
      note(services, serviceTime);
      note(sojourns, wait + serviceTime);
    }
  }

  void recordBusyPeriod(double length, long count, int peak) {
    busyPeriods++;
    busy += length;
    served += count;
    if (observesCycles) {
      note(busyLengths, length);
      note(servedCounts, (double) count);
      note(peaks, peak);
    }
  }

  void recordCycle(double busyLength, double idleLength) {
    cycles++;
    idle += idleLength;
    cycleTime += busyLength + idleLength;
    if (observesCycles) {
      note(idleLengths, idleLength);
      note(cycleLengths, busyLength + idleLength);
    }
  }

  static void note(@Nullable ObservationBuffer column, double value) {
    if (column != null) {
      column.add(value);
    }
  }

  void flush() {
    columns.forEach(ObservationBuffer::flush);
  }

  void clear() {
    offered = lost = customers = delayed = busyPeriods = served = cycles = 0;
    time = waiting = service = lostWaiting = lostService = busy = idle = cycleTime = 0;
  }

  private ObservationBuffer with(@Nullable ObservationBuffer existing, Observer observer) {
    ObservationBuffer column = existing;
    if (column == null) {
      column = new ObservationBuffer();
      columns.add(column);
    }
    column.attach(observer);
    return column;
  }
}
