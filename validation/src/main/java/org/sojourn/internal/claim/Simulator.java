package org.sojourn.internal.claim;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.sojourn.internal.claim.ball.Ball;
import org.sojourn.internal.compare.Validation;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.Monitor;
import org.sojourn.simulation.internal.Reading;

/** Simulates metrics for one claim, and gives each as a ball. */
final class Simulator {
  private final long baseSeed;
  private final int threads;
  private final Validation validation;
  private long seeds;
  private long customers;

  Simulator(long baseSeed, int threads, BooleanSupplier stopped) {
    this.baseSeed = baseSeed;
    this.threads = threads;
    validation =
        new Validation(
            new Monitor() {
              @Override
              public boolean cancelled() {
                return stopped.getAsBoolean();
              }
            });
  }

  /** Returns a seed that this claim has not used. */
  long freshSeed() {
    return baseSeed * 10_000 + ++seeds;
  }

  /** Returns the customers asked for so far. */
  long customers() {
    return customers;
  }

  /**
   * Returns balls that hold all the true values together, but for the given risk. One that has no
   * honest interval is undefined.
   */
  Map<Question, Ball> estimate(
      Collection<Question> questions, long length, long seed, double risk) {
    Map<Model, List<Metric>> byModel =
        questions.stream()
            .collect(
                Collectors.groupingBy(
                    Question::model,
                    LinkedHashMap::new,
                    Collectors.mapping(Question::metric, Collectors.toList())));
    RunOptions options =
        RunOptions.of(Precision.customers(length))
            .withSeed(seed)
            .withThreads(threads)
            .withMaxCustomers(2 * length);
    double level = risk / questions.size();
    Map<Question, Ball> balls = new LinkedHashMap<>();
    byModel.forEach(
        (model, metrics) -> {
          customers += length;
          List<Reading> readings = validation.simulate(model, options, metrics).readings();
          for (int i = 0; i < metrics.size(); i++) {
            balls.put(new Question(model, metrics.get(i)), ball(readings.get(i), level));
          }
        });
    return balls;
  }

  private static Ball ball(Reading reading, double level) {
    double value = reading.value();
    double rounding = 1e-9 * Math.abs(value);
    return reading
        .plausible(level)
        .filter(ends -> reading.isSound())
        .map(ends -> Ball.of(value, Math.max(ends.high() - value, value - ends.low()) + rounding))
        .orElse(Ball.UNDEFINED);
  }
}
