package org.sojourn.core.internal.numerics.markov;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.laplace.Spectrum;

/**
 * Gauss–Seidel sweeps for the {@link RoutingEquations} at many frequencies at once. In a large,
 * well-mixed network they are far cheaper than elimination, which fills the matrix.
 */
public final class RoutingIteration {
  /** The squared size of a change, relative to the solution, at which it is settled. */
  private static final double SETTLED = 1e-30;

  private final int[][] columns;
  private final double[][] chances;

  public RoutingIteration(double[][] routing) {
    int size = routing.length;
    columns = new int[size][];
    chances = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = routing[i];
      columns[i] = IntStream.range(0, size).filter(j -> row[j] > 0).toArray();
      chances[i] = Arrays.stream(columns[i]).mapToDouble(j -> row[j]).toArray();
    }
  }

  /** Returns the work of one sweep at one frequency, in the units of the elimination's cost. */
  public double sweepCost() {
    return Arrays.stream(columns).mapToDouble(row -> 2 + row.length / 6.0).sum();
  }

  /** Returns the solution for each node's gains and sources, unless it needs more sweeps. */
  public Optional<Spectrum[]> solve(Spectrum[] gains, Spectrum[] sources, int maxSweeps) {
    int terms = gains[0].size();
    Spectrum[] solution = zeros(terms);
    Spectrum[] changes = zeros(terms);
    Spectrum sum = new Spectrum(terms);
    double[] earlier = new double[terms];
    for (int sweep = 0; sweep < maxSweeps; sweep++) {
      SweepSums sums = new SweepSums(terms);
      for (int i = columns.length - 1; i >= 0; i--) {
        Arrays.fill(sum.real, 0);
        Arrays.fill(sum.imaginary, 0);
        for (int n = 0; n < columns[i].length; n++) {
          add(sum.real, chances[i][n], solution[columns[i][n]].real);
          add(sum.imaginary, chances[i][n], solution[columns[i][n]].imaginary);
        }
        sums.update(solution[i], changes[i], gains[i], sum, sources[i]);
      }
      if (IntStream.range(0, terms).allMatch(k -> sums.change[k] <= SETTLED * sums.size[k])) {
        return Optional.of(solution);
      }
      if (sweep % 3 == 2) {
        extrapolate(solution, changes, sums, earlier);
      }
      earlier = sums.change;
    }
    return Optional.empty();
  }

  /** Where successive changes are parallel, they form a geometric series, which is summed. */
  private static void extrapolate(
      Spectrum[] solution, Spectrum[] changes, SweepSums sums, double[] earlier) {
    Spectrum factors = new Spectrum(earlier.length);
    for (int k = 0; k < earlier.length; k++) {
      double a = sums.overlap.real[k] / earlier[k];
      double b = sums.overlap.imaginary[k] / earlier[k];
      double square = a * a + b * b;
      double gap = (1 - a) * (1 - a) + b * b;
      if (square * earlier[k] > 0.98 * sums.change[k] && square > 0.05 && gap > 1e-4) {
        factors.set(k, (a - square) / gap, b / gap);
      }
    }
    Arrays.setAll(solution, i -> solution[i].plus(1, factors.times(changes[i])));
  }

  private Spectrum[] zeros(int terms) {
    Spectrum[] spectra = new Spectrum[columns.length];
    Arrays.setAll(spectra, i -> new Spectrum(terms));
    return spectra;
  }

  private static void add(double[] sum, double factor, double[] values) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * values[k];
    }
  }

  /** Sums over one sweep: |solution|², |change|², and the change times the one before. */
  private static final class SweepSums {
    final double[] size;
    final double[] change;
    final Spectrum overlap;

    SweepSums(int terms) {
      size = new double[terms];
      change = new double[terms];
      overlap = new Spectrum(terms);
    }

    void update(Spectrum x, Spectrum last, Spectrum gain, Spectrum sum, Spectrum source) {
      for (int k = 0; k < size.length; k++) {
        double real =
            source.real[k] + gain.real[k] * sum.real[k] - gain.imaginary[k] * sum.imaginary[k];
        double imaginary =
            source.imaginary[k] + gain.real[k] * sum.imaginary[k] + gain.imaginary[k] * sum.real[k];
        double a = real - x.real[k];
        double b = imaginary - x.imaginary[k];
        size[k] += real * real + imaginary * imaginary;
        change[k] += a * a + b * b;
        overlap.real[k] += a * last.real[k] + b * last.imaginary[k];
        overlap.imaginary[k] += b * last.real[k] - a * last.imaginary[k];
        x.set(k, real, imaginary);
        last.set(k, a, b);
      }
    }
  }
}
