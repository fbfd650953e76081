package org.sojourn.core.internal.law.family;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.text.Numbers;

/** A time that always equals its mean. */
public record Deterministic(double mean) implements Law {
  public Deterministic {
    mean = ParameterCheck.nonNegative("deterministic", "the time", mean);
  }

  @Override
  public double variance() {
    return 0;
  }

  @Override
  public double moment(int n) {
    ParameterCheck.order(n);
    return Math.pow(mean, n);
  }

  @Override
  public double cumulativeProbability(double x) {
    return x >= mean ? 1 : 0;
  }

  @Override
  public double survivalProbability(double x) {
    return x >= mean ? 0 : 1;
  }

  @Override
  public double quantile(double p) {
    ParameterCheck.level(p);
    return mean;
  }

  @Override
  public double stopLoss(double t) {
    return Math.max(0, mean - t);
  }

  @Override
  public double limitedMean(double t) {
    return Math.min(mean, t);
  }

  @Override
  public double density(double x) {
    return 0;
  }

  @Override
  public List<Atom> atoms() {
    return List.of(new Atom(mean, 1));
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    return (block, count) -> Arrays.fill(block, 0, count, mean);
  }

  @Override
  public String toString() {
    return "deterministic(" + Numbers.exact(mean) + ")";
  }
}
