package org.sojourn.internal.exact.varying.mtginf;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.varying.CountLaw;

/** The time average of a count's law over a stretch. */
final class AveragedCount implements CountLaw {
  private static final double TOLERANCE = 1e-10;
  private static final int MAX_SPLITS = 200;

  private final DoubleFunction<CountLaw> law;
  private final double[] points;

  /** Takes the law at each time, and the stretch's ends with any kinks between them, in order. */
  AveragedCount(DoubleFunction<CountLaw> law, double[] points) {
    this.law = law;
    this.points = points;
  }

  /** The values' own errors are averaged too, by the trapezoidal rule, and doubled for its own. */
  private Approximation average(Function<CountLaw, Approximation> statistic) {
    NavigableMap<Double, Approximation> values = new TreeMap<>();
    DoubleUnaryOperator value =
        t -> values.computeIfAbsent(t, at -> statistic.apply(law.apply(at))).value();
    Approximation integral = new Quadrature(TOLERANCE, 0, 0).integrateBounded(value, points);
    if (integral.error() > TOLERANCE * Math.abs(integral.value())) {
      integral =
          new Quadrature(TOLERANCE, noise(values), MAX_SPLITS + points.length)
              .integrateBounded(value, points);
    }
    double length = points[points.length - 1] - points[0];
    Approximation average = integral.widened(noise(values)).over(length);
    boolean underflows =
        average.error() == 0 && values.values().stream().anyMatch(x -> x.error() > 0);
    return underflows ? average.widened(Double.MIN_VALUE) : average;
  }

  private static double noise(NavigableMap<Double, Approximation> values) {
    double sum = 0;
    Map.Entry<Double, Approximation> last = values.firstEntry();
    for (Map.Entry<Double, Approximation> each : values.entrySet()) {
      sum += (each.getKey() - last.getKey()) * (each.getValue().error() + last.getValue().error());
      last = each;
    }
    return sum;
  }

  @Override
  public Approximation moment(int order) {
    return average(each -> each.moment(order));
  }

  /** The mean of the variances, and the variance of the means. */
  @Override
  public Approximation variance() {
    Approximation mean = moment(1);
    return average(
            each -> {
              Approximation offset = each.moment(1).plus(-mean.value());
              return each.variance().plus(offset.times(offset));
            })
        .widened(mean.error() * mean.error());
  }

  @Override
  public Approximation transform(double s) {
    return average(each -> each.transform(s));
  }

  @Override
  public Approximation pmf(double n) {
    return average(each -> each.pmf(n));
  }

  @Override
  public Approximation cdf(double n) {
    return average(each -> each.cdf(n));
  }

  @Override
  public Approximation survival(double n) {
    return average(each -> each.survival(n));
  }

  /** Doubles a count until what lies above it is less than any double's distance from 1. */
  @Override
  public long ceiling() {
    long count = 1 + (long) moment(1).value();
    while (count < 1L << 60 && survival((double) count).value() > Approximation.EPSILON / 4) {
      count *= 2;
    }
    return count;
  }
}
