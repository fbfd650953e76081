package org.sojourn.internal.fit;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.family.Empirical;
import org.sojourn.core.internal.law.family.Exponential;
import org.sojourn.core.internal.law.family.Gamma;
import org.sojourn.core.internal.law.family.Hyperexponential;
import org.sojourn.core.internal.law.family.Lognormal;
import org.sojourn.core.internal.law.family.Pareto;
import org.sojourn.core.internal.law.family.Triangular;
import org.sojourn.core.internal.law.family.TruncatedNormal;
import org.sojourn.core.internal.law.family.Uniform;
import org.sojourn.core.internal.law.family.Weibull;
import org.sojourn.core.internal.table.RecordingGrid;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.WeibullDist;

/**
 * Maximum-likelihood estimates for each family. SSJ's estimators give the answer for exact values,
 * and a search from there allows for rounding and zeros, which they cannot take.
 */
final class ParameterEstimates {
  private static final int MAX_FOR_SSJ = 5000;

  /** Beyond this the gamma law is slow to evaluate, and the lognormal is as good. */
  private static final double GREATEST_SHAPE = 1e4;

  /** A fitted law, and the number of parameters that were estimated for it. */
  record Fitted(Law law, int parameters) {}

  /** Builds a law from unconstrained coordinates, passing each parameter through a rounding. */
  private interface Family {
    Law at(double[] x, DoubleUnaryOperator round);
  }

  private final Likelihood likelihood;
  private final double mean;
  private final double variation;
  private final int digits;

  /** Positive values in units of the mean, since SSJ's searches assume sizes near 1. */
  private final double[] scaled;

  ParameterEstimates(Likelihood likelihood) {
    this.likelihood = likelihood;
    Empirical data = likelihood.data;
    mean = data.mean();
    variation = Math.sqrt(data.variance()) / mean;
    // Rounding must stay well below the standard error of a mean.
    digits = (int) Math.min(16, Math.max(4, 3 - Math.log10(variation / Math.sqrt(data.size()))));
    double zero = likelihood.step > 0 ? likelihood.step / 4 : data.breakpoints().get(0) / 2;
    int count = Math.min(data.size(), MAX_FOR_SSJ);
    scaled =
        IntStream.range(0, count)
            .mapToDouble(i -> data.value((int) ((i + 0.5) * data.size() / count)))
            .map(value -> Math.max(value, zero) / mean)
            .toArray();
  }

  /** Returns an estimate in every family that can describe the sample. */
  List<Fitted> all() {
    List<Fitted> all = new ArrayList<>();
    double rate = ExponentialDist.getMLE(scaled, scaled.length)[0];
    search(1, (x, round) -> new Exponential(round.applyAsDouble(exp(x[0]))), log(mean / rate))
        .ifPresent(all::add);
    Optional<Fitted> gamma = gamma();
    gamma.ifPresent(all::add);
    gamma.flatMap(fitted -> erlang((Gamma) fitted.law())).ifPresent(all::add);
    lognormal().ifPresent(all::add);
    weibull().ifPresent(all::add);
    normal().ifPresent(all::add);
    triangular().ifPresent(all::add);
    pareto().ifPresent(all::add);
    hyperexponential().ifPresent(all::add);
    all.add(new Fitted(Uniform.between(least(), greatest()), 2));
    return all;
  }

  private Optional<Fitted> gamma() {
    double byMoments = 1 / (variation * variation);
    if (byMoments > GREATEST_SHAPE) {
      return Optional.empty();
    }
    double shape = positiveOr(byMoments, GammaDist.getMLE(scaled, scaled.length)[0]);
    return search(
        2,
        (x, round) ->
            Gamma.withShape(
                round.applyAsDouble(exp(x[0])),
                round.applyAsDouble(Math.min(exp(x[1]), 2 * GREATEST_SHAPE))),
        log(mean),
        log(shape));
  }

