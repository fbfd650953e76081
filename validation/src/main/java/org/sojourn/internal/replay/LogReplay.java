package org.sojourn.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.ArrivalPattern;
import org.sojourn.ExactValue;
import org.sojourn.Log;
import org.sojourn.Replay;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.solver.Exact;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** Measures a log, and sets the M/G/∞ predictions beside it. */
public final class LogReplay {
  private static final int MAX_GAPS = 1 << 20;

  private final Log log;
  private final int servers;
  private final LoggedCustomers customers;
  private final ArrivalPattern arrivals;
  private final boolean hasServices;
  private final @Nullable Model model;
  private final @Nullable Theory theory;
  private final @Nullable Law gaps;

  private LogReplay(Log log, int servers) {
    this.log = log;
    this.servers = servers;
    hasServices = log.service().isPresent() || log.departure().isPresent();
    if (servers < 1 || (servers != Node.INFINITE && !hasServices)) {
      throw new InputException(
          servers < 1
              ? "the servers must be 1 or more, or inf, not " + servers
              : "waits need service times; name a service or departure column, or drop the servers");
    }
    customers = LoggedCustomers.read(log);
    arrivals = PoissonChecks.of(customers);
    model =
        hasServices && arrivals.rate().isPresent()
            ? Model.infiniteServer(customers.rate(), Empirical.of(customers.services))
            : null;
    theory = model == null ? null : Theory.of(model);
    gaps = model != null && arrivals.stationary().orElse(false) ? gapLaw(customers.arrivals) : null;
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
    for (Metric metric : asked) {
      if (metric.customerClass() != null) {
        throw new InputException(metric + ": a log has no classes; leave the class out");
      }
      if (metric.node() != null || !hasServices) {
        throw new InputException(
            metric
                + (hasServices
                    ? ": a log has no nodes; leave the node's name out"
                    : ": this needs service times; name a service or departure column"));
      }
    }
    List<Metric> metrics = asked.isEmpty() && hasServices ? defaults() : asked;
    double load =
        model == null ? Double.NaN : customers.rate() * model.nodes().get(0).service().mean();
    Optional<Replay.Observation> logged =
        hasServices ? Optional.of(observe(Node.INFINITE, metrics)) : Optional.empty();
    Optional<Replay.Observation> queued =
        servers == Node.INFINITE ? Optional.empty() : Optional.of(observe(servers, metrics));
    return new Replay(
        customers.count(),
        customers.span(),
        customers.unit,
        Double.isNaN(load) ? OptionalDouble.empty() : OptionalDouble.of(load),
        arrivals,
        logged,
        queued,
        metrics.stream().map(metric -> new Replay.Prediction(metric, predict(metric))).toList(),
        notes(load));
  }

  /** Returns the series for a report's charts. */
  public LogCurves curves() {
    return new LogCurves(customers, servers, this::predict);
  }

  private List<Metric> defaults() {
    List<Metric> metrics = new ArrayList<>();
    Stream.of(
            Variable.BUSY_PERIOD,
            Variable.BUSY_CYCLE,
            Variable.SERVED,
            Variable.PEAK,
            Variable.IN_SYSTEM,
            Variable.SOJOURN)
        .forEach(variable -> metrics.add(Metric.mean(variable)));
    if (servers != Node.INFINITE) {
      metrics.add(Metric.mean(Variable.IN_QUEUE));
      metrics.add(Metric.mean(Variable.WAIT));
      metrics.add(Metric.cdf(Variable.WAIT, 0));
      metrics.add(Metric.quantile(Variable.WAIT, 0.95));
    }
    return metrics;
  }

  private Replay.Observation observe(int count, List<Metric> metrics) {
    SamplePath path = new SamplePath(customers, count);
    LogMeasurement measurement = new LogMeasurement(customers, path, model, gaps);
    return new Replay.Observation(
        count,
        path.cycles(),
        path.mostPresent(),
        path.longestWait(),
        metrics.stream().map(measurement::of).toList());
  }

  private ExactValue predict(Metric metric) {
    if (metric.statistic() == Statistic.UTILIZATION) {
      return Exact.unknown("the prediction has infinitely many servers");
    }
    return theory == null
        ? Exact.unknown("a prediction needs service times and arrivals at two different times")
        : theory.solve(metric);
  }

  private List<String> notes(double load) {
    List<String> notes = new ArrayList<>(customers.notes);
    if (servers != Node.INFINITE && log.departure().isPresent()) {
      notes.add(
          "The time from arrival to departure is taken as service. If it already includes"
              + " queueing, the waits here are too long.");
    }
    if (servers != Node.INFINITE && load > servers) {
      notes.add(
          "The load, %s, is more than the servers can carry, so the waits grow with the log's length."
              .formatted(Numbers.rounded(load, 3)));
    }
    return notes;
  }
}
