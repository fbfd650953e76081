package org.sojourn.core.internal.law.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.Phases;
import org.sojourn.core.internal.random.AliasTable;
import org.sojourn.core.internal.random.Sampler;

/** The law that follows one of several others, each with its own probability. */
public final class Mixture implements Law {
  private static final String NAME = "mixture";
  private static final int MAX_PHASES = 1000;

  /** The weights as they were written. They are positive, and sum to 1 but for rounding. */
  private final double[] weights;

  private final List<Law> parts;
  private final double total;
  private final double mean;
  private final AliasTable branch;
  private final List<Atom> atoms;

  private Mixture(double[] weights, List<Law> parts) {
    this.weights = weights;
    this.parts = parts;
    total = sum(part -> 1);
    mean = ParameterCheck.nonNegative(NAME, "the mean", mix(Law::mean));
    branch = new AliasTable(weights);
    SortedMap<Double, Double> masses = new TreeMap<>();
    for (int i = 0; i < weights.length; i++) {
      for (Atom atom : parts.get(i).atoms()) {
        masses.merge(atom.at(), weights[i] * atom.probability(), Double::sum);
      }
    }
    atoms =
        masses.entrySet().stream().map(e -> new Atom(e.getKey(), e.getValue() / total)).toList();
  }

  /** Returns the law that follows {@code laws.get(i)} with probability {@code probabilities[i]}. */
  public static Law of(double[] probabilities, List<Law> laws) {
    ParameterCheck.choices(NAME, probabilities, "laws", laws.size());
    int[] used = IntStream.range(0, laws.size()).filter(i -> probabilities[i] > 0).toArray();
    List<Law> parts = Arrays.stream(used).mapToObj(laws::get).toList();
    return parts.stream().allMatch(parts.get(0)::equals)
        ? parts.get(0)
        : new Mixture(Arrays.stream(used).mapToDouble(i -> probabilities[i]).toArray(), parts);
  }

  /** A law, and the probability that a mixture follows it. */
  public record Part(double probability, Law law) {}

  /** Returns a law as parts that each are atomic or have no atom but at 0; itself if it is such. */
  public static List<Part> separated(Law law) {
    if (!(law instanceof Mixture mixture)
        || law.isAtomic()
        || mixture.atoms.stream().allMatch(atom -> atom.at() == 0)) {
      return List.of(new Part(1, law));
    }
    List<Part> separated = new ArrayList<>();
    for (int i = 0; i < mixture.weights.length; i++) {
      double share = mixture.weights[i] / mixture.total;
      for (Part part : separated(mixture.parts.get(i))) {
        separated.add(new Part(share * part.probability(), part.law()));
      }
    }
    return separated;
  }

