package org.sojourn.model;

import java.util.Locale;

/**
 * The order in which a node serves. No server idles while a customer waits, interrupted work is
 * resumed where it stopped, and of two customers whom a rule cannot tell apart the earlier goes
 * first. Later releases may add constants.
 */
public enum Discipline {
  /** First come, first served. */
  FCFS,
  /** Last come, first served, without interruption. */
  LCFS,
  /** Each waiting customer is as likely as any other to be next. */
  RANDOM,
  /** Shortest service first, without interruption. */
  SJF,
  /** The lowest {@link CustomerClass#priority} first, without interruption. */
  PRIORITY,
  /** The same, and an arrival takes the server of the last in that order if it ranks ahead. */
  PREEMPTIVE_PRIORITY,
  /** The latest arrivals have the servers. */
  PREEMPTIVE_LCFS,
  /** Those with the least service remaining have the servers. */
  SRPT,
  /** Processor sharing: with c servers, each of n present is served at speed min(1, c/n). */
  PS;

  /** Returns the name used in model files, such as {@code preemptive_priority}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
