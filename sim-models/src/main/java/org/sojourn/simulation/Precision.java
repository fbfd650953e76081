package org.sojourn.simulation;

import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;

/** When a run stops: at a relative half-width, or after a count of customers or cycles. */
public sealed interface Precision {
  /** Stops when every interval's half-width is at most this share of its estimate, such as 0.01. */
  static Precision relative(double halfWidth) {
    return new Relative(halfWidth);
  }

  /** Stops at the end of the cycle in which this many customers have arrived. */
  static Precision customers(long count) {
    return new Customers(count);
  }

  /** Stops after exactly this many busy cycles. */
  static Precision cycles(long count) {
    return new Cycles(count);
  }

  /** A relative half-width, strictly between 0 and 1. */
  record Relative(double halfWidth) implements Precision {
    /** Refuses a share outside (0, 1). */
    public Relative {
      if (!(halfWidth > 0 && halfWidth < 1)) {
        throw new InputException(
            "the precision must lie between 0% and 100%, as in 1%, not "
                + Numbers.rounded(100 * halfWidth, 6)
                + "%");
      }
    }
  }

  /** A positive number of customers. */
  record Customers(long count) implements Precision {
    /** Refuses a count below 1. */
    public Customers {
      if (count < 1) {
        throw new InputException("a run needs 1 customer or more, not " + count);
      }
    }
  }

  /** A positive number of busy cycles. */
  record Cycles(long count) implements Precision {
    /** Refuses a count below 1. */
    public Cycles {
      if (count < 1) {
        throw new InputException("a run needs 1 cycle or more, not " + count);
      }
    }
  }
}
