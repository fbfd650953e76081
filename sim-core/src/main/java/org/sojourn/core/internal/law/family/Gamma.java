package org.sojourn.core.internal.law.family;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.sojourn.core.internal.law.Phases;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.core.internal.random.GammaSamplers;
import org.sojourn.core.internal.random.Sampler;

/** A density proportional to x^(shape − 1) exp(−x/scale). A whole shape makes it an Erlang law. */
public final class Gamma extends UnboundedLaw {
  private static final String NAME = "gamma";
  private static final double MIN_SHAPE = 1e-9;
  private static final double MAX_SHAPE = 1e9;
  private static final int MAX_PHASES = 1000;

  private final double shape;
  private final double mean;
  private final double scale;
  private final IncompleteGamma function;

  private Gamma(SpecificationText spelling, double shape, double mean) {
    super(spelling);
    ParameterCheck.that(
        shape >= MIN_SHAPE && shape <= MAX_SHAPE,
        spelling.toString(),
        "the shape, 1/cv²,",
        shape,
        "from 1e-9 to 1e9");
    this.shape = shape;
    this.mean = ParameterCheck.representable(spelling, "mean", mean);
    this.scale = ParameterCheck.representable(spelling, "scale", mean / shape);
    this.function = new IncompleteGamma(shape);
  }

  /** Returns the sum of k exponential phases, with this mean in all. */
  public static Gamma erlang(double k, double mean) {
    ParameterCheck.that(
        k >= 1 && k == Math.rint(k), "erlang", "k", k, "a whole number, 1 or more (or use gamma)");
    ParameterCheck.positive("erlang", "mean", mean);
    return new Gamma(new SpecificationText("erlang").with("k", k).with("mean", mean), k, mean);
  }

  /** Returns the law with this mean and shape. */
  public static Gamma withShape(double mean, double shape) {
    ParameterCheck.positive(NAME, "mean", mean);
    ParameterCheck.positive(NAME, "shape", shape);
    return new Gamma(
        new SpecificationText(NAME).with("mean", mean).with("shape", shape), shape, mean);
  }

  /** Returns the law with this mean and coefficient of variation. */
  public static Gamma withVariation(double mean, double cv) {
    ParameterCheck.positive(NAME, "mean", mean);
    ParameterCheck.spread(NAME, "cv", cv);
    return fromMoments(new SpecificationText(NAME).with("mean", mean).with("cv", cv), mean, cv);
  }

  /** Returns the law with this mean and standard deviation. */
  public static Gamma withDeviation(double mean, double sd) {
    ParameterCheck.positive(NAME, "mean", mean);
    ParameterCheck.spread(NAME, "sd", sd);
    return fromMoments(
        new SpecificationText(NAME).with("mean", mean).with("sd", sd), mean, sd / mean);
  }

  private static Gamma fromMoments(SpecificationText spelling, double mean, double cv) {
    // cv = 0.1 means 100 phases, though 1/0.1² rounds to just under that.
    double shape = 1 / (cv * cv);
    double whole = Math.rint(shape);
    return new Gamma(
        spelling, Math.abs(shape - whole) <= 4 * Math.ulp(shape) ? whole : shape, mean);
  }

  /** Returns the law with mean shape/rate. */
  public static Gamma withRate(double shape, double rate) {
    ParameterCheck.positive(NAME, "shape", shape);
    ParameterCheck.positive(NAME, "rate", rate);
    return new Gamma(
        new SpecificationText(NAME).with("shape", shape).with("rate", rate), shape, shape / rate);
  }

  /** Returns the law with mean shape·scale. */
  public static Gamma withScale(double shape, double scale) {
    ParameterCheck.positive(NAME, "shape", shape);
    ParameterCheck.positive(NAME, "scale", scale);
    return new Gamma(
        new SpecificationText(NAME).with("shape", shape).with("scale", scale),
        shape,
        shape * scale);
  }

  /** Returns scaleⁿ Γ(shape + n)/Γ(shape). */
  static double moment(double shape, double scale, int n) {
    double product = 1;
    for (int i = 0; i < n && product > 0 && Double.isFinite(product); i++) {
      product *= (shape + i) * scale;
    }
    return product;
  }

  /** Returns k phases in series with this mean in all, unless k is 0 or too large. */
  static Optional<Phases> chain(int k, double mean) {
    if (k == 0 || k > MAX_PHASES) {
      return Optional.empty();
    }
    RealVector initial = new ArrayRealVector(k);
    initial.setEntry(0, 1);
    RealMatrix generator = new Array2DRowRealMatrix(k, k);
    for (int i = 0; i < k; i++) {
      generator.setEntry(i, i, -k / mean);
      if (i + 1 < k) {
        generator.setEntry(i, i + 1, k / mean);
      }
    }
    return Optional.of(new Phases(initial, generator));
  }

  /** Returns the shape, 1/cv². */
  public double shape() {
    return shape;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return mean * scale;
  }

  @Override
  double higherMoment(int n) {
    return moment(shape, scale, n);
  }

  @Override
  double below(double x) {
    return function.lower(x / scale);
  }

  @Override
  double above(double x) {
    return function.upper(x / scale);
  }

  @Override
  double areaAbove(double t) {
    return scale * function.upperIntegral(t / scale);
  }

  @Override
  double areaBelow(double t) {
    return scale * function.lowerIntegral(t / scale);
  }

  @Override
  double slope(double x) {
    // At 0 the power is infinite, 1 or 0 as the shape is below, at or above 1.
    return x == 0 ? Math.pow(0, shape - 1) / scale : function.kernel(x / scale) / x;
  }

  @Override
  public int erlangPhases() {
    return shape == Math.rint(shape) ? (int) shape : 0;
  }

  @Override
  public Optional<Phases> phases() {
    return chain(erlangPhases(), mean);
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    return GammaSamplers.of(shape, scale, generator);
  }
}
