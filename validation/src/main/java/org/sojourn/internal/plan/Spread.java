package org.sojourn.internal.plan;

import java.util.Optional;
import org.sojourn.Plan.Method;
import org.sojourn.internal.exact.queue.LongRun;

/**
 * How a metric's estimate from n customers strays from its value, as shares of that value.
 *
 * @param variance n times the variance; NaN if it is not known
 * @param noise the standard deviation of the logarithm of that figure; 0 if it is exact
 * @param bias n times the bias after an empty start; NaN if it is not known
 * @param memory the customers for which an empty start is felt; NaN if that is not known
 */
record Spread(
    Method method,
    double variance,
    double noise,
    double bias,
    double memory,
    Optional<String> note) {
  /** Returns the spread of a metric whose observations are independent from the first. */
  static Spread independent(double variance) {
    return new Spread(Method.EXACT, variance, 0, 0, 0, Optional.empty());
  }

  static Spread of(LongRun run) {
    double lag = run.deficit() / run.value();
    return new Spread(
        Method.EXACT,
        run.variance() / run.value() / run.value(),
        0,
        -lag,
        Math.abs(lag),
        Optional.empty());
  }

  static Spread unknown(Method method, String reason) {
    return new Spread(method, Double.NaN, 0, Double.NaN, Double.NaN, Optional.of(reason));
  }

  static Spread infinite(String reason) {
    return new Spread(
        Method.EXACT, Double.POSITIVE_INFINITY, 0, Double.NaN, Double.NaN, Optional.of(reason));
  }

  Spread withStart(double otherBias, double otherMemory) {
    return new Spread(method, variance, noise, otherBias, otherMemory, note);
  }

  Spread withNote(String text) {
    return new Spread(method, variance, noise, bias, memory, Optional.of(text));
  }
}
