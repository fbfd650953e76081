package org.sojourn.core.internal.law.family;

import static org.hipparchus.special.Gamma.gamma;
import static org.hipparchus.special.Gamma.logGamma;
import static org.hipparchus.special.Gamma.logGamma1p;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.core.internal.law.Phases;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.core.internal.random.Exponentiation;
import org.sojourn.core.internal.random.GammaSamplers;
import org.sojourn.core.internal.random.Sampler;

/** P(X &gt; x) = exp(−(x/scale)^shape). */
public final class Weibull extends UnboundedLaw {
  private static final String NAME = "weibull";

  /** Below this cumulative hazard the survival probability rounds to 1. */
  private static final double NO_HAZARD = 1e-17;

  /** The argument from which Hipparchus's gamma function overflows. */
  private static final double GAMMA_OVERFLOW = 140;

  private final double shape;
  private final double scale;
  private final double mean;
  private final IncompleteGamma function;

  private Weibull(SpecificationText spelling, double shape, double scale, double mean) {
    super(spelling);
    this.shape = shape;
    this.scale = ParameterCheck.representable(spelling, "scale", scale);
    this.mean = ParameterCheck.representable(spelling, "mean", mean);
    this.function = new IncompleteGamma(1 / shape);
  }

  /** Returns the law with this shape and scale. */
  public static Weibull withScale(double shape, double scale) {
    SpecificationText spelling =
        withShape(shape).with("scale", ParameterCheck.positive(NAME, "scale", scale));
    return new Weibull(spelling, shape, scale, scale * gamma(1 + 1 / shape));
  }

  /** Returns the law with this shape and mean. */
  public static Weibull withMean(double shape, double mean) {
    SpecificationText spelling =
        withShape(shape).with("mean", ParameterCheck.positive(NAME, "mean", mean));
    return new Weibull(spelling, shape, mean / gamma(1 + 1 / shape), mean);
  }

  private static SpecificationText withShape(double shape) {
    ParameterCheck.that(
        shape >= 0.01 && shape <= 1e6, NAME, "shape", shape, "from 0.01 to 1000000");
    return new SpecificationText(NAME).with("shape", shape);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    double step = 1 / shape;
    return mean * mean * Math.expm1(logFactorial(2 * step) - 2 * logFactorial(step));
  }

  /** ln Γ(1 + x), without rounding a small x away. */
  private static double logFactorial(double x) {
    return x <= 1.5 ? logGamma1p(x) : logGamma(1 + x);
  }

  @Override
  double higherMoment(int n) {
    double argument = 1 + n / shape;
    return argument < GAMMA_OVERFLOW
        ? Math.pow(scale, n) * gamma(argument)
        : Math.exp(n * Math.log(scale) + logGamma(argument));
  }

  @Override
  double below(double x) {
    return -Math.expm1(-hazard(x));
  }

  @Override
  double above(double x) {
    return Math.exp(-hazard(x));
  }

  @Override
  double inverse(double p) {
    return scale * Math.pow(-Math.log1p(-p), 1 / shape);
  }

  @Override
  double areaAbove(double t) {
    double hazard = hazard(t);
    return hazard < NO_HAZARD ? mean - t : mean * function.upper(hazard);
  }

  @Override
  double areaBelow(double t) {
    double hazard = hazard(t);
    return hazard < NO_HAZARD ? t : mean * function.lower(hazard);
  }

  @Override
  double slope(double x) {
    double survival = above(x);
    return survival == 0 ? 0 : shape / scale * Math.pow(x / scale, shape - 1) * survival;
  }

  private double hazard(double x) {
    return Math.pow(x / scale, shape);
  }

  @Override
  public int erlangPhases() {
    return shape == 1 ? 1 : 0;
  }

  @Override
  public Optional<Phases> phases() {
    return Gamma.chain(erlangPhases(), mean);
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    if (shape == 1) {
      return GammaSamplers.of(1, mean, generator);
    }
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(generator);
    if (shape == 2) {
      return (block, count) -> {
        for (int i = 0; i < count; i++) {
          block[i] = scale * Math.sqrt(unit.sample());
        }
      };
    }
    double exponent = 1 / shape;
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        block[i] = exponent * Math.log(unit.sample());
      }
      Exponentiation.scale(block, count, scale);
    };
  }
}
