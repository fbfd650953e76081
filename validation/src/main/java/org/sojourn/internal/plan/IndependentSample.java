package org.sojourn.internal.plan;

import static org.sojourn.model.Statistic.CDF;
import static org.sojourn.model.Statistic.LST;
import static org.sojourn.model.Statistic.MEAN;
import static org.sojourn.model.Statistic.MOMENT;
import static org.sojourn.model.Statistic.PMF;
import static org.sojourn.model.Statistic.QUANTILE;
import static org.sojourn.model.Statistic.SURVIVAL;
import static org.sojourn.model.Statistic.VAR;
import static org.sojourn.model.Variable.BUSY_CYCLE;
import static org.sojourn.model.Variable.BUSY_PERIOD;
import static org.sojourn.model.Variable.IDLE_PERIOD;
import static org.sojourn.model.Variable.PEAK;
import static org.sojourn.model.Variable.SERVED;
import static org.sojourn.model.Variable.SERVICE;
import static org.sojourn.model.Variable.SOJOURN;
import static org.sojourn.model.Variable.WAIT;

import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.RelatedMetrics;
import org.sojourn.model.internal.network.StatisticDefinition;

/**
 * The variance of a statistic of independent observations, from the exact law of one of them.
 *
 * @param metric the statistic, which must be of a variable
 * @param cost the customers that one observation takes
 */
record IndependentSample(Theory theory, Metric metric, double cost, PlanTarget target) {
  static final Capabilities CAPABILITIES =
      new Capabilities(
          Set.of(),
          Set.of(MEAN, MOMENT, VAR, CDF, SURVIVAL, PMF, LST, QUANTILE),
          Set.of(BUSY_PERIOD, IDLE_PERIOD, BUSY_CYCLE, SERVED, PEAK, WAIT, SOJOURN, SERVICE));

  /** The square of a higher moment than this is beyond what a metric can ask for. */
  private static final int MAX_ORDER = 50;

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
    if (StatisticDefinition.of(metric).isQuantile()) {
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
    return switch (StatisticDefinition.of(metric).summand()) {
      case VALUE -> exact(VAR, 0);
      case DEVIATION -> fourthCentralMoment().minus(value.times(value));
      case POWER ->
          metric.argument() <= MAX_ORDER
              ? exact(MOMENT, 2 * metric.argument()).minus(value.times(value))
              : UNKNOWN;
      case DECAY ->
          exact(LST, Math.min(2 * metric.argument(), Double.MAX_VALUE)).minus(value.times(value));
      case AT_MOST, ABOVE, EQUAL -> value.times(value.complement());
      case BUCKET, COUNT, EVENT -> UNKNOWN;
    };
  }

  private Approximation fourthCentralMoment() {
    Approximation mean = exact(MEAN, 0);
    Approximation sum = exact(MOMENT, 2).times(6).minus(mean.times(mean).times(3));
    sum = sum.times(mean).minus(exact(MOMENT, 3).times(4));
    return sum.times(mean).plus(exact(MOMENT, 4));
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
    Approximation width = exact(QUANTILE, p + step).minus(exact(QUANTILE, p - step));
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
    return x < 0 ? 0 : exact(CDF, x).value();
  }

  private Approximation exact(Statistic statistic, double argument) {
    ExactValue value = theory.solve(RelatedMetrics.of(metric, statistic, argument));
    return value.isFinite() ? new Approximation(value.value(), value.error()) : UNKNOWN;
  }
}
