package org.sojourn.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sojourn.ArrivalPattern;
import org.sojourn.ExactValue;
import org.sojourn.Log;
import org.sojourn.Replay;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.text.Caller;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.curve.Curve;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.internal.log.LogReader;
import org.sojourn.internal.log.LoggedArrivals;
import org.sojourn.internal.log.LoggedCounts;
import org.sojourn.internal.log.LoggedCustomers;
import org.sojourn.internal.log.Misreadings;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Estimator;

/** Measures a log, queues its customers again, and sets theory beside both. */
public final class LogReplay {
  private static final int MAX_GAPS = 1 << 20;

  private final Log log;
  private final int servers;
  private final LoggedArrivals source;
  private final ArrivalPattern arrivals;

  /** Null for a table of counts. */
  private final @Nullable LoggedCustomers customers;

  private final @Nullable Law service;
  private final @Nullable Model model;
  private final @Nullable Theory theory;
  private final @Nullable Law gaps;

  private LogReplay(Log log, int servers) {
    this.log = log;
    this.servers = servers;
    if (servers < 1) {
      throw new InputException("the servers must be 1 or more, or inf, not " + servers);
    }
    if (servers != Node.INFINITE && log.count().isPresent()) {
      throw new InputException(
          "a table of counts has no single customers to queue; drop the servers, or make a model of it with calibrate");
    }
    if (servers != Node.INFINITE && log.service().or(log::departure).isEmpty()) {
      throw new InputException(
          "waits need service times; name a service or departure column, or drop the servers");
    }
    source = LogReader.read(log, Optional.empty());
    customers = source instanceof LoggedCustomers each ? each : null;
    if (servers != Node.INFINITE && Double.isNaN(source.meanService())) {
      throw new InputException(
          "waits need service times, and every row is marked as abandoned; check the mark");
    }
    arrivals =
        customers == null ? CountChecks.of((LoggedCounts) source) : PoissonChecks.of(customers);
    boolean loaded = source.rate() * source.meanService() >= 0;
    service = customers != null && loaded ? Empirical.of(customers.servedTimes()) : null;
    model = service == null ? null : Model.infiniteServer(source.rate(), service);
    theory = model == null ? null : Theory.of(model);
    // The guards on an interval know queues that nobody leaves.
    gaps =
        customers != null
                && model != null
                && arrivals.stationary().orElse(false)
                && customers.abandoned() == 0
            ? gapLaw(customers.openArrivals)
            : null;
  }

  /** A long log's gaps are thinned evenly, and scaled to its own rate. */
  private static Law gapLaw(double[] times) {
    int count = times.length - 1;
    double[] kept = new double[Math.min(count, MAX_GAPS)];
    for (int k = 0; k < kept.length; k++) {
      int i = (int) ((long) k * count / kept.length);
      kept[k] = times[i + 1] - times[i];
    }
    double sum = Arrays.stream(kept).sum();
    double scale = sum > 0 ? times[count] / count * kept.length / sum : 1;
    return Empirical.of(Arrays.stream(kept).map(gap -> scale * gap).toArray());
  }

  /**
   * Replays a log at this many servers, or {@link Node#INFINITE}. No metrics means the defaults.
   */
  public static Replay run(Log log, int servers, List<Metric> metrics) {
    return read(log, servers).measure(metrics);
  }

  /** Reads a log, for a caller that wants its curves as well as its results. */
  public static LogReplay read(Log log, int servers) {
    return new LogReplay(log, servers);
  }