  private Optional<Fitted> erlang(Gamma gamma) {
    if (gamma.shape() < 1.5) {
      return Optional.empty();
    }
    return DoubleStream.of(Math.max(2, Math.floor(gamma.shape())), Math.ceil(gamma.shape()))
        .mapToObj(
            k ->
                search(
                    2,
                    (x, round) -> Gamma.erlang(k, round.applyAsDouble(exp(x[0]))),
                    log(gamma.mean())))
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(fitted -> likelihood.logarithm(fitted.law())));
  }

  private Optional<Fitted> lognormal() {
    double[] muAndSigma = LognormalDist.getMLE(scaled, scaled.length);
    return search(
        2,
        (x, round) -> {
          double square = exp(2 * x[1]);
          return Lognormal.withVariation(
              round.applyAsDouble(exp(x[0] + square / 2)),
              round.applyAsDouble(Math.sqrt(Math.expm1(square))));
        },
        muAndSigma[0] + log(mean),
        log(positiveOr(variation, muAndSigma[1])));
  }

  private Optional<Fitted> weibull() {
    double[] shapeAndRate = WeibullDist.getMLE(scaled, scaled.length);
    return search(
        2,
        (x, round) ->
            Weibull.withScale(round.applyAsDouble(exp(x[0])), round.applyAsDouble(exp(x[1]))),
        log(positiveOr(1 / variation, shapeAndRate[0])),
        log(mean / positiveOr(1, shapeAndRate[1])));
  }

  private Optional<Fitted> normal() {
    double sd = variation * mean;
    return search(
        2,
        (x, round) ->
            TruncatedNormal.of(
                round.applyAsDouble(Math.abs(mean + sd * x[0])), round.applyAsDouble(exp(x[1]))),
        0,
        log(sd));
  }

  /** The ends lie beyond the sample's, by about 1/√n of its range where the density falls to 0. */
  private Optional<Fitted> triangular() {
    double least = likelihood.least();
    double range = likelihood.greatest() - least;
    double margin = -log(likelihood.data.size()) / 2;
    return search(
        3,
        (x, round) -> {
          double min =
              Math.min(least(), round.applyAsDouble(Math.max(0, least - range * exp(x[0]))));
          double max = Math.max(greatest(), round.applyAsDouble(least + range + range * exp(x[1])));
          double mode = round.applyAsDouble(least + range * x[2]);
          return Triangular.between(min, Math.max(min, Math.min(max, mode)), max);
        },
        margin,
        margin,
        Math.max(0.05, Math.min(0.95, 3 * (mean - least) / range - 1)));
  }

  /** Finds nothing where the likeliest Pareto law has an infinite mean. */
  private Optional<Fitted> pareto() {
    double min = least();
    double shape = ParetoDist.getMLE(scaled, scaled.length)[0];
    if (min == 0 || !(shape > 1)) {
      return Optional.empty();
    }
    return search(
        2, (x, round) -> Pareto.withMinimum(round.applyAsDouble(exp(x[0])), min), log(shape));
  }

  /** Two branches, from the law with balanced means that has the sample's variation. */
  private Optional<Fitted> hyperexponential() {
    if (variation <= 1) {
      return Optional.empty();
    }
    double square = variation * variation;
    double rare = (1 - Math.sqrt((square - 1) / (square + 1))) / 2;
    return search(
        3,
        (x, round) -> {
          double second = round.applyAsDouble(1 / (1 + exp(-x[0])));
          double first = BigDecimal.ONE.subtract(BigDecimal.valueOf(second)).doubleValue();
          return Hyperexponential.of(
              new double[] {first, second},
              DoubleStream.of(x[1], x[2]).map(Math::exp).map(round).toArray());
        },
        log(rare / (1 - rare)),
        log(mean / (2 - 2 * rare)),
        log(mean / (2 * rare)));
  }

  private Optional<Fitted> search(int parameters, Family family, double... start) {
    double[] best =
        NelderMead.maximise(
            x ->
                member(family, x, value -> value)
                    .map(likelihood::logarithm)
                    .orElse(Double.NEGATIVE_INFINITY),
            start);
    return member(family, best, value -> rounded(value, RoundingMode.HALF_EVEN))
        .map(law -> new Fitted(law, parameters));
  }

  private static Optional<Law> member(Family family, double[] x, DoubleUnaryOperator round) {
    try {
      return Arrays.stream(x).allMatch(Double::isFinite)
          ? Optional.of(family.at(x, round))
          : Optional.empty();
    } catch (InputException outsideTheFamily) {
      return Optional.empty();
    }
  }

  private double least() {
    return outwards(likelihood.least(), RoundingMode.FLOOR);
  }

  private double greatest() {
    return outwards(likelihood.greatest(), RoundingMode.CEILING);
  }

  /** An end that is short already stays as it is, though arithmetic made 0.3 − 0.05 less than ¼. */
  private double outwards(double end, RoundingMode mode) {
    double nearest = rounded(end, RoundingMode.HALF_EVEN);
    return Math.abs(nearest - end) <= RecordingGrid.rounding(end) ? nearest : rounded(end, mode);
  }

  private double rounded(double value, RoundingMode mode) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue()
        : value;
  }

  private static double positiveOr(double fallback, double estimate) {
    return estimate > 0 && Double.isFinite(estimate) ? estimate : fallback;
  }
}
