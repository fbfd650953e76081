package org.sojourn.core.internal.law.family;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.core.internal.numerics.GaussLegendre;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.core.internal.text.ReadingWarnings;
import umontreal.ssj.probdist.NormalDist;

/**
 * A normal law of mean μ ≥ 0 and standard deviation σ, given that it is positive. The formulas are
 * those of the truncated normal law (Johnson, Kotz and Balakrishnan 1994, chapter 13).
 */
public final class TruncatedNormal extends UnboundedLaw {
  private static final String NAME = "normal";

  /** The relative change of the mean beyond which the user is told of the cut. */
  private static final double NOTABLE_SHIFT = 1e-3;

  private final double mu;
  private final double sigma;

  /** The shares of the whole normal law that lie below and above 0. */
  private final double cut;

  private final double kept;

  /** The mean less μ, over σ. */
  private final double shift;

  private TruncatedNormal(double mu, double sigma) {
    super(new SpecificationText(NAME).with("mean", mu).with("sd", sigma));
    this.mu = mu;
    this.sigma = sigma;
    cut = NormalDist.cdf01(-mu / sigma);
    kept = 1 - cut;
    shift = NormalDist.density01(mu / sigma) / kept;
    ParameterCheck.representable(this, "mean", mean());
    ParameterCheck.representable(this, "mean over its sd", mean() / sigma);
  }

  /** Returns the law that has this mean and standard deviation before it is cut off at 0. */
  public static TruncatedNormal of(double mean, double sd) {
    return new TruncatedNormal(
        ParameterCheck.nonNegative(NAME, "mean", mean), ParameterCheck.spread(NAME, "sd", sd));
  }

  /** Returns the same for a law that a user wrote, with a warning if the cut matters. */
  public static TruncatedNormal asWritten(double mean, double sd) {
    TruncatedNormal law = of(mean, sd);
    law.note().ifPresent(ReadingWarnings::warn);
    return law;
  }

  /** Returns what the cut does to the law, if it moves the mean by more than 0.1%. */
  public Optional<String> note() {
    return sigma * shift <= NOTABLE_SHIFT * mu
        ? Optional.empty()
        : Optional.of(
            "%s is cut off at 0, which makes its mean %s and its standard deviation %s."
                .formatted(
                    this, Numbers.rounded(mean(), 5), Numbers.rounded(Math.sqrt(variance()), 5)));
  }

  @Override
  public double mean() {
    return mu + sigma * shift;
  }

  @Override
  public double variance() {
    return sigma * sigma * (1 - shift * (shift + mu / sigma));
  }

  /** E[Xⁿ] = μE[Xⁿ⁻¹] + (n − 1)σ²E[Xⁿ⁻²], on integrating by parts. */
  @Override
  double higherMoment(int n) {
    double before = 1;
    double moment = mean();
    for (int k = 2; k <= n && Double.isFinite(moment); k++) {
      double next = mu * moment + (k - 1) * sigma * (sigma * before);
      before = moment;
      moment = next;
    }
    return moment;
  }

  @Override
  double below(double x) {
    return isNearZero(x) ? fromZero(this::slope, x) : (NormalDist.cdf01(score(x)) - cut) / kept;
  }

  @Override
  double above(double x) {
    return NormalDist.cdf01(-score(x)) / kept;
  }

  @Override
  double areaAbove(double t) {
    return sigma * NormalTail.stopLoss(score(t)) / kept;
  }

  @Override
  double areaBelow(double t) {
    if (t >= mean()) {
      return mean() - areaAbove(t);
    }
    if (isNearZero(t)) {
      return t - fromZero(x -> (t - x) * slope(x), t);
    }
    double whole = sigma * (NormalTail.stopLoss(-score(t)) - NormalTail.stopLoss(mu / sigma));
    return t - (whole - t * cut) / kept;
  }

  @Override
  double slope(double x) {
    return NormalDist.density01(score(x)) / sigma / kept;
  }

  /** Whether the density changes by less than a factor e up to x, so that differences cancel. */
  private boolean isNearZero(double x) {
    return x / sigma * Math.max(1, mu / sigma) < 1;
  }

  private static double fromZero(DoubleUnaryOperator function, double to) {
    return to * GaussLegendre.LONG.mean(GaussLegendre.LONG.sample(function, 0, to));
  }

  private double score(double x) {
    return (x - mu) / sigma;
  }

  /** Draws again after a negative value, which has a chance of at most a half. */
  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(generator);
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        do {
          block[i] = mu + sigma * normal.sample();
        } while (block[i] < 0);
      }
    };
  }
}
