package org.sojourn.core.internal.numerics.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.laplace.Spectrum;

/**
 * The complex equations xᵢ = bᵢ + gᵢ Σⱼ pᵢⱼxⱼ for one substochastic matrix and many gains g, each
 * at most 1 in modulus. It is not thread-safe.
 *
 * <p>Unknowns are eliminated in an order that keeps the matrix sparse. Each pivot is summed from
 * what leaves its row rather than subtracted from 1 (Grassmann, Taksar and Heyman, 1985), so no
 * pivoting is needed, and real solutions keep their relative accuracy however rarely a chain ends.
 */
public final class RoutingEquations {
  private final int size;
  private final int[] order;
  private final double[] exits;

  /** By position in the order: the columns before and after the diagonal, fill included. */
  private final int[][] before;

  private final int[][] after;
  private final int[][] columns;
  private final double[][] chances;
  private final Spectrum[] eliminated;
  private final Spectrum row;
  private final Spectrum leaks;
  private final Spectrum partial;
  private final long cost;

  /** Takes the matrix, and what each of its rows lacks of 1. */
  public RoutingEquations(double[][] routing, double[] exits) {
    size = exits.length;
    this.exits = exits;
    BitSet[] links = new BitSet[size];
    Arrays.setAll(links, i -> new BitSet(size));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        links[i].set(j, i != j && routing[i][j] > 0);
      }
    }
    order = fill(links);
    before = new int[size][];
    after = new int[size][];
    columns = new int[size][];
    chances = new double[size][];
    eliminated = new Spectrum[size];
    long products = 0;
    for (int r = 0; r < size; r++) {
      int i = order[r];
      before[r] = IntStream.range(0, r).filter(c -> links[i].get(order[c])).toArray();
      after[r] = IntStream.range(r + 1, size).filter(c -> links[i].get(order[c])).toArray();
      columns[r] = IntStream.range(0, size).filter(c -> routing[i][order[c]] > 0).toArray();
      chances[r] = Arrays.stream(columns[r]).mapToDouble(c -> routing[i][order[c]]).toArray();
      eliminated[r] = new Spectrum(after[r].length);
      products += 20 + 3L * after[r].length;
      products += Arrays.stream(before[r]).mapToLong(c -> after[c].length + 5L).sum();
    }
    cost = products;
    row = new Spectrum(size);
    leaks = new Spectrum(size);
    partial = new Spectrum(size);
  }

  /**
   * Adds the links that elimination makes, and returns the order that makes fewest at each step.
   */
  private static int[] fill(BitSet[] links) {
    int size = links.length;
    BitSet[] into = new BitSet[size];
    BitSet[] onward = new BitSet[size];
    Arrays.setAll(into, j -> new BitSet(size));
    Arrays.setAll(onward, i -> (BitSet) links[i].clone());
    for (int i = 0; i < size; i++) {
      for (int j = links[i].nextSetBit(0); j >= 0; j = links[i].nextSetBit(j + 1)) {
        into[j].set(i);
      }
    }
    BitSet left = new BitSet(size);
    left.set(0, size);
    int[] order = new int[size];
    for (int step = 0; step < size; step++) {
      int best = -1;
      long fewest = Long.MAX_VALUE;
      for (int k = left.nextSetBit(0); k >= 0; k = left.nextSetBit(k + 1)) {
        long made = (long) into[k].cardinality() * onward[k].cardinality();
        if (made < fewest) {
          fewest = made;
          best = k;
        }
      }
      order[step] = best;
      left.clear(best);
      for (int i = into[best].nextSetBit(0); i >= 0; i = into[best].nextSetBit(i + 1)) {
        links[i].or(onward[best]);
        onward[i].or(onward[best]);
        onward[i].clear(best);
        onward[i].clear(i);
      }
      for (int j = onward[best].nextSetBit(0); j >= 0; j = onward[best].nextSetBit(j + 1)) {
        into[j].or(into[best]);
        into[j].clear(best);
        into[j].clear(j);
      }
    }
    return order;
  }

  /** Returns about how many complex products one solution takes. */
  public long cost() {
    return cost;
  }

  /** Returns the solution for real gains, given also as their complements 1 − g. */
  public double[] solve(double[] gains, double[] complements, double[] sources) {
    return solve(real(gains), real(complements), real(sources)).real;
  }

  /** Returns the solution for complex gains, given also as their complements 1 − g. */
  public Spectrum solve(Spectrum gains, Spectrum complements, Spectrum sources) {
    for (int r = 0; r < size; r++) {
      int i = order[r];
      leaks.set(
          r,
          complements.real[i] + gains.real[i] * exits[i],
          complements.imaginary[i] + gains.imaginary[i] * exits[i]);
      partial.set(r, sources.real[i], sources.imaginary[i]);
      for (int n = 0; n < columns[r].length; n++) {
        row.set(columns[r][n], gains.real[i] * chances[r][n], gains.imaginary[i] * chances[r][n]);
      }
      for (int c : before[r]) {
        substitute(r, c);
      }
      normalise(r);
    }
    Spectrum solution = new Spectrum(size);
    for (int r = size - 1; r >= 0; r--) {
      for (int n = 0; n < after[r].length; n++) {
        addMultiple(partial, r, eliminated[r].real[n], eliminated[r].imaginary[n], after[r][n]);
      }
      solution.set(order[r], partial.real[r], partial.imaginary[r]);
    }
    return solution;
  }

  /** Replaces unknown c in row r by the row already found for it. */
  private void substitute(int r, int c) {
    double[] x = row.real;
    double[] y = row.imaginary;
    double a = x[c];
    double b = y[c];
    row.set(c, 0, 0);
    int[] targets = after[c];
    double[] real = eliminated[c].real;
    double[] imaginary = eliminated[c].imaginary;
    for (int n = 0; n < targets.length; n++) {
      x[targets[n]] += a * real[n] - b * imaginary[n];
      y[targets[n]] += a * imaginary[n] + b * real[n];
    }
    addMultiple(leaks, r, a, b, c);
    addMultiple(partial, r, a, b, c);
  }

  private void normalise(int r) {
    double real = leaks.real[r];
    double imaginary = leaks.imaginary[r];
    for (int c : after[r]) {
      real += row.real[c];
      imaginary += row.imaginary[c];
    }
    double norm = real * real + imaginary * imaginary;
    double a = imaginary == 0 ? 1 / real : real / norm;
    double b = imaginary == 0 ? 0 : -imaginary / norm;
    for (int n = 0; n < after[r].length; n++) {
      multiply(row, after[r][n], a, b, eliminated[r], n);
      row.set(after[r][n], 0, 0);
    }
    row.set(r, 0, 0);
    multiply(leaks, r, a, b, leaks, r);
    multiply(partial, r, a, b, partial, r);
  }

  private static void addMultiple(Spectrum vector, int to, double a, double b, int from) {
    vector.real[to] += a * vector.real[from] - b * vector.imaginary[from];
    vector.imaginary[to] += a * vector.imaginary[from] + b * vector.real[from];
  }

  private static void multiply(Spectrum from, int i, double a, double b, Spectrum to, int j) {
    to.set(j, a * from.real[i] - b * from.imaginary[i], a * from.imaginary[i] + b * from.real[i]);
  }

  private static Spectrum real(double[] values) {
    Spectrum vector = new Spectrum(values.length);
    System.arraycopy(values, 0, vector.real, 0, values.length);
    return vector;
  }
}
