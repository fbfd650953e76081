package org.sojourn.core.internal.law.family;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.law.Phases;
import org.sojourn.core.internal.numerics.markov.AbsorbingChain;
import org.sojourn.core.internal.random.AliasTable;
import org.sojourn.core.internal.random.Sampler;

/** The time until a Markov chain is absorbed: P(X &gt; t) = initial · exp(generator · t) · 1. */
public final class PhaseType extends UnboundedLaw {
  private static final String NAME = "phase_type";
  private static final int MAX_PHASES = 200;

  /** A row whose sum is this small beside its diagonal has no exit, only rounding. */
  private static final double ROW_ROUNDING = 1e-14;

  private final int size;

  /** The starting probabilities, with that of absorption last. */
  private final double[] start;

  /** The rates between phases, with a zero diagonal and the rate of absorption last. */
  private final double[][] rates;

  private final AbsorbingChain chain;

  /** Mean times in the phases. Started from these, the chain gives integrals of the tail. */
  private final double[] occupation;

  private final double[] meanStay;
  private final AliasTable first;
  private final AliasTable[] next;

  private PhaseType(SpecificationText spelling, double[] start, double[][] rates) {
    super(spelling);
    this.size = rates.length;
    this.start = start;
    this.rates = rates;
    this.chain = new AbsorbingChain(rates);
    this.occupation = chain.occupation(start);
    if (!Double.isFinite(AbsorbingChain.sum(occupation))) {
      throw new InputException(
          NAME
              + ": some phase can never lead out, which makes the mean infinite;"
              + " from every phase there must be a path to a row whose sum is negative");
    }
    this.meanStay = Arrays.stream(rates).mapToDouble(row -> 1 / AbsorbingChain.sum(row)).toArray();
    this.first = new AliasTable(start);
    this.next = Arrays.stream(rates).map(AliasTable::new).toArray(AliasTable[]::new);
  }

  /** Returns the law of this chain. What the initial vector lacks of 1 is an atom at 0. */
  public static PhaseType of(double[] initial, double[][] generator) {
    int size = initial.length;
    ParameterCheck.that(
        size >= 1 && size <= MAX_PHASES, NAME, "the number of phases", size, "from 1 to 200");
    if (generator.length != size || Arrays.stream(generator).anyMatch(row -> row.length != size)) {
      throw new InputException(
          NAME + ": generator must be " + size + " by " + size + ", to match initial");
    }
    double total = ParameterCheck.probabilities(NAME, "initial", initial);
    ParameterCheck.that(
        total > 0 && total <= 1 + ParameterCheck.ROUNDING,
        NAME,
        "the sum of initial",
        total,
        "above 0 and at most 1");
    boolean whole = total >= 1 - ParameterCheck.ROUNDING;
    double[] start = new double[size + 1];
    Arrays.setAll(start, i -> i < size ? initial[i] / (whole ? total : 1) : whole ? 0 : 1 - total);
    double[][] rates = new double[size][];
    Arrays.setAll(rates, i -> ratesFrom(i, generator[i]));
    return new PhaseType(
        new SpecificationText(NAME).with("initial", initial).with("generator", generator),
        start,
        rates);
  }

  private static double[] ratesFrom(int phase, double[] row) {
    String place = " of generator row " + (phase + 1);
    double leaving =
        -ParameterCheck.that(row[phase] < 0, NAME, "the diagonal" + place, row[phase], "negative");
    double[] rates = new double[row.length + 1];
    for (int j = 0; j < row.length; j++) {
      rates[j] =
          j == phase ? 0 : ParameterCheck.nonNegative(NAME, "entry " + (j + 1) + place, row[j]);
    }
    double exit = leaving - AbsorbingChain.sum(rates);
    ParameterCheck.that(
        exit >= -ParameterCheck.ROUNDING * leaving, NAME, "the sum" + place, -exit, "0 or less");
    rates[row.length] = exit > ROW_ROUNDING * leaving ? exit : 0;
    return rates;
  }

  @Override
  public double mean() {
    return AbsorbingChain.unabsorbed(occupation);
  }

  @Override
  public double variance() {
    return higherMoment(2) - mean() * mean();
  }

  /** n! · initial · (−generator)⁻ⁿ · 1. */
  @Override
  double higherMoment(int n) {
    double[] weights = occupation;
    double moment = mean();
    for (int k = 2; k <= n && moment > 0 && Double.isFinite(moment); k++) {
      int factor = k;
      weights = Arrays.stream(chain.occupation(weights)).map(time -> factor * time).toArray();
      moment = AbsorbingChain.unabsorbed(weights);
    }
    return Double.isNaN(moment) ? Double.POSITIVE_INFINITY : moment;
  }

  @Override
  double atomAtZero() {
    return start[size];
  }

  @Override
  double below(double x) {
    double[] state = chain.after(start, x);
    return state[size] < 0.5 ? state[size] : 1 - AbsorbingChain.unabsorbed(state);
  }

  @Override
  double above(double x) {
    return AbsorbingChain.unabsorbed(chain.after(start, x));
  }

  @Override
  double areaAbove(double t) {
    return AbsorbingChain.unabsorbed(chain.after(occupation, t));
  }

  @Override
  double areaBelow(double t) {
    return chain.after(occupation, t)[size];
  }

  @Override
  double slope(double x) {
    double[] state = chain.after(start, x);
    double density = 0;
    for (int i = 0; i < size; i++) {
      density += state[i] * rates[i][size];
    }
    return density;
  }

  /** Recognises the Erlang law by its first moments, which single it out among phase-type laws. */
  @Override
  public int erlangPhases() {
    if (atomAtZero() > 0) {
      return 0;
    }
    double mean = mean();
    long k = Math.round(mean * mean / variance());
    if (k < 1 || k > size) {
      return 0;
    }
    // Two laws of at most n phases that share 2n moments are the same law.
    double[] weights = start;
    for (int n = 1; n <= 2 * size; n++) {
      double factor = n * (k / mean) / (k + n - 1);
      weights = Arrays.stream(chain.occupation(weights)).map(time -> factor * time).toArray();
      if (!(Math.abs(AbsorbingChain.unabsorbed(weights) - 1) <= 1e-15 * n * (size + 4))) {
        return 0;
      }
    }
    return (int) k;
  }

  @Override
  public Optional<Phases> phases() {
    double[][] generator = new double[size][];
    for (int i = 0; i < size; i++) {
      generator[i] = Arrays.copyOf(rates[i], size);
      generator[i][i] = -AbsorbingChain.sum(rates[i]);
    }
    return Optional.of(
        new Phases(new ArrayRealVector(start, 0, size), new Array2DRowRealMatrix(generator)));
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(generator);
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        double time = 0;
        int phase = first.pick(generator.nextLong());
        while (phase < size) {
          time += meanStay[phase] * unit.sample();
          phase = next[phase].pick(generator.nextLong());
        }
        block[i] = time;
      }
    };
  }
}
