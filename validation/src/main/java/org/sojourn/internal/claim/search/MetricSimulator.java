package org.sojourn.internal.claim.search;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.evaluation.MetricQuery;
import org.sojourn.internal.claim.evaluation.PointTrial.Run;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.time.Timeline;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.rare.RareEvents;
import org.sojourn.simulation.internal.rare.replication.Experiment;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;
import org.sojourn.simulation.internal.run.Outcome;

/** Simulates metrics for one claim, and gives each as a ball. */
public final class MetricSimulator {
  /** No rare-event estimator has a shorter run. */
  private static final double MIN_RARE_LENGTH = Experiment.MIN_REPLICATIONS * Experiment.MIN_LENGTH;

  private final long baseSeed;
  private final int threads;
  private final Validation validation;
  private long seeds;
  private long customers;
  private final Map<MetricQuery, String> doubts = new HashMap<>();

  public MetricSimulator(long baseSeed, int threads, BooleanSupplier stopped) {
    this.baseSeed = baseSeed;
    this.threads = threads;
    validation = new Validation(Monitor.cancelledBy(stopped));
  }

  /** Returns a seed that this claim has not used. */
  long freshSeed() {
    return baseSeed * 10_000 + ++seeds;
  }

  /** Returns the customers asked for so far. */
  long customers() {
    return customers;
  }

  /** Returns why a question last got no sound interval. */
  Optional<String> doubt(MetricQuery query) {
    return Optional.ofNullable(doubts.get(query));
  }

  /**
   * Makes a plain run, or one with the rare-event estimators if that gives more of the intervals.
   * Its balls are as for {@link #plain}.
   */
  Run run(Collection<MetricQuery> queries, long length, long seed, double risk) {
    Map<MetricQuery, Ball> plain = plain(queries, length, seed, risk);
    if (length >= MIN_RARE_LENGTH && !missed(plain).isEmpty()) {
      Map<MetricQuery, Ball> rare =
          estimate(queries, ofLength(length, seed).withEstimator(Estimator.RARE), risk);
      if (undefined(rare).count() < undefined(plain).count()) {
        return new Run(length, seed, Estimator.RARE, rare);
      }
    }
    return new Run(length, seed, Estimator.PLAIN, plain);
  }

  /**
   * Returns balls that hold all the true values together, but for the given risk. One that has no
   * honest interval is undefined.
   */
  Map<MetricQuery, Ball> plain(
      Collection<MetricQuery> queries, long length, long seed, double risk) {
    return estimate(queries, ofLength(length, seed).withEstimator(Estimator.PLAIN), risk);
  }

  /** Returns the same from the rare-event estimators, run to a precision within a budget. */
  Map<MetricQuery, Ball> rare(
      Collection<MetricQuery> queries, double precision, long budget, double risk) {
    RunOptions options =
        RunOptions.of(Precision.relative(precision)).withSeed(freshSeed()).withMaxCustomers(budget);
    Map<MetricQuery, Ball> balls = new LinkedHashMap<>();
    // Together, a metric that its pilot refuses would be run plainly for the whole budget.
    for (MetricQuery query : queries) {
      balls.putAll(
          estimate(List.of(query), options.withEstimator(Estimator.RARE), risk / queries.size()));
    }
    return balls;
  }

  /** Returns the questions that got no ball, and that a rare-event estimator knows. */
  static List<MetricQuery> missed(Map<MetricQuery, Ball> balls) {
    return undefined(balls)
        .filter(query -> RareEvents.obstacle(Network.of(query.model()), query.metric()).isEmpty())
        .toList();
  }

  private static Stream<MetricQuery> undefined(Map<MetricQuery, Ball> balls) {
    return balls.keySet().stream()
        .filter(query -> balls.getOrDefault(query, Ball.UNDEFINED).isUndefined());
  }

  private static RunOptions ofLength(long length, long seed) {
    return RunOptions.of(Precision.customers(length)).withSeed(seed).withMaxCustomers(2 * length);
  }

  private Map<MetricQuery, Ball> estimate(
      Collection<MetricQuery> queries, RunOptions options, double risk) {
    Map<Model, List<Metric>> byModel =
        queries.stream()
            .collect(
                Collectors.groupingBy(
                    MetricQuery::model,
                    LinkedHashMap::new,
                    Collectors.mapping(MetricQuery::metric, Collectors.toList())));
    Map<MetricQuery, Ball> balls = new LinkedHashMap<>();
    byModel.forEach(
        (model, metrics) -> {
          List<MetricEstimate> readings = readings(model, options.withThreads(threads), metrics);
          for (int i = 0; i < metrics.size(); i++) {
            MetricQuery query = new MetricQuery(model, metrics.get(i));
            balls.put(
                query,
                readings.isEmpty() ? Ball.UNDEFINED : ball(readings.get(i), risk / queries.size()));
            if (!readings.isEmpty()) {
              doubt(query, readings.get(i).note());
            }
          }
        });
    return balls;
  }

  private List<MetricEstimate> readings(Model model, RunOptions options, List<Metric> metrics) {
    Network network = Network.of(model);
    Timeline timeline = network.timeline();
    if (!timeline.isStationary()
        && network.arrivalRate() * timeline.span() > (double) options.maxCustomers()) {
      Optional<String> why = Optional.of("one horizon or period holds more customers than the run");
      metrics.forEach(metric -> doubt(new MetricQuery(model, metric), why));
      return List.of();
    }
    Request request = Request.of(model, network, options, metrics);
    return options.estimator() == Estimator.RARE ? rareReadings(request) : plainReadings(request);
  }

  /** A run over time has no run lengths, and judges its replications when it has them. */
  private List<MetricEstimate> plainReadings(Request request) {
    long length = request.mostCustomers();
    if (request.runLengths().isEmpty()
        || request.runLengths().stream().anyMatch(need -> obstacle(need, length).isEmpty())) {
      customers += length;
      return validation.simulate(request).readings();
    }
    for (Metric metric : request.metrics()) {
      doubt(new MetricQuery(request.model(), metric), obstacle(request.runLength(metric), length));
    }
    return List.of();
  }

  private List<MetricEstimate> rareReadings(Request request) {
    if (request.runLengths().stream().allMatch(need -> need.missingMoment().isPresent())) {
      return List.of();
    }
    try {
      Outcome outcome = validation.simulate(request);
      customers += outcome.customers();
      return outcome.readings();
    } catch (InputException e) {
      return List.of(); // Every pilot refused, and the plain run's doubts stand.
    }
  }

  private void doubt(MetricQuery query, Optional<String> reason) {
    reason.ifPresentOrElse(why -> doubts.put(query, why), () -> doubts.remove(query));
  }

  /** Returns why a run of this length would be wasted, as the inputs alone tell. */
  private static Optional<String> obstacle(RunLength need, long length) {
    return need.missingMoment()
        .or(() -> Optional.of(need.advice((double) length, false)).filter(why -> !why.isEmpty()));
  }

  private static Ball ball(MetricEstimate reading, double level) {
    double value = reading.value();
    double rounding = 1e-9 * Math.abs(value);
    return reading
        .plausible(level)
        .filter(ends -> reading.isSound())
        .map(ends -> Ball.of(value, Math.max(ends.high() - value, value - ends.low()) + rounding))
        .orElse(Ball.UNDEFINED);
  }
}
