package org.sojourn.internal.exact.mg1.tail;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.embedded.MixedPoisson;
import org.sojourn.internal.exact.embedded.PositiveVector;

/** The kernel P(A &gt; k) of the counts in M/G/1, A being the arrivals in one service. */
public final class CountKernel implements LadderKernel {
  /** The sizes of the tables. Each takes about eight times the work of the one before. */
  private static final int[] SIZES = {1 << 8, 1 << 11, 1 << 14, 1 << 17};

  private static final double MIN_RELIABLE = 1e-280;

  private final Law law;
  private final Ball lambda;
  private final Map<Integer, MixedPoisson> tables = new HashMap<>();

  /** Takes a service law with a positive mean. */
  public CountKernel(Law law, Ball lambda) {
    this.law = law;
    this.lambda = lambda;
  }

  /** Returns the smallest table that holds so many entries, or else the largest. */
  public MixedPoisson table(double entries) {
    for (int i = 0; ; i++) {
      MixedPoisson table =
          tables.computeIfAbsent(SIZES[i], size -> new MixedPoisson(law, lambda, size));
      if (SIZES[i] >= entries || table.isWhole() || i == SIZES.length - 1) {
        return table;
      }
    }
  }

  @Override
  public LadderMasses masses(int octave, double cap, double resolution) {
    PositiveVector tails = table(cap).tails();
    double[] at = IntStream.range(0, (int) Math.min(cap, tails.size())).asDoubleStream().toArray();
    double[] mass = new double[at.length];
    double error = 0;
    for (int k = 0; k < at.length; k++) {
      mass[k] = tails.get(k).value();
      error = mass[k] > MIN_RELIABLE ? Math.max(error, tails.get(k).relativeError()) : error;
    }
    return new LadderMasses(at, mass, 0, error);
  }

  @Override
  public double capAt(double wanted) {
    MixedPoisson table = table(wanted);
    return table.isWhole() ? Math.ceil(wanted) : Math.min(Math.ceil(wanted), table.tails().size());
  }

  @Override
  public Ball beyond(double cap) {
    return table(cap).excesses().get((int) cap);
  }

  @Override
  public boolean underflows(double cap) {
    return table(cap).isWhole();
  }

  @Override
  public boolean isLattice() {
    return true;
  }
}
