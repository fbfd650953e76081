package org.sojourn.internal.plan;

import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.Approximation;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * The spread of a statistic of independent observations, from the exact law of one of them.
 *
 * @param metric the statistic, which must be of a variable
 * @param cost the customers that one observation takes
 */
record IndependentSample(Theory theory, Metric metric, double cost, Target target) {
  /** A variance whose numerical error is a larger share than this is left to the pilot. */
  private static final double TOLERANCE = 0.01;

  /** Up to this many values in an interval, a count's quantile moves in visible steps. */
  private static final int FEW_VALUES = 16;

  private static final Approximation UNKNOWN = new Approximation(Double.NaN, Double.NaN);

  Optional<Spread> spread() {
    Approximation value = exact(metric.statistic(), metric.argument());
    if (value.value() == 0 && value.error() <= Double.MIN_VALUE) {
      return Optional.of(Spread.independent(0).withNote(ExactSpreads.ZERO));
    }
    if (metric.statistic() == Statistic.QUANTILE) {
      return quantile(metric.argument(), value.value());
    }
    return checked(variance(value).over(value).over(value));
  }

  private Optional<Spread> checked(Approximation variance) {
    return variance.value() >= 0 && variance.relativeError() <= TOLERANCE
        ? Optional.of(Spread.independent(variance.value() * cost))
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
  private Optional<Spread> quantile(double p, double q) {
    if (Double.isNaN(q)) {
      return Optional.empty();
    }
    Variable variable = metric.variable();
    boolean count = variable != null && variable.isCount();
    if (count && target.seeksLength() && 2 * target.precision() * q < FEW_VALUES) {
      int width = (int) (2 * target.precision() * q);
      double margin = 0;
      for (int i = 0; i <= width && i <= q; i++) {
        margin = Math.max(margin, margin(p, q - i - 1, q - i + width));
      }
      return stepped(p, margin);
    }
    double most = Math.min(p, 1 - p) / 2;
    double step =
        target.seeksLength()
            ? most / (count ? 2 : 10)
            : Math.min(most, target.z() * Math.sqrt(p * (1 - p) * cost / target.customers()));
    Approximation width =
        exact(Statistic.QUANTILE, p + step).minus(exact(Statistic.QUANTILE, p - step));
    if (width.value() <= width.error()) {
      return target.seeksLength()
          ? stepped(p, margin(p, q * (1 - target.precision()), q * (1 + target.precision())))
          : Optional.of(Spread.independent(0).withNote("it is an atom, which this run will find"));
    }
    if (count && target.seeksLength()) {
      // Whole numbers are too coarse for a slope, so take the mass within the interval itself.
      double reach = Math.floor(target.precision() * q);
      double mass = cdf(q + reach) - cdf(q - reach);
      return stepped(p, mass / 2 * target.precision() * q / reach);
    }
    Approximation slope = width.over(2 * step * q);
    return checked(slope.times(slope).times(p * (1 - p)));
  }

  /** Returns how far p may move while its quantile stays in (below, top]. */
  private double margin(double p, double below, double top) {
    return Math.min(p - (below < 0 ? 0 : cdf(below)), cdf(top) - p);
  }

  /** Returns the spread that needs just enough observations to know p within the margin. */
  private Optional<Spread> stepped(double p, double margin) {
    if (margin < 1e-9) {
      return Optional.of(
          Spread.infinite("p lies at the edge of a jump, so no run tells the two values apart"));
    }
    return checked(
        Approximation.relative(p * (1 - p) * Math.pow(target.precision() / margin, 2), 0));
  }

  private double cdf(double x) {
    return exact(Statistic.CDF, x).value();
  }

  private Approximation exact(Statistic statistic, double argument) {
    ExactValue value =
        theory.solve(new Metric(statistic, metric.variable(), metric.node(), argument));
    return value.isFinite() ? new Approximation(value.value(), value.error()) : UNKNOWN;
  }
}
