package org.sojourn.core.internal.law;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;

/** P(X &gt; x) = exp(−x/mean). */
public record Exponential(double mean) implements Law {
  public Exponential {
    if (!(mean > 0 && Double.isFinite(mean))) {
      throw new InputException("exponential needs a positive, finite mean");
    }
  }

  @Override
  public double variance() {
    return mean * mean;
  }

  @Override
  public double moment(int n) {
    return n == 0 ? 1 : n * mean * moment(n - 1);
  }

  @Override
  public double cumulativeProbability(double x) {
    return x <= 0 ? 0 : -Math.expm1(-x / mean);
  }

  @Override
  public double survivalProbability(double x) {
    return x <= 0 ? 1 : Math.exp(-x / mean);
  }

  @Override
  public double quantile(double p) {
    return -mean * Math.log1p(-p);
  }

  @Override
  public double stopLoss(double t) {
    return mean * survivalProbability(t);
  }

  @Override
  public double limitedMean(double t) {
    return mean * cumulativeProbability(t);
  }

  @Override
  public double density(double x) {
    return x < 0 ? 0 : survivalProbability(x) / mean;
  }

  @Override
  public int erlangPhases() {
    return 1;
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(generator);
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        block[i] = mean * unit.sample();
      }
    };
  }

  @Override
  public String toString() {
    return "exponential(mean=" + Numbers.exact(mean) + ")";
  }
}
