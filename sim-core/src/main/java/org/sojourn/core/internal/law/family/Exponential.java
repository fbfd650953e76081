package org.sojourn.core.internal.law.family;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Phases;
import org.sojourn.core.internal.random.GammaSamplers;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.text.Numbers;
import umontreal.ssj.probdist.ExponentialDist;

/** P(X &gt; x) = exp(−x/mean). */
public final class Exponential extends UnboundedLaw {
  private static final String NAME = "exponential";

  private final double mean;

  /** Makes the law with this mean. */
  public Exponential(double mean) {
    super(shorterSpelling(ParameterCheck.positive(NAME, "mean", mean)));
    this.mean = mean;
  }

  /** Returns the law with mean 1/rate. */
  public static Exponential withRate(double rate) {
    return new Exponential(1 / ParameterCheck.positive(NAME, "rate", rate));
  }

  /** A rate of 3 reads better than a mean of 0.3333333333333333, and is the same law. */
  private static SpecificationText shorterSpelling(double mean) {
    String rate = Numbers.rounded(1 / mean, 12);
    boolean byRate = Numbers.exact(mean).length() > 14 && 1 / Double.parseDouble(rate) == mean;
    SpecificationText spelling = new SpecificationText(NAME);
    return byRate ? spelling.with("rate", Double.parseDouble(rate)) : spelling.with("mean", mean);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return mean * mean;
  }

  @Override
  double higherMoment(int n) {
    return Gamma.moment(1, mean, n);
  }

  @Override
  double below(double x) {
    return -Math.expm1(-x / mean);
  }

  @Override
  double above(double x) {
    return Math.exp(-x / mean);
  }

  @Override
  double inverse(double p) {
    return mean * ExponentialDist.inverseF(1, p);
  }

  @Override
  double areaAbove(double t) {
    return mean * above(t);
  }

  @Override
  double areaBelow(double t) {
    return mean * below(t);
  }

  @Override
  double slope(double x) {
    return above(x) / mean;
  }

  @Override
  public int erlangPhases() {
    return 1;
  }

  @Override
  public Optional<Phases> phases() {
    return Gamma.chain(1, mean);
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    return GammaSamplers.of(1, mean, generator);
  }
}
