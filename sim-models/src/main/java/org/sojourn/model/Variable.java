package org.sojourn.model;

import java.util.Locale;

/** A random quantity of the whole system or of one node. */
public enum Variable {
  /** From an arrival to an empty system until it is next empty. */
  BUSY_PERIOD,
  /** The empty stretch between two busy periods. */
  IDLE_PERIOD,
  /** A busy period plus the idle period that follows it. */
  BUSY_CYCLE,
  /** Customers served in one busy period; at a node, visits. */
  SERVED,
  /** The most customers present at once in one busy period. */
  PEAK,
  /** The number present, weighted by time. */
  IN_SYSTEM,
  /** The number waiting, weighted by time. */
  IN_QUEUE,
  /** A served customer's time in queues: the sojourn less the service required. */
  WAIT,
  /** A customer's time from arrival to leaving. */
  SOJOURN,
  /** A customer's time in service. */
  SERVICE,
  /** The time in queues of a customer who joined, whether served or not. */
  QUEUE_TIME;

  /** Whether the values are whole numbers of customers rather than times. */
  public boolean isCount() {
    return this == SERVED || this == PEAK || isTimeWeighted();
  }

  /** Whether there is one value for each busy cycle. */
  public boolean isPerCycle() {
    return !isTimeWeighted()
        && this != WAIT
        && this != SOJOURN
        && this != SERVICE
        && this != QUEUE_TIME;
  }

  /** Whether a value counts for as long as it lasts. */
  public boolean isTimeWeighted() {
    return this == IN_SYSTEM || this == IN_QUEUE;
  }

  /** Returns the name used in metrics, such as {@code busy_period}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
