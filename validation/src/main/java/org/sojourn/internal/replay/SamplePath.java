package org.sojourn.internal.replay;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.calendar.EventQueue;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;

/**
 * The number present as a log's customers come and go, from an empty start until the last arrival.
 * At equal times departures come first. Only open time counts towards periods and averages.
 */
final class SamplePath {
  private static final int BATCHES = 64;

  /** The number of equal stretches into which the span is cut for a chart. */
  static final int WINDOWS = 240;

  private final LoggedCustomers customers;
  private final int servers;
  private final double rounding;

  private final CustomerTimes times;

  /** The customers who are served; null if all are. */
  private final int @Nullable [] served;

  /** Each busy period's first customer, the last, unfinished one included. */
  private final int[] openers;

  private final double[] busyPeriods;
  private final int[] peaks;

  /** Batches are runs of whole cycles, with about equally many customers. */
  private final int[] firstCycleOfBatch;

  /** For each batch, the time spent with each number present. */
  private final double[][] timeInState = new double[BATCHES][1];

  /** The most present at once in each window. */
  private final int[] mostInWindow = new int[WINDOWS];

  private double clock;
  private int present;
  private int batch;
  private int mostPresent;

  SamplePath(CustomerTimes times) {
    this.times = times;
    customers = times.customers;
    servers = times.servers;
    rounding = customers.rounding;
    served =
        customers.abandoned() == 0
            ? null
            : IntStream.range(0, customers.count()).filter(times::isServed).toArray();
    IntStream.Builder opened = IntStream.builder();
    IntStream.Builder peaked = IntStream.builder();
    DoubleStream.Builder lasted = DoubleStream.builder();
    IntStream.Builder batchStarts = IntStream.builder().add(0);
    EventQueue departures = new EventQueue(0, 1);
    double opening = 0;
    int peak = 0;
    int cycles = 0;
    for (int i = 0; i < customers.count(); i++) {
      double arrival = customers.arrivals[i];
      while (departures.hasEventBy(arrival + rounding)) {
        double departure = departures.firstTime();
        advance(customers.openTime(departure >= arrival - rounding ? arrival : departure));
        departures.removeFirst();
        present--;
      }
      double emptied = clock;
      advance(customers.openArrivals[i]);
      if (present == 0) {
        if (i > 0) {
          lasted.add(emptied - opening);
          peaked.add(peak);
          cycles++;
          if ((long) i * BATCHES >= (batch + 1L) * customers.count()) {
            batch++;
            batchStarts.add(cycles);
          }
        }
        opened.add(i);
        opening = clock;
        peak = 0;
      }
      departures.add(times.departure(i), 0);
      present++;
      peak = Math.max(peak, present);
      mostPresent = Math.max(mostPresent, present);
    }
    openers = opened.build().toArray();
    busyPeriods = lasted.build().toArray();
    peaks = peaked.build().toArray();
    firstCycleOfBatch = batchStarts.build().toArray();
  }

  private void advance(double time) {
    if (present >= timeInState[batch].length) {
      timeInState[batch] = Arrays.copyOf(timeInState[batch], present + present / 2 + 1);
    }
    timeInState[batch][present] += time - clock;
    for (int window = window(clock), last = window(time); window <= last; window++) {
      mostInWindow[window] = Math.max(mostInWindow[window], present);
    }
    clock = time;
  }

  private int window(double time) {
    return Math.min(WINDOWS - 1, (int) (time / customers.openSpan() * WINDOWS));
  }

  int servers() {
    return servers;
  }

  /** Returns the number of complete cycles. */
  int cycles() {
    return busyPeriods.length;
  }

  int mostPresent() {
    return mostPresent;
  }

  int mostPresent(int window) {
    return mostInWindow[window];
  }

  double longestWait() {
    return IntStream.range(0, customers.count()).mapToDouble(times::queueTime).max().orElse(0);
  }

  /** Returns when a busy period began; the last, unfinished one is number {@link #cycles()}. */
  double start(int cycle) {
    return customers.openArrivals[openers[cycle]];
  }

  double end(int cycle) {
    return Math.min(start(cycle) + busyPeriods[cycle], start(cycle + 1));
  }

