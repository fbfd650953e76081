package org.sojourn.internal.exact.queue;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.model.Node;

/**
 * The number present in M/M/c/K, as a birth–death process.
 *
 * @param capacity K, or {@link Node#INFINITE}
 */
record BirthDeath(Ball lambda, Ball meanService, int servers, int capacity) {
  /** The most servers, and the largest finite capacity, that are solved. */
  static final int MAX_STATES = 1_000_000;

  static BirthDeath of(Node node, Law gaps, Law service) {
    Ball lambda = Ball.rounded(gaps.mean()).reciprocal();
    return new BirthDeath(
        lambda, new ServiceLaw(service).moment(1), node.servers(), node.capacity());
  }

  boolean isLimited() {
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
  Ball odds(int n) {
    return lambda.times(meanService).over(Math.min(n, servers));
  }

  CountTable occupancy() {
    List<Ball> weights = new ArrayList<>(List.of(Ball.ONE));
    for (int n = 1; n <= top(); n++) {
      weights.add(weights.get(n - 1).times(odds(n)));
    }
    return new CountTable(weights, isLimited() ? Ball.ZERO : odds(servers));
  }
}
