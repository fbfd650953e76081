package org.sojourn.internal.exact.varying.mtmc;

import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.Node;

/**
 * The rates of the queue that do not vary with time.
 *
 * @param service the rate at which one service ends
 * @param impatience the rate at which one who waits leaves; 0 if nobody does
 * @param balking the chances of refusing to join, of which the last holds beyond; or none
 */
record QueueRates(double service, double impatience, int capacity, List<Double> balking) {
  /** Returns the rate at which some customers leave, if they are the first in line. */
  double departure(int customers, int servers) {
    return Math.min(customers, servers) * service + Math.max(0, customers - servers) * impatience;
  }

  /** Returns the chance that an arrival who finds so many present does not join. */
  double refusal(int present) {
    if (present >= capacity) {
      return 1;
    }
    return balking.isEmpty() ? 0 : balking.get(Math.min(present, balking.size() - 1));
  }

  double joining(int present) {
    return 1 - refusal(present);
  }

  boolean admitsAll() {
    return capacity == Node.INFINITE && balking.isEmpty();
  }

  /**
   * Returns a bound on the first chance of joining, or of not joining, plus its rises and falls.
   */
  double joiningVariation() {
    return 2
        + IntStream.range(1, balking.size())
            .mapToDouble(n -> Math.abs(balking.get(n) - balking.get(n - 1)))
            .sum();
  }
}
