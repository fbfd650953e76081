package org.sojourn.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.table.RecordingGrid;
import org.sojourn.internal.curve.Curve;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCounts;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;

/** The series of a replay's charts, for a log that spans some time. */
public final class LogCurves {
  private static final int MAX_BARS = 60;
  private static final int ARRIVALS_A_WINDOW = 25;

  private final LoggedCustomers customers;
  private final int servers;
  private final Function<Metric, ExactValue> theory;
  private final SamplePath logged;

  LogCurves(LoggedCustomers customers, int servers, Function<Metric, ExactValue> theory) {
    this.customers = customers;
    this.servers = servers;
    this.theory = theory;
    logged = new SamplePath(CustomerTimes.asLogged(customers));
  }

  /** Returns the arrival rate in equal windows of open time, beside the overall rate. */
  static Curve arrivalRate(LoggedArrivals log) {
    if (log instanceof LoggedCounts table) {
      return arrivalRate(table);
    }
    LoggedCustomers customers = (LoggedCustomers) log;
    int windows = Math.max(1, Math.min(MAX_BARS, customers.count() / ARRIVALS_A_WINDOW));
    double width = customers.openSpan() / windows;
    int[] counts = new int[windows];
    Arrays.stream(customers.openArrivals)
        .skip(1)
        .forEach(time -> counts[Math.min(windows - 1, (int) (time / width))]++);
    return Curve.of(
        middles(windows, customers.openSpan()),
        x -> counts[(int) (x / width)] / width,
        x -> customers.rate());
  }

  /** A bar is a run of whole intervals. */
  private static Curve arrivalRate(LoggedCounts table) {
    List<Curve.Point> bars = new ArrayList<>();
    int rows = table.counts.length;
    double rate = table.rate();
    double count = 0;
    double from = 0;
    for (int row = 0, first = 0; row < rows; row++) {
      count += table.counts[row];
      if (row + 1 == rows
          || (row - first >= (rows - 1) / MAX_BARS && table.starts[row + 1] > table.starts[row])) {
        double to = table.exposure().until(table.ends[row]);
        bars.add(Curve.Point.of((from + to) / 2, count / (to - from), rate));
        first = row + 1;
        from = to;
        count = 0;
      }
    }
    return new Curve(bars);
  }

  /** Returns the most present in each short window, beside the mean that M/G/∞ predicts. */
  public Curve mostPresent() {
    double mean = predicted(Metric.mean(Variable.IN_SYSTEM));
    double width = customers.openSpan() / SamplePath.WINDOWS;
    return Curve.of(
        middles(SamplePath.WINDOWS, customers.openSpan()),
        x -> logged.mostPresent((int) (x / width)),
        x -> mean);
  }

  /** Returns the tail of the gaps between arrivals, beside the exponential one. */
  public Curve gaps() {
    Empirical gaps =
        Empirical.of(RecordingGrid.gaps(customers.openArrivals, customers.context().unit()));
    return Curve.tail(gaps, x -> Math.exp(-customers.rate() * x));
  }

  /** Returns the share of time with each number present. Wide ranges are cut into equal groups. */
  public Curve occupancy() {
    Observations present = logged.of(Variable.IN_SYSTEM);
    int group = logged.mostPresent() / MAX_BARS + 1;
    double[] lows =
        IntStream.rangeClosed(0, logged.mostPresent() / group)
            .mapToDouble(i -> i * group)
            .toArray();
    return Curve.of(
        lows,
        low -> (atLeast(present, low) - atLeast(present, low + group)) / group,
        low -> (fewerThan(low + group) - fewerThan(low)) / group);
  }

  /** Returns the tail of the busy period, if a cycle is complete. */
  public Optional<Curve> busyPeriods() {
    return logged.cycles() == 0
        ? Optional.empty()
        : Optional.of(
            Curve.tail(
                logged.of(Variable.BUSY_PERIOD).law(),
                x -> 1 - predicted(Metric.cdf(Variable.BUSY_PERIOD, x))));
  }

  /** Returns the tail of the logged waits, if anyone waited and was served. */
  public Optional<Curve> loggedWaits() {
    return Optional.of(logged).filter(any -> customers.hasWaits).flatMap(LogCurves::waits);
  }

  /** Returns the tail of the wait, if the servers are limited and anyone waits. */
  public Optional<Curve> replayedWaits() {
    return servers == Node.INFINITE
        ? Optional.empty()
        : waits(new SamplePath(CustomerTimes.firstCome(customers, servers)));
  }

  private static Optional<Curve> waits(SamplePath path) {
    return Optional.of(path.of(Variable.WAIT))
        .filter(waits -> path.longestWait() > 0 && !waits.isEmpty())
        .map(waits -> Curve.tail(waits.law(), x -> Double.NaN));
  }

  private double fewerThan(double count) {
    return count == 0 ? 0 : predicted(Metric.cdf(Variable.IN_SYSTEM, count - 1));
  }

  private double predicted(Metric metric) {
    return theory.apply(metric).value();
  }

  private static double[] middles(int windows, double span) {
    return IntStream.range(0, windows).mapToDouble(i -> (i + 0.5) * span / windows).toArray();
  }

  private static double atLeast(Observations present, double count) {
    return count < 1 ? 1 : present.average(Metric.survival(Variable.IN_SYSTEM, count - 1));
  }
}
