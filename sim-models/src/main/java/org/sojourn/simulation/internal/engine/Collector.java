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
  private double time;
  private long offered;
  private long lost;

  private long customers;
  private long delayed;
  private double waiting;
  private double service;

  /** Time spent by customers who were later lost. It counts towards occupancy alone. */
  private double lostWaiting;

  private double lostService;

  private long busyPeriods;
  private long served;
  private double busy;

  private long cycles;
  private double idle;
  private double cycleTime;

  private @Nullable ObservationBuffer waits;
  private @Nullable ObservationBuffer services;
  private @Nullable ObservationBuffer sojourns;
  private @Nullable ObservationBuffer busyLengths;
  private @Nullable ObservationBuffer servedCounts;
  private @Nullable ObservationBuffer peaks;
  private @Nullable ObservationBuffer idleLengths;
  private @Nullable ObservationBuffer cycleLengths;
  @Nullable ObservationBuffer levels;
  @Nullable ObservationBuffer queueLevels;
  @Nullable ObservationBuffer entries;

  private boolean observesCustomers;
  private boolean observesCycles;

  /** Whether a metric needs idle periods or cycles, which at a node outlast a regeneration. */
  boolean needsCycles;

  private final List<ObservationBuffer> buffers = new ArrayList<>();

  Collector() {}

  /** Sends every observation of a variable to an observer. */
  public void attach(Variable variable, Observer observer) {
    switch (variable) {
      case WAIT, QUEUE_TIME -> waits = with(waits, observer);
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
      case WAIT, QUEUE_TIME, SERVICE, SOJOURN -> (double) customers;
      case BUSY_PERIOD, SERVED, PEAK -> (double) busyPeriods;
      case IDLE_PERIOD, BUSY_CYCLE -> (double) cycles;
      case IN_SYSTEM, IN_QUEUE -> time;
    };
  }

  /** Returns a variable's total. The area under a count is summed customer by customer. */
  public double total(Variable variable) {
    return switch (variable) {
      case WAIT, QUEUE_TIME -> waiting;
      case SERVICE -> service;
      case SOJOURN -> waiting + service;
      case BUSY_PERIOD -> busy;
      case SERVED -> (double) served;
      case IDLE_PERIOD -> idle;
      case BUSY_CYCLE -> cycleTime;
      case IN_SYSTEM -> waiting + service + lostWaiting + lostService;
      case IN_QUEUE -> waiting + lostWaiting;
      case PEAK -> throw new IllegalArgumentException("peaks need an observer");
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
  public boolean needsPath() {
    return levels != null || queueLevels != null || entries != null || peaks != null;
  }

  /** Whether an observer needs each customer's wait, service or sojourn. */
  public boolean observesCustomers() {
    return observesCustomers;
  }

  /** Whether an observer needs each busy period or cycle. */
  public boolean observesCycles() {
    return observesCycles;
  }

  /** Records time that has passed. */
  public void recordTime(double duration) {
    time += duration;
  }

  /** Records arrivals, whether or not they are let in. */
  public void recordArrivals(int count) {
    offered += count;
  }

  /** Records an arrival that is turned away at once. */
  public void recordLoss() {
    lost++;
  }

  /** Records a customer who is turned away after spending these times at other nodes. */
  public void recordLoss(double wait, double serviceTime) {
    lost++;
    lostWaiting += wait;
    lostService += serviceTime;
  }

  /** Adds to the totals of customers, and tells no observer. */
  public void addCustomers(int count, int delayedCount, double totalWait, double totalService) {
    customers += count;
    delayed += delayedCount;
    waiting += totalWait;
    service += totalService;
  }

  /** Adds to the totals of busy periods and cycles, and tells no observer. */
  public void addCycles(int count, long servedCount, double totalBusy, double totalIdle) {
    busyPeriods += count;
    cycles += count;
    served += servedCount;
    busy += totalBusy;
    idle += totalIdle;
    cycleTime += totalBusy + totalIdle;
  }

  /**
   * Passes a block of customers to the observers, and leaves the totals alone.
   *
   * @param scratch room for a block, which is overwritten
   */
  public void observeCustomers(
      double[] waitTimes, double[] serviceTimes, int count, double[] scratch) {
    if (services != null) {
      services.addAll(serviceTimes, count);
    }
    if (waits != null) {
      waits.addAll(waitTimes, count);
    }
    if (sojourns != null) {
      for (int i = 0; i < count; i++) {
        scratch[i] = waitTimes[i] + serviceTimes[i];
      }
      sojourns.addAll(scratch, count);
    }
  }

  /** Records a customer who is served. */
  public void recordCustomer(double wait, double serviceTime) {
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

  /** Records a busy period that has ended. */
  public void recordBusyPeriod(double length, long count, int peak) {
    busyPeriods++;
    busy += length;
    served += count;
    if (observesCycles) {
      note(busyLengths, length);
      note(servedCounts, (double) count);
      note(peaks, peak);
    }
  }

  /** Records a cycle whose idle period has ended. */
  public void recordCycle(double busyLength, double idleLength) {
    cycles++;
    idle += idleLength;
    cycleTime += busyLength + idleLength;
    if (observesCycles) {
      note(idleLengths, idleLength);
      note(cycleLengths, busyLength + idleLength);
    }
  }

  static void note(@Nullable ObservationBuffer buffer, double value) {
    if (buffer != null) {
      buffer.add(value);
    }
  }

  void flush() {
    buffers.forEach(ObservationBuffer::flush);
  }

  void clear() {
    offered = lost = customers = delayed = busyPeriods = served = cycles = 0;
    time = waiting = service = lostWaiting = lostService = busy = idle = cycleTime = 0;
  }

  private ObservationBuffer with(@Nullable ObservationBuffer existing, Observer observer) {
    ObservationBuffer buffer = existing;
    if (buffer == null) {
      buffer = new ObservationBuffer();
      buffers.add(buffer);
    }
    buffer.attach(observer);
    return buffer;
  }
}
