package org.sojourn.core.internal.law.family;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Phases;
import org.sojourn.core.internal.random.AliasTable;
import org.sojourn.core.internal.random.Sampler;

/** A mixture of exponential laws. */
public final class Hyperexponential extends UnboundedLaw {
  private static final String NAME = "hyperexponential";
  private static final int MAX_BRANCHES = 1000;

  private final double[] probabilities;
  private final double[] means;
  private final double mean;
  private final AliasTable branch;

  private Hyperexponential(SpecificationText spelling, double[] probabilities, double[] means) {
    super(spelling);
    int[] used = IntStream.range(0, means.length).filter(i -> probabilities[i] > 0).toArray();
    double total = Arrays.stream(probabilities).sum();
    this.probabilities = Arrays.stream(used).mapToDouble(i -> probabilities[i] / total).toArray();
    this.means = Arrays.stream(used).mapToDouble(i -> means[i]).toArray();
    this.mean = ParameterCheck.representable(spelling, "mean", mix(m -> m));
    this.branch = new AliasTable(this.probabilities);
  }

  /** Returns the law that has mean {@code means[i]} with probability {@code probabilities[i]}. */
  public static Hyperexponential of(double[] probabilities, double[] means) {
    if (probabilities.length != means.length || means.length > MAX_BRANCHES) {
      throw new InputException(
          NAME
              + ": probs has "
              + probabilities.length
              + " entries and means has "
              + means.length
              + "; give one of each for every branch, up to "
              + MAX_BRANCHES);
    }
    double total = ParameterCheck.probabilities(NAME, "probs", probabilities);
    ParameterCheck.that(
        Math.abs(total - 1) <= ParameterCheck.ROUNDING, NAME, "the sum of probs", total, "1");
    for (double mean : means) {
      ParameterCheck.positive(NAME, "each of means", mean);
    }
    return new Hyperexponential(
        new SpecificationText(NAME).with("probs", probabilities).with("means", means),
        probabilities,
        means);
  }

  /** Returns the law of two branches that each carry half of the mean. */
  public static Hyperexponential balanced(double mean, double cv) {
    ParameterCheck.positive(NAME, "mean", mean);
    ParameterCheck.that(
        cv >= 1 && cv <= 1e6, NAME, "cv", cv, "from 1 to 1000000 (below 1, use gamma)");
    double common = (1 + Math.sqrt((cv - 1) * (cv + 1) / (cv * cv + 1))) / 2;
    // The product of the two probabilities is known, and 1 − common would cancel.
    double rare = 1 / (2 * (cv * cv + 1) * common);
    return new Hyperexponential(
        new SpecificationText(NAME).with("mean", mean).with("cv", cv),
        new double[] {common, rare},
        new double[] {mean / (2 * common), mean / (2 * rare)});
  }

  /** Averages a function of a branch's mean over the branches. */
  private double mix(DoubleUnaryOperator ofMean) {
    double sum = 0;
    for (int i = 0; i < means.length; i++) {
      sum += probabilities[i] * ofMean.applyAsDouble(means[i]);
    }
    return sum;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return mix(m -> m * m + (m - mean) * (m - mean));
  }

  @Override
  double higherMoment(int n) {
    return mix(m -> Gamma.moment(1, m, n));
  }

  @Override
  double below(double x) {
    return mix(m -> -Math.expm1(-x / m));
  }

  @Override
  double above(double x) {
    return mix(m -> Math.exp(-x / m));
  }

  @Override
  double areaAbove(double t) {
    return mix(m -> m * Math.exp(-t / m));
  }

  @Override
  double areaBelow(double t) {
    return mix(m -> -m * Math.expm1(-t / m));
  }

  @Override
  double slope(double x) {
    return mix(m -> Math.exp(-x / m) / m);
  }

  @Override
  public int erlangPhases() {
    return Arrays.stream(means).allMatch(m -> m == means[0]) ? 1 : 0;
  }

  @Override
  public Optional<Phases> phases() {
    double[] diagonal = Arrays.stream(means).map(m -> -1 / m).toArray();
    return Optional.of(
        new Phases(
            new ArrayRealVector(probabilities), MatrixUtils.createRealDiagonalMatrix(diagonal)));
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(generator);
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        block[i] = means[branch.pick(generator.nextLong())] * unit.sample();
      }
    };
  }
}
