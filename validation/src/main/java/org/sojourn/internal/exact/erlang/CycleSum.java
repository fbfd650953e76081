package org.sojourn.internal.exact.erlang;

/** A sum V over the customers of one busy cycle. Each of the three has its own random walk. */
public enum CycleSum {
  /** Each adds 1, which makes the number served. */
  CUSTOMERS,
  /** Each adds its service, which makes the busy period. */
  SERVICES,
  /** Each adds the gap after it, which makes the busy cycle. */
  GAPS
}
