package org.sojourn.core.internal.law.family;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.random.Exponentiation;
import org.sojourn.core.internal.random.GammaSamplers;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.text.Numbers;
import umontreal.ssj.probdist.ParetoDist;

/** P(X &gt; x) = (min/x)^shape for x ≥ min. */
public final class Pareto extends UnboundedLaw {
  private static final String NAME = "pareto";

  private final double shape;
  private final double min;
  private final double mean;

  private Pareto(SpecificationText spelling, double shape, double min, double mean) {
    super(spelling);
    this.shape = shape;
    this.min = ParameterCheck.representable(spelling, "min", min);
    this.mean = ParameterCheck.representable(spelling, "mean", mean);
  }

  /** Returns the law with this shape and least value. */
  public static Pareto withMinimum(double shape, double min) {
    SpecificationText spelling =
        withShape(shape).with("min", ParameterCheck.positive(NAME, "min", min));
    return new Pareto(spelling, shape, min, min * shape / (shape - 1));
  }

  /** Returns the law with this shape and mean. */
  public static Pareto withMean(double shape, double mean) {
    SpecificationText spelling =
        withShape(shape).with("mean", ParameterCheck.positive(NAME, "mean", mean));
    return new Pareto(spelling, shape, mean * (shape - 1) / shape, mean);
  }

  private static SpecificationText withShape(double shape) {
    if (ParameterCheck.positive(NAME, "shape", shape) <= 1) {
      throw new InputException(
          "pareto: shape " + Numbers.exact(shape) + " gives an infinite mean; use a shape above 1");
    }
    return new SpecificationText(NAME).with("shape", shape);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return shape <= 2 ? Double.POSITIVE_INFINITY : mean * mean / (shape * (shape - 2));
  }

  @Override
  double higherMoment(int n) {
    return Math.pow(min, n) * shape / (shape - n);
  }

  @Override
  public double tailIndex() {
    return shape;
  }

  @Override
  double least() {
    return min;
  }

  @Override
  double below(double x) {
    return -Math.expm1(-shape * logRatio(x));
  }

  @Override
  double above(double x) {
    return ParetoDist.barF(shape, min, x);
  }

  @Override
  double inverse(double p) {
    return min * Math.exp(-Math.log1p(-p) / shape);
  }

  @Override
  double areaAbove(double t) {
    return min * Math.pow(min / t, shape - 1) / (shape - 1);
  }

  @Override
  double areaBelow(double t) {
    return min - min * Math.expm1((1 - shape) * logRatio(t)) / (shape - 1);
  }

  @Override
  double slope(double x) {
    return shape * above(x) / x;
  }

  /** ln(x/min), accurate just above min. */
  private double logRatio(double x) {
    return Math.log1p((x - min) / min);
  }

  @Override
  public List<Double> breakpoints() {
    return List.of(min);
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    Sampler logarithms = GammaSamplers.of(1, 1 / shape, generator);
    return (block, count) -> {
      logarithms.fill(block, count);
      Exponentiation.scale(block, count, min);
    };
  }
}
