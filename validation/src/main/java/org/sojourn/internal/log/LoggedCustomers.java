package org.sojourn.internal.log;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.Log;
import org.sojourn.core.DataFile;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.internal.fit.CensoredSample;
import org.sojourn.internal.log.LogRows.Field;

/** A log's customers in order of arrival, with the first arriving at time 0. */
public final class LoggedCustomers implements LoggedArrivals {
  public final double[] arrivals;

  /** The arrivals on a clock that stops outside the opening hours. */
  public final double[] openArrivals;

  /** NaN for one who left without service, and otherwise 0 if the log has no service times. */
  public final double[] services;

  /** Arrival times closer than this are equal. */
  public final double rounding;

  /** Whether the log has service times. */
  public final boolean hasServices;

  /** Whether it says when service began. */
  public final boolean hasWaits;

  /** Whether it says who left without service. */
  public final boolean hasOutcomes;

  private final double @Nullable [] waits;
  private final double @Nullable [] classes;
  private final LogContext context;
  private final Exposure exposure;
  private final int abandoned;
  private final double meanService;

  LoggedCustomers(Log log, LogRows rows, double rounding, Exposure exposure, LogContext context) {
    this.rounding = rounding;
    this.exposure = exposure;
    this.context = context;
    arrivals = rows.get(Field.ARRIVAL);
    services = rows.get(Field.SERVICE);
    waits = rows.find(Field.WAIT);
    classes = rows.find(Field.CLASS);
    hasWaits = log.start().isPresent() || log.waits().isPresent();
    hasOutcomes = !log.abandoned().isEmpty();
    openArrivals =
        context.hours().isEmpty()
            ? arrivals
            : Arrays.stream(arrivals).map(exposure::until).toArray();
    int left = 0;
    CompensatedSum work = new CompensatedSum();
    for (double service : services) {
      if (Double.isNaN(service)) {
        left++;
      } else {
        work.add(service);
      }
    }
    abandoned = left;
    hasServices = log.service().isPresent() || log.departure().isPresent();
    meanService = hasServices ? work.value() / (count() - abandoned) : Double.NaN;
  }

  /** Takes over plain arrivals and service times, in any order. */
  public static LoggedCustomers of(double[] arrivals, double[] services) {
    LogRows rows = new LogRows().put(Field.ARRIVAL, arrivals).put(Field.SERVICE, services);
    rows.sort();
    double last = arrivals[arrivals.length - 1];
    double first = rows.rebase();
    LogClock clock = new LogClock(first, 86_400, LogClock.Kind.NUMBERS, ClockChanges.NONE);
    return new LoggedCustomers(
        Log.ofServices(DataFile.of(Path.of("")), "1", "2"),
        rows,
        RecordingGrid.rounding(first, last, last - first),
        Exposure.between(0, last - first),
        new LogContext(
            Optional.empty(), clock, Optional.empty(), List.of(), "", List.of(), List.of()));
  }

  @Override
  public LogContext context() {
    return context;
  }

  public int count() {
    return arrivals.length;
  }

  @Override
  public long total() {
    return count();
  }

  /** Returns the number who left without service. */
  public int abandoned() {
    return abandoned;
  }

  @Override
  public double span() {
    return arrivals[arrivals.length - 1];
  }

  /** Returns the open time from the first arrival to the last. */
  public double openSpan() {
    return openArrivals[arrivals.length - 1];
  }

  /** Returns the open time from the first arrival to an instant, which may follow the last. */
  public double openTime(double time) {
    return context.hours().isEmpty() ? time : exposure.until(time);
  }

  @Override
  public Exposure exposure() {
    return exposure.cut(0, span());
  }

  /** The log starts and ends with an arrival, so it holds one gap fewer than it has customers. */
  @Override
  public double rate() {
    return openSpan() > 0 ? (count() - 1) / openSpan() : Double.NaN;
  }

  @Override
  public double meanService() {
    return meanService;
  }

  public boolean isServed(int customer) {
    return !Double.isNaN(services[customer]);
  }

  /** Returns a customer's time in the queue, served or not; 0 where the log does not show it. */
  public double queueTime(int customer) {
    return waits == null || Double.isNaN(waits[customer]) ? 0 : waits[customer];
  }

  /** Whether the log shows how long a customer queued. */
  public boolean showsQueueTime(int customer) {
    return waits != null && !Double.isNaN(waits[customer]) && (hasWaits || !isServed(customer));
  }

  /** Whether some customers left, and the log shows how long everyone queued. */
  public boolean showsPatience() {
    return abandoned > 0 && hasWaits && IntStream.range(0, count()).allMatch(this::showsQueueTime);
  }

  @Override
  public int classOf(int customer) {
    return classes == null ? 0 : (int) classes[customer];
  }

  /** Returns the service times of those served, in order of arrival. They must not be changed. */
  public double[] servedTimes() {
    return abandoned == 0
        ? services
        : Arrays.stream(services).filter(service -> !Double.isNaN(service)).toArray();
  }

  /**
   * Returns what some customers show of their patience. One who left shows all of it, and one who
   * was served after a wait shows only that it was longer.
   */
  public CensoredSample patience(IntPredicate whose) {
    return new CensoredSample(
        IntStream.range(0, count())
            .filter(whose)
            .filter(i -> !isServed(i))
            .mapToDouble(this::queueTime)
            .toArray(),
        IntStream.range(0, count())
            .filter(whose)
            .filter(i -> isServed(i) && queueTime(i) > 0)
            .mapToDouble(this::queueTime)
            .toArray());
  }
}
