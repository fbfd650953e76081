package org.sojourn.internal.exact.discipline;

import java.util.List;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The time that one server takes to clear some work, and all that some streams bring meanwhile. If
 * the work has the moment generating function M, that time has M(y(t)), where y = t + y·R(y) and R
 * is the streams' residual work (Conway, Maxwell and Miller, 1967, chapter 8).
 */
final class DelayCycle {
  private final PowerSeries argument;
  private final PowerSeries interruptions;

  /** Expands y to an order of 1 or more, by Lagrange's inversion of y = t/(1 − R(y)). */
  DelayCycle(List<PoissonStream> streams, int order) {
    PowerSeries residual = PoissonStream.residualWork(streams, order - 1);
    PowerSeries growth = residual.geometric();
    PowerSeries[] power = {PowerSeries.exponential(order - 1, 0)};
    argument =
        PowerSeries.of(
            order,
            n -> {
              if (n == 0) {
                return Ball.ZERO;
              }
              power[0] = power[0].times(growth);
              return power[0].at(n - 1).over(n);
            });
    interruptions =
        PowerSeries.of(order, n -> n == 0 ? Ball.ZERO : residual.at(n - 1)).after(argument);
  }

  /** Returns the moment generating function of the time to clear some work. */
  PowerSeries clearing(PowerSeries work) {
    return work.after(argument);
  }

  /** Returns that of this time less the work itself, which is M(y − t). */
  PowerSeries interruptionsOf(PowerSeries work) {
    return work.after(interruptions);
  }
}
