package org.sojourn.internal.curve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.Distribution;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;

/**
 * A chart's series: values along an axis, beside those that they are compared with. NaN is a
 * missing value.
 */
public record Curve(List<Point> points) {
  private static final int STEPS = 40;

  /**
   * One place on the axis.
   *
   * @param value what was simulated or observed, or a claim's left side
   * @param low the lower end of the value's interval
   * @param high its upper end
   * @param reference what theory or a fitted law says, or a claim's right side
   */
  public record Point(double x, double value, double low, double high, double reference) {
    /** Returns a point with no interval. */
    public static Point of(double x, double value, double reference) {
      return new Point(x, value, Double.NaN, Double.NaN, reference);
    }

    /** Returns a point with whatever an estimate has. */
    public static Point of(double x, Estimate estimate, double reference) {
      return new Point(
          x,
          estimate.value().orElse(Double.NaN),
          estimate.interval().map(Interval::low).orElse(Double.NaN),
          estimate.interval().map(Interval::high).orElse(Double.NaN),
          reference);
    }

    public boolean hasInterval() {
      return !Double.isNaN(low);
    }
  }

  public Curve {
    points = List.copyOf(points);
  }

  /** Returns two functions at the same places. */
  public static Curve of(double[] xs, DoubleUnaryOperator value, DoubleUnaryOperator reference) {
    return new Curve(
        Arrays.stream(xs)
            .mapToObj(x -> Point.of(x, value.applyAsDouble(x), reference.applyAsDouble(x)))
            .toList());
  }

  /** Returns P(X &gt; x), at points spread evenly both in probability and in x. */
  public static Curve tail(Distribution data, DoubleUnaryOperator reference) {
    double[] xs =
        IntStream.rangeClosed(0, STEPS)
            .mapToDouble(i -> (double) i / STEPS)
            .flatMap(share -> DoubleStream.of(data.quantile(share), share * data.quantile(1)))
            .sorted()
            .distinct()
            .toArray();
    return of(xs, data::survivalProbability, reference);
  }

  /** Returns one minus each value, which turns a tail into a distribution function and back. */
  public Curve complement() {
    return new Curve(
        points.stream()
            .map(p -> new Point(p.x, 1 - p.value, 1 - p.high, 1 - p.low, 1 - p.reference))
            .toList());
  }

  public double[] xs() {
    return column(Point::x);
  }

  public double[] values() {
    return column(Point::value);
  }

  public double[] references() {
    return column(Point::reference);
  }

  /** Returns one part of every point. */
  public double[] column(ToDoubleFunction<Point> part) {
    return points.stream().mapToDouble(part).toArray();
  }
}
