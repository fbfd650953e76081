package org.sojourn.internal.exact.birthdeath;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.model.Node;

/**
 * The number present in M/M/c/K, as a birth–death process.
 *
 * @param capacity K, or {@link Node#INFINITE}
 */
public record BirthDeath(Ball lambda, Ball meanService, int servers, int capacity) {
  /** The most servers, and the largest finite capacity, that are solved. */
  public static final int MAX_STATES = CountTable.MAX_SIZE;

  public static BirthDeath of(SingleNode node) {
    Ball lambda = Ball.rounded(node.gaps().mean()).reciprocal();
    return new BirthDeath(
        lambda, new ServiceLaw(node.service()).moment(1), node.servers(), node.capacity());
  }

  public boolean isLimited() {
    return capacity != Node.INFINITE;
  }

  /** Returns the last state, or the state from which all are alike. */
  int top() {
    return isLimited() ? capacity : servers;
  }

  Ball deathRate(int n) {
    return Ball.of(Math.min(n, servers)).over(meanService);
  }

  /** Returns the birth rate over the death rate in state n, as if there were no last state. */
  public Ball odds(int n) {
    return lambda.times(meanService).over(Math.min(n, servers));
  }

  public CountTable occupancy() {
    List<Ball> weights = new ArrayList<>(List.of(Ball.ONE));
    for (int n = 1; n <= top(); n++) {
      weights.add(weights.get(n - 1).times(odds(n)));
    }
    return new CountTable(weights, isLimited() ? Ball.ZERO : odds(servers));
  }
}
