package org.sojourn.internal.exact.birthdeath;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.model.Node;

/**
 * The number present where arrivals may balk or come from few sources, and those who wait may give
 * up at a constant rate. It is a birth–death process (Ancker and Gafarian, 1963).
 *
 * @param rate that of all arrivals; with finite sources, that of each one outside
 * @param sources their number, or {@link Node#INFINITE}
 * @param balking the chance of refusing to join by the number present, the last holding beyond
 * @param impatience the rate at which each waiting customer gives up, which may be 0
 */
record StateDependentChain(
    Ball rate,
    int sources,
    List<Double> balking,
    int capacity,
    int servers,
    Ball meanService,
    Ball impatience) {
  /** States less likely than the likeliest by this exponent change no probability in a double. */
  static final double UNREACHED = -1_100;

  /**
   * The stationary law.
   *
   * @param last the last state that is tabulated
   * @param ratio holds the ratio of each later probability to the one before; 0 if there is none
   */
  record Solution(CountTable occupancy, int last, Ball ratio) {}

  /** Returns the rate of arrivals, whether they join or not, while n are present. */
  Ball offered(int n) {
    return sources == Node.INFINITE ? rate : rate.times(Math.max(0, sources - n));
  }

  /** Returns the chance that an arrival who finds n does not join. */
  Ball refusal(int n) {
    if (n >= capacity) {
      return Ball.ONE;
    }
    return balking.isEmpty()
        ? Ball.ZERO
        : Ball.decimal(balking.get(Math.min(n, balking.size() - 1)));
  }

  Ball birthRate(int n) {
    return offered(n).times(refusal(n).complement());
  }

  Ball deathRate(int n) {
    return Ball.of(Math.min(n, servers))
        .over(meanService)
        .plus(impatience.times(Math.max(0, n - servers)));
  }

  /** Returns nothing if too many states matter, or if the queue grows without bound. */
  Optional<Solution> solve() {
    boolean isBounded = capacity != Node.INFINITE || sources != Node.INFINITE;
    // From this state on births come at one rate, and deaths come no slower.
    int regular = Math.max(balking.size(), servers == Node.INFINITE ? 0 : servers) + 1;
    boolean isGeometric = impatience.isZero() && servers != Node.INFINITE;
    List<Ball> weights = new ArrayList<>(List.of(Ball.ONE));
    double fall = 0;
    for (int n = 0; n <= CountTable.MAX_SIZE; n++) {
      Ball odds = birthRate(n).over(deathRate(n + 1));
      double most = odds.value() + odds.error();
      if (odds.isZero()) {
        return Optional.of(new Solution(new CountTable(weights, Ball.ZERO), n, Ball.ZERO));
      }
      if (!isBounded && n >= regular) {
        fall += Math.min(0, odds.logOfSize());
        if (isGeometric || fall < UNREACHED || n == CountTable.MAX_SIZE) {
          Ball ratio = isGeometric ? odds : Ball.of(most / 2, most / 2);
          return most < 1
              ? Optional.of(new Solution(new CountTable(weights, ratio), n, ratio))
              : Optional.empty();
        }
      }
      weights.add(weights.get(n).times(odds));
    }
    return Optional.empty();
  }
}
