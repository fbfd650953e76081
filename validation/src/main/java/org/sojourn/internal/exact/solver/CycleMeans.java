package org.sojourn.internal.exact.solver;

import java.util.function.Supplier;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.model.Variable;

/**
 * The means of a busy cycle, from long-run shares, by the renewal–reward theorem.
 *
 * @param cycle the mean length of a cycle
 * @param empty the share of time that nobody is present
 * @param occupied the rest of the time
 * @param throughput the customers served per unit of time
 */
public record CycleMeans(Ball cycle, Ball empty, Ball occupied, Ball throughput) {
  /** Returns the marginal of a variable, of which these give the mean if it is one of a cycle. */
  public static Marginal marginal(Variable variable, String method, Supplier<CycleMeans> means) {
    Marginal law = new Marginal(method);
    return switch (variable) {
      case BUSY_CYCLE -> law.mean(() -> means.get().cycle());
      case BUSY_PERIOD -> law.mean(() -> means.get().cycle().times(means.get().occupied()));
      case IDLE_PERIOD -> law.mean(() -> means.get().cycle().times(means.get().empty()));
      case SERVED -> law.mean(() -> means.get().cycle().times(means.get().throughput()));
      default -> law;
    };
  }
}
