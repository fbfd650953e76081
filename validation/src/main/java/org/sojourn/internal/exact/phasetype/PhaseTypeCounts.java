package org.sojourn.internal.exact.phasetype;

import java.util.function.Supplier;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.transform.PowerSeries;

/** The laws of the counts in PH/PH/c, from the time that a cycle spends at each level. */
final class PhaseTypeCounts {
  private final Supplier<MatrixGeometric> cycle;
  private final int servers;

  PhaseTypeCounts(Supplier<MatrixGeometric> cycle, int servers) {
    this.cycle = cycle;
    this.servers = servers;
  }

  private Ball length() {
    return cycle.get().timeFrom(0);
  }

  /** Returns the law of the number present beyond the first few. */
  Marginal beyond(Marginal law, int few) {
    return law.moments(order -> moment(order, few, 0))
        .variance(
            () -> {
              double centre = Math.rint(moment(1, few, 0).value());
              return moment(2, few, centre).minus(moment(1, few, centre).squared());
            })
        .count(
            n -> n == 0 ? atMost(few) : cycle.get().timeAt((int) (n + few)).over(length()),
            n -> atMost(n + few),
            n -> above(n + few));
  }

  private Ball above(double level) {
    Ball share = cycle.get().timeFrom((int) (level + 1)).over(length());
    // Past the highest level that can be asked for, its share is only a bound.
    return level < Integer.MAX_VALUE ? share : Ball.ZERO.widened(share);
  }

  private Ball atMost(double level) {
    if (level >= servers) {
      return above(level).complement();
    }
    Ball sum = Ball.ZERO;
    for (int n = 0; n <= level; n++) {
      sum = sum.plus(cycle.get().timeAt(n));
    }
    return sum.over(length());
  }

  private Ball moment(int order, int few, double centre) {
    PowerSeries queue = PowerSeries.of(order, cycle.get()::binomialMomentOfQueue).ofCount();
    Ball sum = queue.times(PowerSeries.exponential(order, servers - few - centre)).lastMoment();
    for (int n = 0; n < servers; n++) {
      sum =
          sum.plus(cycle.get().timeAt(n).times(Ball.of(Math.max(0, n - few) - centre).pow(order)));
    }
    return sum.over(length());
  }
}
