package org.sojourn.internal.exact.phasetype;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.markov.AbsorbingChain;
import org.sojourn.core.internal.numerics.markov.DenseElimination;
import org.sojourn.internal.exact.solver.Memoized;

/** The statistics of a {@link PhaseLaw} whose rates and chances are known to a relative error. */
final class PhaseTime {
  private final PhaseLaw law;
  private final Ball unit;
  private final double error;
  private final Supplier<DenseElimination> elimination;
  private final Supplier<AbsorbingChain> chain;

  /** Takes a law in a unit of time. */
  PhaseTime(PhaseLaw law, Ball unit, double error) {
    this.law = law;
    this.unit = unit;
    this.error = error;
    elimination = Memoized.of(() -> new DenseElimination(law.moves(), law.exits()));
    chain = Memoized.of(this::findChain);
  }

  private AbsorbingChain findChain() {
    double[][] rates = new double[law.size()][];
    for (int i = 0; i < rates.length; i++) {
      rates[i] = Arrays.copyOf(law.moves()[i], law.size() + 1);
      rates[i][law.size()] = law.exits()[i];
    }
    return new AbsorbingChain(rates);
  }

  /** Whether the method that made the law gave numbers. */
  private boolean isDefined() {
    return error < 1 && Double.isFinite(Matrices.total(law.start()) + Matrices.total(law.exits()));
  }

  /** Returns E[Xⁿ] = n!·start·(−T)⁻ⁿ·1. */
  Ball moment(int n) {
    if (!isDefined()) {
      return Ball.UNDEFINED;
    }
    double[] weights = law.start();
    Ball moment = Ball.ONE;
    for (int i = 1; i <= n; i++) {
      double[] times = elimination.get().occupation(weights);
      double total = Matrices.total(times);
      weights = Arrays.stream(times).map(time -> time / total).toArray();
      moment = moment.times(total).times(unit).times(i);
    }
    return moment.blurred((n + 1) * error);
  }

  /** Returns E[exp(−sX)] without the atom: the chance of leaving before a clock of rate s rings. */
  Ball transform(Ball s) {
    double rate = s.times(unit).value();
    double[] exits = Arrays.stream(law.exits()).map(exit -> exit + rate).toArray();
    double[] times = new DenseElimination(law.moves(), exits).occupation(law.start());
    double chance =
        IntStream.range(0, exits.length).mapToDouble(i -> times[i] * law.exits()[i]).sum();
    return probability(chance);
  }

  Ball survival(double t) {
    double time = t / unit.value();
    if (!isDefined() || Double.isInfinite(time)) {
      return Ball.UNDEFINED;
    }
    double[] start = Arrays.copyOf(law.start(), law.size() + 1);
    return probability(AbsorbingChain.unabsorbed(chain.get().after(start, time)));
  }

  /** An error in the rates changes a chance's logarithm by about as large a share. */
  private Ball probability(double chance) {
    double logarithm = -Math.log(Math.max(chance, Double.MIN_NORMAL));
    return Ball.of(chance, chance * error * (2 + logarithm) + Double.MIN_NORMAL / 2);
  }
}
