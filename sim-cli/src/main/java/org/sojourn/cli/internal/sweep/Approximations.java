package org.sojourn.cli.internal.sweep;

import java.util.IdentityHashMap;
import java.util.Optional;
import org.sojourn.ApproximateValue;
import org.sojourn.ExactValue;
import org.sojourn.cli.internal.output.Cell;
import org.sojourn.cli.internal.output.Json;
import org.sojourn.cli.internal.output.NumberCells;
import org.sojourn.internal.approximate.TwoMomentMeans;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;

/** The approximations that stand beside unknown values, in tables and in JSON. */
public final class Approximations {
  /** An approximation is seldom good to more. */
  private static final int DIGITS = 4;

  private final IdentityHashMap<Model, TwoMomentMeans> means = new IdentityHashMap<>();

  /** Returns the approximation to a metric, if it has one and no exact value. */
  public Optional<ApproximateValue> of(Model model, Metric metric, ExactValue exact) {
    return exact.status() == ExactValue.Status.UNKNOWN && metric.statistic() == Statistic.MEAN
        ? means.computeIfAbsent(model, TwoMomentMeans::new).of(metric)
        : Optional.empty();
  }

  public static Cell value(Optional<ApproximateValue> approximation) {
    return approximation
        .map(each -> NumberCells.significant(each.value(), DIGITS))
        .orElse(Cell.NONE);
  }

  /** Returns the upper bound, rounded up so that it is still one. */
  public static Cell bound(Optional<ApproximateValue> approximation) {
    double bound =
        approximation.map(each -> each.upperBound().orElse(Double.NaN)).orElse(Double.NaN);
    return NumberCells.bound(bound, DIGITS);
  }

  /** Returns what names an approximation beneath a table. */
  public static String note(ApproximateValue approximation) {
    return approximation.method() + ", whose error is not bounded";
  }

  /** Sets a result's keys for an approximation. */
  public static Json addTo(Json result, Optional<ApproximateValue> approximation) {
    return result
        .put("approximation", approximation.map(ApproximateValue::value))
        .put("approximation_method", approximation.map(ApproximateValue::method))
        .put("upper_bound", approximation.map(ApproximateValue::upperBound));
  }
}
