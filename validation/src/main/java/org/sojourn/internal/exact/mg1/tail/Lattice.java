package org.sojourn.internal.exact.mg1.tail;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.internal.exact.solver.LawStatistics;

/** Finds the lattice that holds the atoms of a law, as that of rounded measurements does. */
final class Lattice {
  /** Atoms this close to the lattice, relatively, differ from it only by rounding. */
  static final double TOLERANCE = 1e-14;

  /** Any doubles lie on a lattice of more points than this. */
  private static final double MAX_POINTS = 1e8;

  /** Atoms whose phases agree to this, on average, make ripples that last. */
  private static final double COHERENT = 0.9;

  private Lattice() {}

  /** Returns the greatest span of which every value of the law is a multiple, or 0. */
  static double span(Law law) {
    if (!LawStatistics.isAtomic(law)) {
      return 0;
    }
    double least = law.breakpoints().get(0);
    double parts = 1;
    for (double atom : law.breakpoints()) {
      parts *= denominator(atom / least * parts);
      if (!(atom / least * parts <= MAX_POINTS)) {
        return 0;
      }
    }
    return least / parts;
  }

  /** Returns the least whole q that makes qx whole, from the continued fraction of x. */
  private static double denominator(double x) {
    double before = 0;
    double q = 1;
    for (double rest = x - Math.floor(x); q * x <= MAX_POINTS; ) {
      if (Math.abs(q * x - Math.rint(q * x)) <= TOLERANCE * q * x) {
        return q;
      }
      double quotient = Math.floor(1 / rest);
      rest = 1 / rest - quotient;
      double next = quotient * q + before;
      before = q;
      q = next;
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the greatest span above a least one near whose multiples most atoms lie, or 0. Those
   * tried are the powers of ten, as of measurements with a little noise, and the median.
   */
  static double nearSpan(Law law, double least) {
    double top = Math.pow(10, Math.ceil(Math.log10(law.mean())));
    return DoubleStream.concat(
            DoubleStream.iterate(top, span -> span / 10).limit(8),
            DoubleStream.of(law.quantile(0.5)))
        .filter(span -> span > least && coherence(law, span) > COHERENT)
        .max()
        .orElse(0);
  }

  private static double coherence(Law law, double span) {
    return law.atoms().stream()
        .mapToDouble(atom -> atom.probability() * Math.cos(2 * Math.PI * atom.at() / span))
        .sum();
  }

  /**
   * Returns the greatest density of a peak that is narrow for its place, 0 if there is none, and
   * infinity for a positive atom. Sums of the law have no ripples shorter than its reciprocal.
   */
  static double peakDensity(Law law) {
    if (!law.atoms().isEmpty() && law.atoms().get(law.atoms().size() - 1).at() > 0) {
      return Double.POSITIVE_INFINITY;
    }
    int cells = 64;
    return IntStream.range(0, cells)
        .mapToDouble(i -> law.quantile((i + 0.5) / cells))
        .filter(x -> x * law.density(x) > 1)
        .map(law::density)
        .max()
        .orElse(0);
  }
}
