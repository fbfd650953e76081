package org.sojourn.internal.claim.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.claim.evaluation.MetricQuery;
import org.sojourn.internal.claim.evaluation.PointTrial;
import org.sojourn.model.Statistic;

/**
 * What simulation says of the exact values at the point on which a verdict rests.
 *
 * @param agrees false if ever longer runs all contradict an exact value
 */
public record SimulationCrossCheck(boolean agrees, String text) {
  private static final double RISK = 1e-4;
  private static final List<Long> LENGTHS = List.of(100_000L, 2_000_000L, 20_000_000L);

  /** What the rare-event estimators are run to in their place. */
  private static final List<Double> PRECISIONS = List.of(0.2, 0.03, 0.015);

  /**
   * Returns nothing if the point uses no metric that a short run can measure.
   *
   * @param rareBudget the most customers for a metric that only a rare-event estimator can measure
   */
  public static Optional<SimulationCrossCheck> on(
      PointTrial trial, MetricSimulator simulator, long rareBudget) {
    Map<MetricQuery, Ball> exact = new LinkedHashMap<>(trial.answers());
    exact.entrySet().removeIf(answer -> !isMeasurable(answer.getKey(), answer.getValue()));
    exact.keySet().removeIf(query -> !ReproducingCommand.isOfFirstModel(query, trial));
    if (exact.isEmpty()) {
      return Optional.empty();
    }
    IntFunction<Map<MetricQuery, Ball>> plainRun =
        i -> simulator.plain(exact.keySet(), LENGTHS.get(i), simulator.freshSeed(), RISK);
    Map<MetricQuery, Ball> first = plainRun.apply(0);
    Optional<SimulationCrossCheck> plain = compare(exact, i -> i == 0 ? first : plainRun.apply(i));
    List<MetricQuery> missed = MetricSimulator.missed(first);
    if (missed.isEmpty() || rareBudget == 0 || plain.filter(it -> !it.agrees()).isPresent()) {
      return plain;
    }
    return compare(exact, i -> simulator.rare(missed, PRECISIONS.get(i), rareBudget, RISK))
        .or(() -> plain);
  }

  /** Makes ever longer runs, until one does not contradict the exact values. */
  private static Optional<SimulationCrossCheck> compare(
      Map<MetricQuery, Ball> exact, IntFunction<Map<MetricQuery, Ball>> runs) {
    Optional<SimulationCrossCheck> crossCheck = Optional.empty();
    for (int i = 0; i < LENGTHS.size(); i++) {
      Map<MetricQuery, Ball> estimates = runs.apply(i);
      crossCheck = Optional.empty();
      for (Map.Entry<MetricQuery, Ball> answer : exact.entrySet()) {
        Ball estimate = estimates.getOrDefault(answer.getKey(), Ball.UNDEFINED);
        boolean agrees = estimate.minus(answer.getValue()).containsZero();
        if (!estimate.isUndefined() && (crossCheck.isEmpty() || !agrees)) {
          crossCheck = Optional.of(of(agrees, answer.getKey(), answer.getValue(), estimate));
        }
      }
      if (crossCheck.isEmpty() || crossCheck.get().agrees()) {
        break;
      }
    }
    return crossCheck;
  }

  /** The intervals of high moments are too short at any affordable length. */
  private static boolean isMeasurable(MetricQuery query, Ball exact) {
    return exact.isFinite()
        && (query.metric().statistic() != Statistic.MOMENT || query.metric().argument() <= 2);
  }

  private static SimulationCrossCheck of(
      boolean agrees, MetricQuery query, Ball exact, Ball estimate) {
    return new SimulationCrossCheck(
        agrees,
        query.metric()
            + " is "
            + Numbers.rounded(estimate.value(), 5)
            + " ± "
            + Numbers.rounded(estimate.error(), 2)
            + ", exactly "
            + Numbers.rounded(exact.value(), 6));
  }
}
