package org.sojourn.internal.plan;

import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * The variance of a statistic of independent observations, from the exact law of one of them.
 *
 * @param metric the statistic, which must be of a variable
 * @param cost the customers that one observation takes
 */
record IndependentSample(Theory theory, Metric metric, double cost, PlanTarget target) {
  /** A variance whose numerical error is a larger share than this is left to the pilot. */
  private static final double TOLERANCE = 0.01;

  /** Up to this many values in an interval, a count's quantile moves in visible steps. */
  private static final int FEW_VALUES = 16;

  /** A distribution function is not known well enough to tell a smaller margin from 0. */
  private static final double SMALLEST_MARGIN = 1e-11;

  private static final Approximation UNKNOWN = new Approximation(Double.NaN, Double.NaN);

  Optional<AsymptoticVariance> asymptoticVariance() {
    Approximation value = exact(metric.statistic(), metric.argument());
    if (value.value() == 0 && value.error() <= Double.MIN_VALUE) {
      return Optional.of(AsymptoticVariance.independent(0).withNote(ExactVariances.ZERO));
    }
    if (metric.statistic() == Statistic.QUANTILE) {
      return quantile(metric.argument(), value.value());
    }
    return checked(variance(value).over(value).over(value));
  }

  private Optional<AsymptoticVariance> checked(Approximation variance) {
    return variance.value() >= 0 && variance.relativeError() <= TOLERANCE
        ? Optional.of(AsymptoticVariance.independent(variance.value() * cost))
        : Optional.empty();
  }

  /** Returns the variance of the quantity that is averaged. */
  private Approximation variance(Approximation value) {
    return switch (metric.statistic()) {
      case MEAN -> exact(Statistic.VAR, 0);
      case VAR -> fourthCentralMoment().minus(value.times(value));
      case MOMENT ->
          metric.argument() <= 50
              ? exact(Statistic.MOMENT, 2 * metric.argument()).minus(value.times(value))
              : UNKNOWN;
      case LST ->
          exact(Statistic.LST, Math.min(2 * metric.argument(), Double.MAX_VALUE))
              .minus(value.times(value));
      default -> value.times(value.complement());
    };
  }

  private Approximation fourthCentralMoment() {
    Approximation mean = exact(Statistic.MEAN, 0);
    Approximation sum = exact(Statistic.MOMENT, 2).times(6).minus(mean.times(mean).times(3));
    sum = sum.times(mean).minus(exact(Statistic.MOMENT, 3).times(4));
    return sum.times(mean).plus(exact(Statistic.MOMENT, 4));
  }

  /** The interval is the pair of quantiles at p ± z·√(p(1 − p)/n). */
  private Optional<AsymptoticVariance> quantile(double p, double q) {
    if (Double.isNaN(q)) {
      return Optional.empty();
    }
    if (target.seeksLength()) {
      double margin = widestMargin(p, q);
      return margin < SMALLEST_MARGIN
          ? Optional.of(
              AsymptoticVariance.infinite(
                  "p lies at the edge of a jump, so no run tells the two values apart"))
          : checked(Approximation.exact(p * (1 - p) * Math.pow(target.precision() / margin, 2)));
    }
    double step =
        Math.min(
            Math.min(p, 1 - p) / 2,
            target.z() * Math.sqrt(p * (1 - p) * cost / target.customers()));
    Approximation width =
        exact(Statistic.QUANTILE, p + step).minus(exact(Statistic.QUANTILE, p - step));
    if (width.value() == 0) {
      return Optional.of(
          AsymptoticVariance.independent(0).withNote("it is an atom, which this run will find"));
    }
    Approximation slope = width.over(2 * step * q);
    return checked(slope.times(slope).times(p * (1 - p)));
  }

  /** Returns how far p may move either way while its quantile keeps to the planned interval. */
  private double widestMargin(double p, double q) {
    Variable variable = metric.variable();
    boolean count = variable != null && variable.isCount();
    double width = 2 * target.precision() * q;
    double margin = 0;
    if (count && width < FEW_VALUES) {
      for (int below = 0; below <= width && below <= q; below++) {
        double low = q - below;
        margin = Math.max(margin, Math.min(p - cdf(low - 1), cdf(low + width) - p));
      }
      return margin;
    }
    // Slide the interval until it has the same margin on both sides.
    double low = q - width / 2;
    for (double step = width / 4; step > width / 4_096; step /= 2) {
      double under = p - (count ? smoothed(low) : cdf(low));
      double over = (count ? smoothed(low + width) : cdf(low + width)) - p;
      margin = Math.max(margin, Math.min(under, over));
      low += under > over ? step : -step;
    }
    return margin;
  }

  /** Returns a count's distribution function, joined by straight lines. */
  private double smoothed(double x) {
    double whole = Math.floor(x);
    return cdf(whole) + (x - whole) * (cdf(whole + 1) - cdf(whole));
  }

  private double cdf(double x) {
    return x < 0 ? 0 : exact(Statistic.CDF, x).value();
  }

  private Approximation exact(Statistic statistic, double argument) {
    ExactValue value =
        theory.solve(new Metric(statistic, metric.variable(), metric.node(), argument));
    return value.isFinite() ? new Approximation(value.value(), value.error()) : UNKNOWN;
  }
}
