package org.sojourn.internal.claim.search;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.claim.evaluation.MetricQuery;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.adequacy.RunLength;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Simulates metrics for one claim, and gives each as a ball. */
public final class MetricSimulator {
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
   * Returns balls that hold all the true values together, but for the given risk. One that has no
   * honest interval is undefined.
   */
  Map<MetricQuery, Ball> estimate(
      Collection<MetricQuery> queries, long length, long seed, double risk) {
    Map<Model, List<Metric>> byModel =
        queries.stream()
            .collect(
                Collectors.groupingBy(
                    MetricQuery::model,
                    LinkedHashMap::new,
                    Collectors.mapping(MetricQuery::metric, Collectors.toList())));
    RunOptions options =
        RunOptions.of(Precision.customers(length))
            .withSeed(seed)
            .withThreads(threads)
            .withMaxCustomers(2 * length);
    double level = risk / queries.size();
    Map<MetricQuery, Ball> balls = new LinkedHashMap<>();
    byModel.forEach(
        (model, metrics) -> {
          Request request = Request.of(model, options, metrics);
          List<MetricEstimate> readings = List.of();
          if (request.runLengths().stream().anyMatch(need -> obstacle(need, length).isEmpty())) {
            customers += length;
            readings = validation.simulate(request).readings();
          }
          for (int i = 0; i < metrics.size(); i++) {
            MetricQuery query = new MetricQuery(model, metrics.get(i));
            boolean tried = !readings.isEmpty();
            balls.put(query, tried ? ball(readings.get(i), level) : Ball.UNDEFINED);
            (tried ? readings.get(i).note() : obstacle(request.runLengths().get(i), length))
                .ifPresentOrElse(why -> doubts.put(query, why), () -> doubts.remove(query));
          }
        });
    return balls;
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
