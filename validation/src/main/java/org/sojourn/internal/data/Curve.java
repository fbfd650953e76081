package org.sojourn.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.Distribution;

/** What the data show and what a model says, at the same points. NaN is a missing value. */
public record Curve(List<Point> points) {
  private static final int STEPS = 40;

  /** Both values at one x. */
  public record Point(double x, double observed, double predicted) {}

  static Curve of(double[] xs, DoubleUnaryOperator observed, DoubleUnaryOperator predicted) {
    return new Curve(
        Arrays.stream(xs)
            .mapToObj(x -> new Point(x, observed.applyAsDouble(x), predicted.applyAsDouble(x)))
            .toList());
  }

  /** Returns P(X &gt; x), at points spread evenly both in probability and in x. */
  public static Curve tail(Distribution data, DoubleUnaryOperator predicted) {
    double[] xs =
        IntStream.rangeClosed(0, STEPS)
            .mapToDouble(i -> (double) i / STEPS)
            .flatMap(share -> DoubleStream.of(data.quantile(share), share * data.quantile(1)))
            .sorted()
            .distinct()
            .toArray();
    return of(xs, data::survivalProbability, predicted);
  }

  /** Returns one minus each value, which turns a tail into a distribution function. */
  public Curve complement() {
    return new Curve(
        points.stream().map(p -> new Point(p.x(), 1 - p.observed(), 1 - p.predicted())).toList());
  }

  /** Returns the power of ten below the least positive observed value. */
  public double decadeBelowObserved() {
    double least = Arrays.stream(observed()).filter(value -> value > 0).min().orElse(1);
    return Math.pow(10, Math.ceil(Math.log10(least)) - 1);
  }

  public double[] xs() {
    return points.stream().mapToDouble(Point::x).toArray();
  }

  public double[] observed() {
    return points.stream().mapToDouble(Point::observed).toArray();
  }

  public double[] predicted() {
    return points.stream().mapToDouble(Point::predicted).toArray();
  }
}