  /** Returns the results for these metrics, or for the defaults if there are none. */
  public Replay measure(List<Metric> asked) {
    asked.forEach(metric -> LogMetrics.check(metric, source));
    List<Metric> metrics =
        asked.isEmpty() && customers != null ? LogMetrics.defaults(customers, servers) : asked;
    Optional<LoggedCustomers> measured =
        Optional.ofNullable(customers).filter(c -> !metrics.isEmpty());
    Optional<LoggedCustomers> queued = measured.filter(c -> servers != Node.INFINITE);
    double load = source.rate() * (service == null ? source.meanService() : service.mean());
    return new Replay(
        source.total(),
        source.span(),
        source.context().unit(),
        Double.isNaN(load) ? OptionalDouble.empty() : OptionalDouble.of(load),
        arrivals,
        measured.map(each -> observe(CustomerTimes.asLogged(each), metrics)),
        queued.map(each -> observe(CustomerTimes.firstCome(each, servers), metrics)),
        metrics.stream()
            .map(metric -> new Replay.Prediction(metric, predict(metric), Optional.empty()))
            .toList(),
        notes(),
        queued.map(each -> QueueTheory.of(each, service, servers, metrics)).orElse(List.of()),
        customers != null && customers.hasWaits,
        source.exposure().total(),
        source.context().reading(),
        Misreadings.withLoad(log, source, servers));
  }

  /** Returns the series for a report's charts, unless the log is a table of counts. */
  public Optional<LogCurves> curves() {
    return Optional.ofNullable(customers).map(each -> new LogCurves(each, servers, this::predict));
  }

  /** Returns the log by hour of the day, if it has times of day. */
  public Optional<HourlyProfile> byHour() {
    return HourlyProfile.of(source);
  }

  /** Returns the arrival rate in equal windows of open time, beside the overall rate. */
  public Curve arrivalRate() {
    return LogCurves.arrivalRate(source);
  }

  private Replay.Observation observe(CustomerTimes times, List<Metric> metrics) {
    boolean asLogged = times.servers == Node.INFINITE;
    boolean hasWaits = times.customers.hasWaits;
    SamplePath path = new SamplePath(times);
    // Logged waits are those of a queue whose servers are not known, so no guard fits them.
    LogMeasurement measurement =
        new LogMeasurement(times.customers, path, model, asLogged && hasWaits ? null : gaps);
    List<Estimate> estimates = new ArrayList<>();
    for (Metric metric : metrics) {
      Estimate estimate = measurement.of(metric);
      estimates.add(
          asLogged && !hasWaits && LogMetrics.needsWaits(metric) ? unobserved(estimate) : estimate);
    }
    return new Replay.Observation(
        times.servers, path.cycles(), path.mostPresent(), path.longestWait(), estimates);
  }

  private static Estimate unobserved(Estimate estimate) {
    String note =
        "the log does not say when service began, so it shows no waits; if a column does, name it with "
            + Caller.choose("--start or --wait", "Log.withStart or Log.withWait");
    return new Estimate(estimate.value(), Optional.empty(), Optional.of(note), Estimator.PLAIN);
  }

  private ExactValue predict(Metric metric) {
    if (customers != null && customers.hasWaits) {
      return Exact.unknown("M/G/inf has no queue; give the servers for the theory of one");
    }
    if (metric.statistic() == Statistic.UTILIZATION) {
      return Exact.unknown("the prediction has infinitely many servers");
    }
    return theory == null
        ? Exact.unknown("a prediction needs service times and arrivals at two different times")
        : theory.solve(metric);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(source.context().notes());
    if (servers == Node.INFINITE || customers == null) {
      return notes;
    }
    if (log.departure().isPresent() && !customers.hasWaits) {
      notes.add(
          "The time from arrival to departure is taken as service. If it already includes"
              + " queueing, the waits here are too long.");
    }
    double load = QueueTheory.queuedRate(customers) * customers.meanService();
    if (customers.showsPatience()) {
      notes.add(
          "In the replayed queue, those who left keep their logged patience, and get a service time"
              + " drawn from the log if they are reached. The others get a patience drawn from the"
              + " Kaplan–Meier estimate, longer than their logged wait.");
      return notes;
    }
    if (customers.abandoned() > 0) {
      notes.add(
          "The log does not show everyone's time in the queue, and so no patience. In the replayed"
              + " queue, those who left do so at once, and nobody else leaves.");
    }
    if (load > servers) {
      notes.add(
          "The load, %s, is more than the servers can carry, so the waits grow with the log's length."
              .formatted(Numbers.rounded(load, 3)));
    }
    return notes;
  }
}
