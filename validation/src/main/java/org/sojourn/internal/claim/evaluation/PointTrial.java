package org.sojourn.internal.claim.evaluation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.simulation.Estimator;

/**
 * A claim, tried at one point.
 *
 * @param values the parameters, as far as they could be worked out
 * @param spans the ends of each range here
 * @param comparisons each comparison's sides, if they were reached
 * @param worst the comparison that fares worst
 * @param reason why the point is not decided
 * @param answers the first few metrics that were answered exactly
 * @param missing the metrics that only simulation can answer
 * @param run the simulation that answered those
 */
public record PointTrial(
    SearchLocation location,
    ModelVariant variant,
    Map<String, Double> values,
    List<ParameterAxis.Span> spans,
    Status status,
    List<EvaluatedComparison> comparisons,
    int worst,
    Supplier<String> reason,
    Map<MetricQuery, Ball> answers,
    Set<MetricQuery> missing,
    @Nullable Run run) {

  /** How a point turned out. Of a chain's comparisons, the earliest status here prevails. */
  public enum Status {
    /** False by more than the error. */
    VIOLATED,
    /** A side has no value. */
    UNDEFINED,
    /** A strict inequality whose sides cannot be told apart. */
    TOO_CLOSE,
    /** The error is too large to tell. */
    NOISY,
    /** The sides agree within a small error. */
    TIED,
    /** True by more than the error. */
    CLEAR,
    /** Left out by {@code where}, or by an empty range. */
    EXCLUDED,
    /** The model or a metric does not exist here. */
    INVALID,
    /** A metric has no exact value. */
    UNSOLVED,
    /** The evaluation was given up. */
    ABANDONED
  }

  /** The length, seed and estimator of a simulation, and the estimates that it gave. */
  public record Run(
      long customers, long seed, Estimator estimator, Map<MetricQuery, Ball> estimates) {}

  public boolean isDecided() {
    return status == Status.VIOLATED || status == Status.TIED || status == Status.CLEAR;
  }

  public boolean isViolated() {
    return status == Status.VIOLATED;
  }

  public boolean hasSides() {
    return !comparisons.isEmpty() && !comparison().slack().isUndefined();
  }

  public EvaluatedComparison comparison() {
    return comparisons.get(worst);
  }

  public double score() {
    return isDecided() ? comparison().score() : Double.POSITIVE_INFINITY;
  }

  public long customers() {
    return Objects.requireNonNull(run).customers();
  }

  public PointTrial withStatus(Status other, String why) {
    return new PointTrial(
        location,
        variant,
        values,
        spans,
        other,
        comparisons,
        worst,
        () -> why,
        answers,
        missing,
        run);
  }
}
