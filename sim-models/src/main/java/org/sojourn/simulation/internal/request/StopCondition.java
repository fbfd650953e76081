package org.sojourn.simulation.internal.request;

import java.util.OptionalLong;
import org.sojourn.core.InputException;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;

/**
 * A {@link Precision} as something to switch on. Java 17 cannot switch on a sealed type, so this is
 * the one place that tests its class: a new kind is refused here by name until it has a constant,
 * and every switch then fails to compile until it has a case.
 *
 * @param halfWidth the relative half-width sought; NaN if a count was given
 * @param count the customers, cycles or replications; 0 if a half-width was given
 */
public record StopCondition(Kind kind, double halfWidth, long count) {

  /** What ends a run. */
  public enum Kind {
    HALF_WIDTH,
    CUSTOMERS,
    CYCLES,
    REPLICATIONS
  }

  /** Returns what ends a run with these options. */
  public static StopCondition of(RunOptions options) {
    OptionalLong replications = options.replications();
    return replications.isPresent()
        ? new StopCondition(Kind.REPLICATIONS, Double.NaN, replications.getAsLong())
        : of(options.precision());
  }

  public static StopCondition of(Precision precision) {
    if (precision instanceof Precision.Relative relative) {
      return new StopCondition(Kind.HALF_WIDTH, relative.halfWidth(), 0);
    }
    if (precision instanceof Precision.Customers customers) {
      return new StopCondition(Kind.CUSTOMERS, Double.NaN, customers.count());
    }
    if (precision instanceof Precision.Cycles cycles) {
      return new StopCondition(Kind.CYCLES, Double.NaN, cycles.count());
    }
    throw new InputException("a run cannot stop at " + precision);
  }

  /** Whether the run goes on until its intervals are narrow enough. */
  public boolean seeksPrecision() {
    return switch (kind) {
      case HALF_WIDTH -> true;
      case CUSTOMERS, CYCLES, REPLICATIONS -> false;
    };
  }

  /** Whether the number of customers is known beforehand. */
  public boolean fixesCustomers() {
    return switch (kind) {
      case CUSTOMERS -> true;
      case HALF_WIDTH, CYCLES, REPLICATIONS -> false;
    };
  }

  /** Whether the run cannot end without seeing the system's cycles. */
  public boolean countsCycles() {
    return switch (kind) {
      case CYCLES -> true;
      case HALF_WIDTH, CUSTOMERS, REPLICATIONS -> false;
    };
  }
}
