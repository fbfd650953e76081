package org.sojourn.core.internal.law.family;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.core.internal.random.Exponentiation;
import org.sojourn.core.internal.random.Sampler;
import umontreal.ssj.probdist.NormalDist;

/** ln X is normal with mean μ and standard deviation σ. */
public final class Lognormal extends UnboundedLaw {
  private static final String NAME = "lognormal";

  private final double mean;
  private final double median;
  private final double sigma;

  private Lognormal(SpecificationText spelling, double mean, double median, double sigma) {
    super(spelling);
    this.mean = ParameterCheck.representable(spelling, "mean", mean);
    this.median = ParameterCheck.representable(spelling, "median", median);
    this.sigma = ParameterCheck.representable(spelling, "sigma", sigma);
  }

  /** Returns the law with this mean and coefficient of variation. */
  public static Lognormal withVariation(double mean, double cv) {
    ParameterCheck.positive(NAME, "mean", mean);
    ParameterCheck.spread(NAME, "cv", cv);
    return fromMoments(new SpecificationText(NAME).with("mean", mean).with("cv", cv), mean, cv);
  }

  /** Returns the law with this mean and standard deviation. */
  public static Lognormal withDeviation(double mean, double sd) {
    ParameterCheck.positive(NAME, "mean", mean);
    ParameterCheck.spread(NAME, "sd", sd);
    return fromMoments(
        new SpecificationText(NAME).with("mean", mean).with("sd", sd), mean, sd / mean);
  }

  /** Returns the law whose logarithm has mean mu and standard deviation sigma. */
  public static Lognormal ofLogarithm(double mu, double sigma) {
    ParameterCheck.that(true, NAME, "mu", mu, "a finite number");
    ParameterCheck.spread(NAME, "sigma", sigma);
    return new Lognormal(
        new SpecificationText(NAME).with("mu", mu).with("sigma", sigma),
        Math.exp(mu + sigma * sigma / 2),
        Math.exp(mu),
        sigma);
  }

  /** Returns the law with this median, whose logarithm has standard deviation sigma. */
  public static Lognormal withMedianAndSigma(double median, double sigma) {
    return fromMedian(byMedian(median, "sigma", sigma), median, sigma);
  }

  /** Returns the law with this median and coefficient of variation: σ² = ln(1 + cv²). */
  public static Lognormal withMedianAndVariation(double median, double cv) {
    return fromMedian(byMedian(median, "cv", cv), median, Math.sqrt(Math.log1p(cv * cv)));
  }

  /** Returns the law with this median and standard deviation: (sd/median)² = cv²(1 + cv²). */
  public static Lognormal withMedianAndDeviation(double median, double sd) {
    double ratio = sd / median;
    // This form of the quadratic's root does not cancel for a small ratio.
    double squaredVariation = ratio * (ratio / (0.5 + Math.hypot(0.5, ratio)));
    return fromMedian(byMedian(median, "sd", sd), median, Math.sqrt(Math.log1p(squaredVariation)));
  }

  /** Returns the law with this median and mean: σ² = 2 ln(mean/median). */
  public static Lognormal withMedianAndMean(double median, double mean) {
    ParameterCheck.positive(NAME, "median", median);
    ParameterCheck.that(mean > median, NAME, "mean", mean, "finite and above the median");
    double sigma = Math.sqrt(2 * Math.log1p((mean - median) / median));
    return new Lognormal(byMedian(median, "mean", mean), mean, median, sigma);
  }

  private static SpecificationText byMedian(double median, String spread, double value) {
    return new SpecificationText(NAME)
        .with("median", ParameterCheck.positive(NAME, "median", median))
        .with(spread, ParameterCheck.spread(NAME, spread, value));
  }

  private static Lognormal fromMedian(SpecificationText spelling, double median, double sigma) {
    return new Lognormal(spelling, median * Math.exp(sigma * sigma / 2), median, sigma);
  }

  private static Lognormal fromMoments(SpecificationText spelling, double mean, double cv) {
    return new Lognormal(spelling, mean, mean / Math.hypot(1, cv), Math.sqrt(Math.log1p(cv * cv)));
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return mean * mean * Math.expm1(sigma * sigma);
  }

  @Override
  double higherMoment(int n) {
    return Math.pow(mean * Math.exp((n - 1) * sigma * sigma / 2), n);
  }

  @Override
  double below(double x) {
    return NormalDist.cdf01(score(x));
  }

  @Override
  double above(double x) {
    return NormalDist.cdf01(-score(x));
  }

  @Override
  double inverse(double p) {
    return median * Math.exp(sigma * NormalDist.inverseF01(p));
  }

  @Override
  double areaAbove(double t) {
    double z = score(t);
    if (z - sigma < NormalTail.FAR) {
      return mean * NormalDist.cdf01(sigma - z) - t * NormalDist.cdf01(-z);
    }
    // Both terms share the factor tφ(z), whose rounding must stay out of their difference.
    return t
        * NormalDist.density01(z)
        * (NormalTail.millsRatio(z - sigma) - NormalTail.millsRatio(z));
  }

  @Override
  double areaBelow(double t) {
    double z = score(t);
    return mean * NormalDist.cdf01(z - sigma) + t * NormalDist.cdf01(-z);
  }

  @Override
  double slope(double x) {
    return x == 0 ? 0 : NormalDist.density01(score(x)) / sigma / x;
  }

  private double score(double x) {
    return Math.log(x / median) / sigma;
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(generator);
    return (block, count) -> {
      // Two passes: the exponentials then overlap in the pipeline, free of the generator's
      // branches.
      for (int i = 0; i < count; i++) {
        block[i] = sigma * normal.sample();
      }
      Exponentiation.scale(block, count, median);
    };
  }
}
