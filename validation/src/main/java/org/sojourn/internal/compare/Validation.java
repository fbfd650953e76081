package org.sojourn.internal.compare;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.Repeats;
import org.sojourn.Report;
import org.sojourn.Sweep;
import org.sojourn.core.InputException;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.ProgressMonitor;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Cases;
import org.sojourn.simulation.internal.run.Outcome;

/** Simulates, solves and compares. An empty list of metrics stands for the defaults. */
public final class Validation {
  private static final int MAX_REPEATS = 1_000_000;

  private final Monitor monitor;
  private final Backend backend;

  /** Runs on the threads of this process. */
  public Validation(Monitor monitor) {
    this(monitor, Backend.THREADS);
  }

  /** Runs on a given backend. */
  public Validation(Monitor monitor, Backend backend) {
    this.monitor = monitor;
    this.backend = backend;
  }

  /** Runs on a given backend for a caller's monitor, and passes on snapshots if they are wanted. */
  public static Validation of(
      ProgressMonitor monitor,
      Backend backend,
      @Nullable BiConsumer<Long, List<Estimate>> snapshots) {
    return new Validation(Monitor.of(monitor, snapshots), backend);
  }

  /** Returns one run beside theory. */
  public Report run(Model model, RunOptions options, List<Metric> metrics) {
    return run(Request.of(model, options, metrics));
  }

  /** Returns the same for a request that is already checked. */
  public Report run(Request request) {
    return compare(List.of(request), i -> "", 1).get(0);
  }

  /** Returns the same for one of several runs that share a false-alarm rate. */
  public Report runAsOneOf(int runs, Model model, RunOptions options, List<Metric> metrics) {
    return compare(List.of(Request.of(model, options, metrics)), i -> "", runs).get(0);
  }

  /**
   * Runs each stable point with the same seed, so that neighbours share their random numbers. The
   * false-alarm rate is that of the whole sweep. An interrupted sweep returns the points begun.
   */
  public Map<Sweep.Point, Optional<Report>> sweep(
      Sweep sweep, RunOptions options, Function<Sweep.Point, List<Metric>> metrics) {
    List<Sweep.Point> points = sweep.points();
    List<Request> requests = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Sweep.Point point = points.get(i);
      if (point.model().isPresent()) {
        requests.add(Request.of(point.model().get(), options, metrics.apply(point)));
        labels.add(Cases.label(i, points.size()));
      }
    }
    Queue<Report> reports = new ArrayDeque<>(compare(requests, labels::get, requests.size()));
    return SweepResults.collect(
        sweep, (point, model) -> Optional.ofNullable(reports.poll()), Monitor.NONE);
  }

  private List<Report> compare(List<Request> requests, IntFunction<String> labels, int runs) {
    List<RunForecast> forecasts = requests.stream().map(Validation::forecast).toList();
    List<CycleReach> reaches = forecasts.stream().map(RunForecast::reach).toList();
    for (int i = 0; i < requests.size(); i++) {
      for (String warning : forecasts.get(i).budgetWarnings()) {
        monitor.warning(labels.apply(i) + warning);
      }
    }
    List<Outcome> outcomes = new Cases(backend, monitor).inTurn(requests, reaches, labels);
    List<Report> reports = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      List<ExactValue> exact =
          requests.get(i).metrics().stream().map(forecasts.get(i).theory()::solve).toList();
      reports.add(Verdicts.report(requests.get(i), outcomes.get(i), exact, runs));
    }
    return reports;
  }

  /** Repeats a run with seeds that count up from the one given. */
  public Repeats repeat(Model model, RunOptions options, List<Metric> metrics, int times) {
    if (times < 1 || times > MAX_REPEATS) {
      throw new InputException("repeats must be from 1 to " + MAX_REPEATS + ", not " + times);
    }
    Request first = Request.of(model, options, metrics);
    RunForecast forecast = forecast(first);
    List<ExactValue> exact = first.metrics().stream().map(forecast.theory()::solve).toList();
    forecast.budgetWarnings().forEach(monitor::warning);
    List<Request> requests =
        IntStream.range(0, times)
            .mapToObj(i -> first.with(options.withSeed(options.seed() + i)))
            .toList();
    return Verdicts.repeats(
        new Cases(backend, monitor)
            .together(
                requests,
                forecast.reach(),
                (request, outcome) -> Verdicts.report(request, outcome, exact, 1)));
  }

  /** Returns one run, with no comparison. */
  public Outcome simulate(Model model, RunOptions options, List<Metric> metrics) {
    return simulate(Request.of(model, options, metrics));
  }

  /** Returns the same for a request that is already checked. */
  public Outcome simulate(Request request) {
    return new Cases(backend, monitor)
        .inTurn(List.of(request), List.of(forecast(request).reach()))
        .get(0);
  }

  private static RunForecast forecast(Request request) {
    return new RunForecast(request, Theory.of(request.network()));
  }
}
