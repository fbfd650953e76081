package org.sojourn.model.internal.time;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.ArrivalRate;
import org.sojourn.model.Node;

/** What may stand for a node's arrivals: a law of the gaps, or else a rate that varies. */
public record OutsideArrivals(@Nullable Law gaps, @Nullable ArrivalRate rate) {
  public static OutsideArrivals of(Law gaps) {
    return new OutsideArrivals(gaps, null);
  }

  public static OutsideArrivals of(ArrivalRate rate) {
    return new OutsideArrivals(null, rate);
  }

  /** Returns a node with these arrivals, of one class or of all. */
  public Node feed(Node node, @Nullable String customerClass) {
    if (rate != null) {
      return customerClass == null
          ? node.withArrivals(rate)
          : node.withArrivals(customerClass, rate);
    }
    Law law = Objects.requireNonNull(gaps);
    return customerClass == null ? node.withArrivals(law) : node.withArrivals(customerClass, law);
  }
}