  /** Returns the number of customers in the last, unfinished busy period. */
  int inLastBusyPeriod() {
    return customers.count() - openers[cycles()];
  }

  /** Returns the number of customers who have been served by the last arrival. */
  long departed() {
    return IntStream.range(0, customers.count() - 1)
        .filter(i -> times.isServed(i) && times.departure(i) <= customers.span() + rounding)
        .count();
  }

  /** Returns the share who leave without service. */
  double abandonment() {
    return (double) (customers.count() - servedBefore(customers.count())) / customers.count();
  }

  /** Returns everyone's time until service begins, which for those who leave is never. */
  Observations timesToService() {
    return perCustomer(i -> times.isServed(i) ? times.queueTime(i) : Double.MAX_VALUE);
  }

  /** Returns how often, in complete cycles, the number present became n. */
  long entries(int n) {
    // Within a cycle each step up to a level is matched by a step down from it.
    return stepsUpTo(n) + stepsUpTo(n + 1L);
  }

  private long stepsUpTo(long level) {
    EventQueue departures = new EventQueue(0, 1);
    long steps = 0;
    int count = 0;
    for (int i = 0; i < openers[cycles()]; i++) {
      for (; departures.hasEventBy(customers.arrivals[i] + rounding); count--) {
        departures.removeFirst();
      }
      departures.add(times.departure(i), 0);
      steps += ++count == level ? 1 : 0;
    }
    return steps;
  }

  Observations of(Variable variable) {
    return switch (variable) {
      case BUSY_PERIOD -> perCycle(c -> busyPeriods[c]);
      case IDLE_PERIOD -> perCycle(c -> start(c + 1) - end(c));
      case BUSY_CYCLE -> perCycle(c -> start(c + 1) - start(c));
      case SERVED -> perCycle(c -> servedBefore(openers[c + 1]) - servedBefore(openers[c]));
      case PEAK -> perCycle(c -> peaks[c]);
      case IN_SYSTEM -> overTime(0);
      case IN_QUEUE -> servers == Node.INFINITE ? loggedQueue() : overTime(servers);
      case QUEUE_TIME -> perCustomer(times::queueTime);
      case WAIT -> perServed(times::queueTime);
      case SOJOURN -> perServed(i -> times.queueTime(i) + times.service(i));
      case SERVICE -> perServed(times::service);
    };
  }

  private Observations perCycle(IntToDoubleFunction value) {
    return new Observations(firstCycleOfBatch, cycles(), value, null);
  }

  private Observations perCustomer(IntToDoubleFunction value) {
    int[] starts = Arrays.stream(firstCycleOfBatch).map(cycle -> openers[cycle]).toArray();
    return new Observations(starts, customers.count(), value, null);
  }

  private Observations perServed(IntToDoubleFunction value) {
    int[] who = served;
    if (who == null) {
      return perCustomer(value);
    }
    int[] starts = Arrays.stream(firstCycleOfBatch).map(c -> servedBefore(openers[c])).toArray();
    return new Observations(starts, who.length, k -> value.applyAsDouble(who[k]), null);
  }

  private int servedBefore(int customer) {
    int found = served == null ? customer : Arrays.binarySearch(served, customer);
    return found >= 0 ? found : -found - 1;
  }

  /** The servers may come and go, so the number waiting does not follow from that present. */
  private Observations loggedQueue() {
    if (!customers.hasWaits) {
      return overTime(Node.INFINITE);
    }
    double[] lasting = times.timeByQueueLength();
    return new Observations(new int[] {0}, lasting.length, length -> length, lasting);
  }

  /** Observes by how many the number present exceeds a level. */
  private Observations overTime(int level) {
    int[] starts = new int[batch + 1];
    for (int b = 1; b <= batch; b++) {
      starts[b] = starts[b - 1] + timeInState[b - 1].length;
    }
    double[] times =
        Arrays.stream(timeInState, 0, batch + 1).flatMapToDouble(Arrays::stream).toArray();
    int[] states =
        Arrays.stream(timeInState, 0, batch + 1)
            .flatMapToInt(row -> IntStream.range(0, row.length))
            .toArray();
    return new Observations(starts, times.length, i -> Math.max(0, states[i] - level), times);
  }
}
