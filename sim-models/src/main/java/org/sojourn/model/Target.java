package org.sojourn.model;

import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;

/**
 * What a staffing must achieve: {@code Target.atLeast(Metric.serviceLevel(20), 0.8)}.
 *
 * @param metric what is measured
 * @param relation on which side of the limit it must lie
 * @param limit a finite number
 */
public record Target(Metric metric, Relation relation, double limit) {
  /** How a metric must compare with its limit. {@code toString()} gives the symbol. */
  public enum Relation {
    /** The limit or more. */
    AT_LEAST(">="),
    /** The limit or less. */
    AT_MOST("<="),
    /** More than the limit. */
    ABOVE(">"),
    /** Less than the limit. */
    BELOW("<");

    private final String symbol;

    Relation(String symbol) {
      this.symbol = symbol;
    }

    @Override
    public String toString() {
      return symbol;
    }
  }

  /** Throws {@link InputException} unless the limit is finite. */
  public Target {
    if (!Double.isFinite(limit)) {
      throw new InputException(
          "the limit on " + metric + " must be a finite number, not " + Numbers.exact(limit));
    }
    limit += 0.0; // Adding 0 turns -0 into 0.
  }

  /** Returns the target that a metric be this much or more. */
  public static Target atLeast(Metric metric, double limit) {
    return new Target(metric, Relation.AT_LEAST, limit);
  }

  /** Returns the target that a metric be this much or less. */
  public static Target atMost(Metric metric, double limit) {
    return new Target(metric, Relation.AT_MOST, limit);
  }

  /** Whether the limit is a floor, and not a ceiling. */
  public boolean isFloor() {
    return relation == Relation.AT_LEAST || relation == Relation.ABOVE;
  }

  /** Whether this value of the metric meets the target. */
  public boolean isMetBy(double value) {
    return switch (relation) {
      case AT_LEAST -> value >= limit;
      case AT_MOST -> value <= limit;
      case ABOVE -> value > limit;
      case BELOW -> value < limit;
    };
  }

  @Override
  public String toString() {
    return metric + " " + relation + " " + Numbers.exact(limit);
  }
}
