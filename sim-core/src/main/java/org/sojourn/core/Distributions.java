package org.sojourn.core;

import java.util.Arrays;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Deterministic;
import org.sojourn.core.internal.law.family.Discrete;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.law.family.Exponential;
import org.sojourn.core.internal.law.family.Gamma;
import org.sojourn.core.internal.law.family.Hyperexponential;
import org.sojourn.core.internal.law.family.Lognormal;
import org.sojourn.core.internal.law.family.Mixture;
import org.sojourn.core.internal.law.family.Pareto;
import org.sojourn.core.internal.law.family.PhaseType;
import org.sojourn.core.internal.law.family.Riccati;
import org.sojourn.core.internal.law.family.Triangular;
import org.sojourn.core.internal.law.family.TruncatedNormal;
import org.sojourn.core.internal.law.family.Uniform;
import org.sojourn.core.internal.law.family.Weibull;
import org.sojourn.core.internal.table.ColumnRequest;
import org.sojourn.core.internal.table.DurationSample;
import org.sojourn.core.internal.table.cell.FileSetting;

/**
 * The catalogue of distributions. Each factory throws {@link InputException} for a bad parameter.
 */
public final class Distributions {
  private Distributions() {}

  /** Returns the exponential law with this mean. */
  public static Distribution exponentialWithMean(double mean) {
    return new Exponential(mean);
  }

  /** Returns the exponential law with mean 1/rate. */
  public static Distribution exponentialWithRate(double rate) {
    return Exponential.withRate(rate);
  }

  /** Returns the law that always takes the value x, which may be 0. */
  public static Distribution deterministic(double x) {
    return new Deterministic(x);
  }

  /** Returns the sum of k equal exponential phases. The mean is that of the whole sum. */
  public static Distribution erlang(int k, double mean) {
    return Gamma.erlang(k, mean);
  }

  /** Returns the gamma law with this mean and coefficient of variation; its shape is 1/cv². */
  public static Distribution gamma(double mean, double cv) {
    return Gamma.withVariation(mean, cv);
  }

  /** Returns the gamma law with this mean and a shape from 1e-9 to 1e9. */
  public static Distribution gammaWithShape(double mean, double shape) {
    return Gamma.withShape(mean, shape);
  }

  /** Returns the gamma law with this mean and standard deviation. */
  public static Distribution gammaWithStandardDeviation(double mean, double sd) {
    return Gamma.withDeviation(mean, sd);
  }

  /** Returns the gamma law with this shape and the mean shape/rate. */
  public static Distribution gammaWithRate(double shape, double rate) {
    return Gamma.withRate(shape, rate);
  }

  /** Returns the gamma law with this shape and the mean shape·scale. */
  public static Distribution gammaWithScale(double shape, double scale) {
    return Gamma.withScale(shape, scale);
  }

  /**
   * Returns a normal law cut off at 0: a negative value is drawn again. The mean, 0 or more, and
   * the standard deviation are those before the cut. If it moves the mean by more than 0.1%, the
   * logger {@code org.sojourn} says so.
   */
  public static Distribution normal(double mean, double sd) {
    return TruncatedNormal.asWritten(mean, sd);
  }

  /** Returns the triangular law, for 0 ≤ min ≤ mode ≤ max. */
  public static Distribution triangular(double min, double mode, double max) {
    return Triangular.between(min, mode, max);
  }

  /** Returns the uniform law between min and max, for 0 ≤ min ≤ max. */
  public static Distribution uniform(double min, double max) {
    return Uniform.between(min, max);
  }

  /** Returns the lognormal law with this mean and coefficient of variation, both of X itself. */
  public static Distribution lognormal(double mean, double cv) {
    return Lognormal.withVariation(mean, cv);
  }

  /** Returns the lognormal law with this mean and standard deviation, both of X itself. */
  public static Distribution lognormalWithStandardDeviation(double mean, double sd) {
    return Lognormal.withDeviation(mean, sd);
  }

  /** Returns the law of X where ln X is normal with mean mu and standard deviation sigma. */
  public static Distribution lognormalWithMuAndSigma(double mu, double sigma) {
    return Lognormal.ofLogarithm(mu, sigma);
  }

  /** Returns the law of X with this median, where ln X is normal with standard deviation sigma. */
  public static Distribution lognormalWithMedianAndSigma(double median, double sigma) {
    return Lognormal.withMedianAndSigma(median, sigma);
  }

