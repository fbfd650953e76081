package org.sojourn.core.internal.law.family;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.text.Numbers;
import umontreal.ssj.probdist.UniformDist;

/** A constant density between min and max. */
public record Uniform(double min, double max) implements Law {
  private static final String NAME = "uniform";

  /** Returns the uniform law, which is a constant where the ends meet. */
  public static Law between(double min, double max) {
    double low = ParameterCheck.nonNegative(NAME, "min", min);
    ParameterCheck.that(
        max >= low, NAME, "max", max, "finite and at least min, " + Numbers.exact(low));
    return low == max ? new Deterministic(low) : new Uniform(low, max);
  }

  @Override
  public double mean() {
    return min + (max - min) / 2;
  }

  @Override
  public double variance() {
    return UniformDist.getVariance(min, max);
  }

  /** maxⁿ(1 − rⁿ⁺¹)/((n + 1)(1 − r)) with r = min/max, kept accurate for r near 1. */
  @Override
  public double moment(int n) {
    ParameterCheck.order(n);
    if (n < 2) {
      return n == 0 ? 1 : mean();
    }
    double gap = (max - min) / max;
    return Math.pow(max, n) * -Math.expm1((n + 1.0) * Math.log1p(-gap)) / ((n + 1.0) * gap);
  }

  @Override
  public double cumulativeProbability(double x) {
    return UniformDist.cdf(min, max, x);
  }

  @Override
  public double survivalProbability(double x) {
    return UniformDist.barF(min, max, x);
  }

  @Override
  public double quantile(double p) {
    ParameterCheck.level(p);
    return UniformDist.inverseF(min, max, p);
  }

  @Override
  public double stopLoss(double t) {
    if (t <= min) {
      return (min - t) + (max - min) / 2;
    }
    return t >= max ? 0 : (max - t) * survivalProbability(t) / 2;
  }

  @Override
  public double limitedMean(double t) {
    return t >= max ? mean() : t - Math.max(0, t - min) * cumulativeProbability(t) / 2;
  }

  @Override
  public double density(double x) {
    return x >= min && x < max ? 1 / (max - min) : 0;
  }

  @Override
  public List<Double> breakpoints() {
    return min > 0 ? List.of(min, max) : List.of(max);
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    double start = min;
    double width = max - min;
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        block[i] = start + width * generator.nextDouble();
      }
    };
  }

  @Override
  public String toString() {
    return new SpecificationText(NAME).with("min", min).with("max", max).toString();
  }
}
