package org.sojourn.model.internal.time;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

/**
 * How time runs in a model. With a horizon it runs from 0 to there. Without one, a model whose
 * rates or staffing repeat is in its periodic steady state, and any other is stationary.
 *
 * @param horizon infinite if there is none
 * @param period the least time after which all rates and schedules repeat; NaN if none varies, and
 *     infinite if they have no common period
 */
public record Timeline(double horizon, double period) {
  /** Times closer than this share of the span differ only by rounding. */
  public static final double ROUNDING = 1e-12;

  /** A common period is at most this many times the longest one. */
  private static final int MAX_MULTIPLE = 1_000;

  /** Returns the timeline of a model. */
  public static Timeline of(Model model) {
    double[] periods = periods(model);
    return new Timeline(
        model.horizon().orElse(Double.POSITIVE_INFINITY),
        periods.length == 0 ? Double.NaN : common(periods));
  }

  /** Returns the distinct periods of a model's rates and schedules, in increasing order. */
  public static double[] periods(Model model) {
    DoubleStream.Builder periods = DoubleStream.builder();
    for (Node node : model.nodes()) {
      node.schedule().ifPresent(schedule -> periods.add(schedule.period()));
      Stream.concat(Stream.of(node), node.classes().stream().map(node::forClass))
          .forEach(met -> met.arrivalRate().ifPresent(rate -> periods.add(rate.period())));
    }
    return periods.build().distinct().sorted().toArray();
  }

  private static double common(double[] periods) {
    BigDecimal longest = BigDecimal.valueOf(periods[periods.length - 1]);
    for (int n = 1; n <= MAX_MULTIPLE; n++) {
      double candidate = longest.multiply(BigDecimal.valueOf(n)).doubleValue();
      if (Arrays.stream(periods).map(period -> candidate / period).allMatch(Timeline::isWhole)) {
        return candidate;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether a ratio of two times is a whole number, but for rounding. */
  public static boolean isWhole(double ratio) {
    return Math.abs(ratio - Math.rint(ratio)) <= ROUNDING * ratio;
  }

  public boolean hasHorizon() {
    return Double.isFinite(horizon);
  }

  /** Whether the model is in a periodic steady state, so that times are phases. */
  public boolean isPeriodic() {
    return !hasHorizon() && !Double.isNaN(period);
  }

  /** Whether all times are alike. */
  public boolean isStationary() {
    return !hasHorizon() && Double.isNaN(period);
  }

  /** Returns what a metric without a time covers: the horizon, or else the period. */
  public double span() {
    return hasHorizon() ? horizon : period;
  }

  /** Returns a metric's own window, or else the whole span. */
  public Metric.Window windowOf(Metric metric) {
    return Objects.requireNonNullElseGet(metric.window(), () -> new Metric.Window(0, span()));
  }
}
