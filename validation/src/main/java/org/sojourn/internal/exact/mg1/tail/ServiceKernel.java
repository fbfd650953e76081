package org.sojourn.internal.exact.mg1.tail;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.Tabulation;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Memoized;

/** The kernel λP(S &gt; u) of the times in M/G/1. */
final class ServiceKernel implements LadderKernel {
  /** The relative error of a tabulated law: five times that of its own functions. */
  private static final double TABLE_ERROR = 5 * LawStatistics.FUNCTION_ERROR;

  /** Atoms may have moved to a lattice by this share, and λ is rounded. */
  private static final double ATOM_ERROR = 2 * Lattice.TOLERANCE;

  /** From atoms, K cancels by the customers in a window. Beyond so many, few are tabulated. */
  private static final double MANY_CUSTOMERS = 1_000;

  private static final int MAX_TABULATED_ATOMS = 2_000;
  private static final double MIN_RELIABLE = 1e-290;

  private final Law law;
  private final double lambda;

  /** The span of the lattice that is the unit of time; 0 for the model's own unit. */
  private final double span;

  private final Supplier<Tabulation> whole;

  ServiceKernel(Law law, double lambda, double span) {
    this.law = law;
    this.lambda = lambda;
    this.span = span;
    whole = Memoized.of(() -> tabulation(Double.POSITIVE_INFINITY));
  }

  @Override
  public LadderMasses masses(int octave, double cap, double resolution) {
    boolean byAtoms =
        LawStatistics.isAtomic(law)
            && (isLattice()
                || lambda * cap < MANY_CUSTOMERS
                || law.atoms().size() > MAX_TABULATED_ATOMS);
    if (byAtoms) {
      double[] at = law.atoms().stream().mapToDouble(Law.Atom::at).toArray();
      Arrays.setAll(at, i -> Math.min(cap, isLattice() ? Math.rint(at[i] / span) : at[i]));
      double[] chances = law.atoms().stream().mapToDouble(Law.Atom::probability).toArray();
      return new LadderMasses(at, chances, isLattice() ? lambda * span : lambda, ATOM_ERROR);
    }
    DoubleStream.Builder at = DoubleStream.builder();
    DoubleStream.Builder mass = DoubleStream.builder();
    double cutoff = Math.scalb(1.0, octave);
    (cap < cutoff ? tabulation(cap) : whole.get())
        .nodes(
            octave,
            resolution,
            (time, share) -> {
              if (share > 0) {
                at.add(time);
                mass.add(share * cutoff * lambda);
              }
            });
    return new LadderMasses(at.build().toArray(), mass.build().toArray(), 0, TABLE_ERROR);
  }

  private Tabulation tabulation(double cap) {
    DoubleStream below = law.breakpoints().stream().mapToDouble(x -> x).filter(x -> x < cap);
    return Tabulation.relative(
        u -> u < cap ? law.survivalProbability(u) : 0,
        DoubleStream.concat(below, DoubleStream.of(cap)).toArray(),
        u -> law.survivalProbability(u) < MIN_RELIABLE);
  }

  @Override
  public double capAt(double wanted) {
    return isLattice() ? Math.ceil(wanted) : wanted;
  }

  @Override
  public Ball beyond(double cap) {
    return Ball.of(lambda * law.stopLoss(isLattice() ? cap * span : cap)).blurred(TABLE_ERROR);
  }

  @Override
  public boolean underflows(double cap) {
    return Double.isInfinite(law.quantile(1)) && law.survivalProbability(cap) < MIN_RELIABLE;
  }

  @Override
  public boolean isLattice() {
    return span > 0;
  }
}
