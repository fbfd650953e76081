package org.sojourn.internal.plan;

import java.util.Optional;
import org.sojourn.Plan.Method;
import org.sojourn.internal.exact.longrun.LongRun;

/**
 * How a metric's estimate from n customers strays from its value, as shares of that value.
 *
 * @param variance n times the variance; NaN if it is not known
 * @param noise the standard deviation of the logarithm of that figure; 0 if it is exact
 * @param bias n times the bias after an empty start; NaN if it is not known
 * @param memory the customers for which an empty start is felt; NaN if that is not known
 */
record AsymptoticVariance(
    Method method,
    double variance,
    double noise,
    double bias,
    double memory,
    Optional<String> note) {
  /** Returns the variance of a metric whose observations are independent from the first. */
  static AsymptoticVariance independent(double variance) {
    return new AsymptoticVariance(Method.EXACT, variance, 0, 0, 0, Optional.empty());
  }

  static AsymptoticVariance of(LongRun run) {
    double lag = run.deficit() / run.value();
    return new AsymptoticVariance(
        Method.EXACT,
        run.variance() / run.value() / run.value(),
        0,
        -lag,
        Math.abs(lag),
        Optional.empty());
  }

  static AsymptoticVariance unknown(Method method, String reason) {
    return new AsymptoticVariance(
        method, Double.NaN, 0, Double.NaN, Double.NaN, Optional.of(reason));
  }

  static AsymptoticVariance infinite(String reason) {
    return new AsymptoticVariance(
        Method.EXACT, Double.POSITIVE_INFINITY, 0, Double.NaN, Double.NaN, Optional.of(reason));
  }

  AsymptoticVariance withStart(double otherBias, double otherMemory) {
    return new AsymptoticVariance(method, variance, noise, otherBias, otherMemory, note);
  }

  AsymptoticVariance withNote(String text) {
    return new AsymptoticVariance(method, variance, noise, bias, memory, Optional.of(text));
  }
}
