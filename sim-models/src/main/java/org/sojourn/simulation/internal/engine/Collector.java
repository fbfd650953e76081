package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.Variable;

/**
 * What an engine records about the whole system or one node, for all classes or one. Totals are
 * always kept, and give every mean; single observations are passed on only for variables that have
 * an observer.
 */
public final class Collector {
  private double time;
  private long offered;
  private long lost;
  private long abandoned;

  /** Those who joined, and were then lost or ran out of patience. */
  private long unserved;

  private long customers;
  private long delayed;
  private double waiting;
  private double service;

  /**
   * Time spent by customers who left unserved. It counts towards occupancy and queue time alone.
   */
  private double lostWaiting;

  private double lostService;

  private long busyPeriods;
  private long served;
  private double busy;

  private long cycles;
  private double idle;
  private double cycleTime;

  private @Nullable ObservationBuffer waits;
  private @Nullable ObservationBuffer queueTimes;
  private @Nullable ObservationBuffer starts;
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

  private boolean needsBusyPeriods;
  private final List<ObservationBuffer> buffers = new ArrayList<>();

  Collector() {}

  /** Sends every observation of a variable to an observer. */
  public void attach(Variable variable, Observer observer) {
    switch (variable) {
      case WAIT -> waits = with(waits, observer);
      case QUEUE_TIME -> queueTimes = with(queueTimes, observer);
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

  /** Sends to an observer the time until each served customer's service began. */
  public void attachToStarts(Observer observer) {
    starts = with(starts, observer);
    observesCustomers = true;
  }

  /** Declares that a variable's totals will be read. Those of the peak are not kept. */
  public void require(Variable variable) {
    needsBusyPeriods |= variable.isPerCycle();
    needsCycles |= variable == Variable.IDLE_PERIOD || variable == Variable.BUSY_CYCLE;
  }

  /** Returns the number of a variable's observations, or the time that they cover. */
  public double weight(Variable variable) {
    return switch (variable) {
      case WAIT, SERVICE, SOJOURN -> (double) customers;
      case QUEUE_TIME -> (double) (customers + unserved);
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
      case IN_QUEUE, QUEUE_TIME -> waiting + lostWaiting;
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

  /** Returns the number who ran out of patience. */
  public long abandoned() {
    return abandoned;
  }

  /** Returns the number of cycles that have ended. */
  public long cycles() {
    return cycles;
  }

  /** Returns all the service given, to those who were later lost too. */
  public double busyTime() {
    return service + lostService;
  }

  /** Returns the number of customers who had to wait. */
  public long delayed() {
    return delayed;
  }

  /** Whether an observer needs the number present at each moment, which no recursion gives. */
  public boolean needsPath() {
    return levels != null || queueLevels != null || entries != null || peaks != null;
  }

  /** Whether a metric needs busy periods or cycles, be it only their totals. */
  public boolean needsBusyPeriods() {
    return needsBusyPeriods;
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
    recordUnserved(wait, serviceTime);
  }

  /** Records a customer who runs out of patience after spending these times in all. */
  public void recordAbandonment(double wait, double serviceTime) {
    abandoned++;
    recordUnserved(wait, serviceTime);
  }

  private void recordUnserved(double wait, double serviceTime) {
    unserved++;
    lostWaiting += wait;
    lostService += serviceTime;
    note(queueTimes, wait);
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
    noteAll(services, serviceTimes, count);
    noteAll(waits, waitTimes, count);
    noteAll(queueTimes, waitTimes, count);
    noteAll(starts, waitTimes, count);
    if (sojourns != null) {
      for (int i = 0; i < count; i++) {
        scratch[i] = waitTimes[i] + serviceTimes[i];
      }
      sojourns.addAll(scratch, count);
    }
  }

  /** Records a customer who is served without interruption. */
  public void recordCustomer(double wait, double serviceTime) {
    recordCustomer(wait, serviceTime, wait);
  }

  /** Records a customer who is served, and who spent this much of the wait before service began. */
  public void recordCustomer(double wait, double serviceTime, double untilStart) {
    customers++;
    delayed += Double.doubleToRawLongBits(0 - wait) >>> 63;
    waiting += wait;
    service += serviceTime;
    if (observesCustomers) {
      note(waits, wait);
      note(queueTimes, wait);
      note(starts, untilStart);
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

  private static void noteAll(@Nullable ObservationBuffer buffer, double[] values, int count) {
    if (buffer != null) {
      buffer.addAll(values, count);
    }
  }

  void flush() {
    buffers.forEach(ObservationBuffer::flush);
  }

  void clear() {
    offered = lost = abandoned = unserved = customers = delayed = busyPeriods = served = cycles = 0;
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
