package org.sojourn.internal.claim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Statistic;

/**
 * What simulation says of the exact values at the point on which a verdict rests.
 *
 * @param agrees false if ever longer runs all contradict an exact value
 */
record SecondOpinion(boolean agrees, String text) {
  private static final double RISK = 1e-4;
  private static final List<Long> LENGTHS = List.of(100_000L, 2_000_000L, 20_000_000L);

  /** Returns nothing if the point uses no metric that a short run can measure. */
  static Optional<SecondOpinion> on(Trial trial, Simulator simulator) {
    Map<Question, Ball> exact = new LinkedHashMap<>(trial.answers());
    exact.entrySet().removeIf(answer -> !isMeasurable(answer.getKey(), answer.getValue()));
    exact.keySet().removeIf(question -> !Reproduction.isOfFirstModel(question, trial));
    Optional<SecondOpinion> opinion = Optional.empty();
    for (int i = 0; i < LENGTHS.size() && !exact.isEmpty(); i++) {
      Map<Question, Ball> estimates =
          simulator.estimate(exact.keySet(), LENGTHS.get(i), simulator.freshSeed(), RISK);
      opinion = Optional.empty();
      for (Map.Entry<Question, Ball> answer : exact.entrySet()) {
        Ball estimate = estimates.getOrDefault(answer.getKey(), Ball.UNDEFINED);
        boolean agrees = estimate.minus(answer.getValue()).containsZero();
        if (!estimate.isUndefined() && (opinion.isEmpty() || !agrees)) {
          opinion = Optional.of(of(agrees, answer.getKey(), answer.getValue(), estimate));
        }
      }
      if (opinion.isEmpty() || opinion.get().agrees()) {
        break;
      }
    }
    return opinion;
  }

  /** The intervals of high moments are too short at any affordable length. */
  private static boolean isMeasurable(Question question, Ball exact) {
    return exact.isFinite()
        && (question.metric().statistic() != Statistic.MOMENT || question.metric().argument() <= 2);
  }

  private static SecondOpinion of(boolean agrees, Question question, Ball exact, Ball estimate) {
    return new SecondOpinion(
        agrees,
        question.metric()
            + " is "
            + Numbers.rounded(estimate.value(), 5)
            + " ± "
            + Numbers.rounded(estimate.error(), 2)
            + ", exactly "
            + Numbers.rounded(exact.value(), 6));
  }
}