  /** Returns the Weibull law, P(X &gt; x) = exp(−(x/scale)^shape), for a shape from 0.01 to 1e6. */
  public static Distribution weibullWithScale(double shape, double scale) {
    return Weibull.withScale(shape, scale);
  }

  /** Returns the Weibull law with this shape and mean; its scale is mean/Γ(1 + 1/shape). */
  public static Distribution weibullWithMean(double shape, double mean) {
    return Weibull.withMean(shape, mean);
  }

  /**
   * Returns the Pareto law, P(X &gt; x) = (min/x)^shape for x ≥ min. The shape must exceed 1, and
   * moments of that order or higher are infinite.
   */
  public static Distribution paretoWithMinimum(double shape, double min) {
    return Pareto.withMinimum(shape, min);
  }

  /** Returns the Pareto law with this shape, above 1, and mean; it starts at mean·(1 − 1/shape). */
  public static Distribution paretoWithMean(double shape, double mean) {
    return Pareto.withMean(shape, mean);
  }

  /**
   * Returns the law that, with probability {@code probs[i]}, is exponential with mean {@code
   * means[i]}. The probabilities must sum to 1.
   */
  public static Distribution hyperexponential(double[] probs, double[] means) {
    return Hyperexponential.of(probs, means);
  }

  /**
   * Returns the mixture of two exponential laws, each carrying half of the mean, that has this mean
   * and a coefficient of variation of 1 or more.
   */
  public static Distribution hyperexponential(double mean, double cv) {
    return Hyperexponential.balanced(mean, cv);
  }

  /**
   * Returns the time until a Markov chain of up to 200 phases is absorbed: P(X &gt; t) = initial ·
   * exp(generator · t) · 1.
   *
   * @param initial the chance of starting in each phase; what it lacks of 1 is an atom at 0
   * @param generator the rates between phases; minus a row's sum is that phase's rate of absorption
   */
  public static Distribution phaseType(double[] initial, double[][] generator) {
    return PhaseType.of(initial, generator);
  }

  /**
   * Returns a member of Ferreira's collection, for which the M/G/∞ busy period at arrival rate λ
   * has a closed form. With η = (λ + β)/(1 − p) and c = e^ρ − 1, P(X &gt; t) = (η/λ)c/(e^(ηt) + c),
   * which leaves an atom at 0. The mean is ρ/λ, except at β = −λ, where X is always 0.
   *
   * @param lambda λ, positive
   * @param rho ρ, positive
   * @param beta β, from −λ to λ(1 − pe^ρ)/(e^ρ − 1)
   * @param p at least 0 and below 1
   */
  public static Distribution riccati(double lambda, double rho, double beta, double p) {
    return Riccati.of(lambda, rho, beta, p);
  }

  /**
   * Returns the law that is {@code values[i]} with probability {@code probs[i]}, which sum to 1.
   */
  public static Distribution discrete(double[] values, double[] probs) {
    return Discrete.of(values, probs);
  }

  /**
   * Returns the law that follows {@code laws[i]} with probability {@code probs[i]}, which sum to 1.
   */
  public static Distribution mixture(double[] probs, Distribution... laws) {
    return Mixture.of(probs, Arrays.stream(laws).map(Law::of).toList());
  }

  /** Returns the law that takes each of these values with equal probability. They are copied. */
  public static Distribution empirical(double... values) {
    return Empirical.of(values);
  }

  /** Returns the empirical law of the lengths of time in a column, which is read at once. */
  public static Distribution empirical(DataFile file, String column) {
    return Empirical.of(
        DurationSample.read(file, FileSetting.Syntax.LAW_METHODS, ColumnRequest.durations(column)));
  }

  /** Returns the empirical law of the gaps between the instants in a column, once sorted. */
  public static Distribution empiricalGaps(DataFile file, String column) {
    return Empirical.of(
        DurationSample.read(file, FileSetting.Syntax.LAW_METHODS, ColumnRequest.instants(column)));
  }

  /** Returns the empirical law of the time from one column of instants to another. */
  public static Distribution empiricalBetween(DataFile file, String from, String to) {
    return Empirical.of(DurationSample.between(file, FileSetting.Syntax.LAW_METHODS, from, to));
  }
}