  private double sum(ToDoubleFunction<Law> ofPart) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * ofPart.applyAsDouble(parts.get(i));
    }
    return sum;
  }

  /** Averages over the parts. Dividing last makes the average of ones exactly 1. */
  private double mix(ToDoubleFunction<Law> ofPart) {
    return sum(ofPart) / total;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return isConstant() ? 0 : mix(part -> part.variance() + Math.pow(part.mean() - mean, 2));
  }

  @Override
  public double moment(int n) {
    return mix(part -> part.moment(n));
  }

  @Override
  public double cumulativeProbability(double x) {
    return mix(part -> part.cumulativeProbability(x));
  }

  @Override
  public double survivalProbability(double x) {
    return mix(part -> part.survivalProbability(x));
  }

  /** It lies between the parts' quantiles, and doubles are ordered as their bits are. */
  @Override
  public double quantile(double p) {
    DoubleSummaryStatistics range =
        parts.stream().mapToDouble(part -> part.quantile(p)).summaryStatistics();
    if (p == 0 || p == 1) {
      return p == 0 ? range.getMin() : range.getMax();
    }
    long low = Double.doubleToLongBits(range.getMin()) - 1;
    long high = Double.doubleToLongBits(range.getMax());
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      double x = Double.longBitsToDouble(middle);
      if (p <= 0.5 ? cumulativeProbability(x) >= p : survivalProbability(x) <= 1 - p) {
        high = middle;
      } else {
        low = middle;
      }
    }
    // Weights of 0.1 and 0.7 reach 0.8 at the second's atom, though their sum is an ulp short.
    double found = Double.longBitsToDouble(high);
    int index =
        Collections.binarySearch(atoms, new Atom(found, 0), Comparator.comparingDouble(Atom::at));
    int before = index >= 0 ? index - 1 : -index - 2;
    boolean isReachedBefore =
        before >= 0 && cumulativeProbability(atoms.get(before).at()) >= p - 2 * Math.ulp(p);
    return isReachedBefore ? atoms.get(before).at() : found;
  }

  @Override
  public double stopLoss(double t) {
    return mix(part -> part.stopLoss(t));
  }

  @Override
  public double limitedMean(double t) {
    return mix(part -> part.limitedMean(t));
  }

  @Override
  public double density(double x) {
    return mix(part -> part.density(x));
  }

  @Override
  public double tailIndex() {
    return parts.stream().mapToDouble(Law::tailIndex).min().orElseThrow();
  }

  @Override
  public List<Atom> atoms() {
    return atoms;
  }

  @Override
  public List<Double> breakpoints() {
    return parts.stream().flatMap(part -> part.breakpoints().stream()).sorted().distinct().toList();
  }

  @Override
  public boolean isAtomic() {
    return parts.stream().allMatch(Law::isAtomic);
  }

  @Override
  public boolean isConstant() {
    return atoms.size() == 1 && isAtomic();
  }

  @Override
  public int erlangPhases() {
    Law first = parts.get(0);
    return parts.stream()
            .allMatch(
                part -> part.erlangPhases() == first.erlangPhases() && part.mean() == first.mean())
        ? first.erlangPhases()
        : 0;
  }

  /** The parts' phases side by side. A part that is always 0 needs none. */
  @Override
  public Optional<Phases> phases() {
    if (erlangPhases() > 0) {
      return Gamma.chain(erlangPhases(), mean);
    }
    RealVector initial = new ArrayRealVector();
    List<RealMatrix> blocks = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      if (parts.get(i).mean() > 0) {
        Optional<Phases> form = parts.get(i).phases();
        if (form.isEmpty()
            || initial.getDimension() + form.get().initial().getDimension() > MAX_PHASES) {
          return Optional.empty();
        }
        initial = initial.append(form.get().initial().mapMultiply(weights[i] / total));
        blocks.add(form.get().generator());
      }
    }
    if (blocks.isEmpty()) {
      return Optional.empty();
    }
    RealMatrix generator = new Array2DRowRealMatrix(initial.getDimension(), initial.getDimension());
    int corner = 0;
    for (RealMatrix block : blocks) {
      generator.setSubMatrix(block.getData(), corner, corner);
      corner += block.getRowDimension();
    }
    return Optional.of(new Phases(initial, generator));
  }

  /** The parts share the generator and draw singly, so the size of a block changes nothing. */
  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    Sampler[] samplers =
        parts.stream().map(part -> part.sampler(generator)).toArray(Sampler[]::new);
    double[] one = new double[1];
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        samplers[branch.pick(generator.nextLong())].fill(one, 1);
        block[i] = one[0];
      }
    };
  }

  @Override
  public String specification() {
    return spelt(Law::specification);
  }

  @Override
  public String toString() {
    return spelt(Law::toString);
  }

  private String spelt(Function<Law, String> ofPart) {
    return new SpecificationText(NAME)
        .with("probs", weights)
        .with("laws", parts.stream().map(ofPart).toList())
        .toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mixture law
        && Arrays.equals(weights, law.weights)
        && parts.equals(law.parts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(weights) + parts.hashCode();
  }
}
