package org.sojourn.core.internal.law.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.CompensatedSum;
import org.sojourn.core.internal.random.AliasTable;
import org.sojourn.core.internal.random.Sampler;

/**
 * The law that takes each of a list of values with its own probability. The order of the list does
 * not matter, even to the variates drawn.
 */
public final class Discrete implements Law {
  private static final String NAME = "discrete";

  /** The distinct values of positive probability, in increasing order. */
  private final double[] values;

  private final List<Atom> atoms;

  /** At k, the probability of the first k values, and that of the others. */
  private final double[] before;

  private final double[] after;

  /** At k, E[min(X, value k)] and E[(X − value k)⁺]. */
  private final double[] areaBelow;

  private final double[] areaAbove;
  private final AliasTable index;
  private final String spelling;

  /** Sums are taken in decimal, so that 0.1 and 0.7 reach the level 0.8 of a quantile. */
  private Discrete(SortedMap<Double, BigDecimal> weights, SpecificationText spelling) {
    this.spelling = spelling.toString();
    values = weights.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    int n = values.length;
    before = new double[n + 1];
    after = new double[n + 1];
    after[0] = 1;
    BigDecimal total = weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal sum = BigDecimal.ZERO;
    List<Atom> found = new ArrayList<>();
    for (BigDecimal weight : weights.values()) {
      found.add(new Atom(values[found.size()], share(weight, total)));
      sum = sum.add(weight);
      before[found.size()] = share(sum, total);
      after[found.size()] = share(total.subtract(sum), total);
    }
    atoms = List.copyOf(found);
    areaBelow = new double[n];
    areaAbove = new double[n];
    CompensatedSum below = new CompensatedSum();
    CompensatedSum above = new CompensatedSum();
    for (int k = 0, back = n - 1; k < n; k++, back--) {
      below.add(after[k] * (values[k] - (k == 0 ? 0 : values[k - 1])));
      areaBelow[k] = below.value();
      above.add(k == 0 ? 0 : after[back + 1] * (values[back + 1] - values[back]));
      areaAbove[back] = above.value();
    }
    index = new AliasTable(atoms.stream().mapToDouble(Atom::probability).toArray());
  }

  /** Returns the law that is {@code values[i]} with probability {@code probabilities[i]}. */
  public static Discrete of(double[] values, double[] probabilities) {
    ParameterCheck.choices(NAME, probabilities, "values", values.length);
    SortedMap<Double, BigDecimal> weights = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      double value = ParameterCheck.nonNegative(NAME, "each of values", values[i]);
      if (probabilities[i] > 0) {
        weights.merge(value, BigDecimal.valueOf(probabilities[i]), BigDecimal::add);
      }
    }
    return new Discrete(
        weights, new SpecificationText(NAME).with("values", values).with("probs", probabilities));
  }

  private static double share(BigDecimal part, BigDecimal total) {
    return part.divide(total, MathContext.DECIMAL128).doubleValue();
  }

  @Override
  public double mean() {
    return areaBelow[values.length - 1];
  }

  @Override
  public double variance() {
    return average(x -> (x - mean()) * (x - mean()));
  }

  @Override
  public double moment(int n) {
    ParameterCheck.order(n);
    if (n < 2) {
      return n == 0 ? 1 : mean();
    }
    return average(x -> Math.pow(x, n));
  }

  private double average(DoubleUnaryOperator function) {
    return atoms.stream().mapToDouble(a -> a.probability() * function.applyAsDouble(a.at())).sum();
  }

  @Override
  public double cumulativeProbability(double x) {
    return before[countUpTo(x)];
  }

  @Override
  public double survivalProbability(double x) {
    return after[countUpTo(x)];
  }

  @Override
  public double quantile(double p) {
    ParameterCheck.level(p);
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (p < 1 && before[middle + 1] >= p) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return values[low];
  }

  @Override
  public double stopLoss(double t) {
    int k = countUpTo(t);
    return k == values.length ? 0 : areaAbove[k] + after[k] * (values[k] - t);
  }

  @Override
  public double limitedMean(double t) {
    int k = countUpTo(t);
    if (k == values.length) {
      return mean();
    }
    return k == 0 ? t : areaBelow[k - 1] + after[k] * (t - values[k - 1]);
  }

  private int countUpTo(double x) {
    int found = Arrays.binarySearch(values, x + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  @Override
  public double density(double x) {
    return 0;
  }

  @Override
  public List<Atom> atoms() {
    return atoms;
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        block[i] = values[index.pick(generator.nextLong())];
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Discrete law && atoms.equals(law.atoms);
  }

  @Override
  public int hashCode() {
    return atoms.hashCode();
  }

  @Override
  public String toString() {
    return spelling;
  }
}
