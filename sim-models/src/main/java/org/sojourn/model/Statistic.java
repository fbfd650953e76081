package org.sojourn.model;

import java.util.Locale;
import org.sojourn.model.internal.network.StatisticDefinition;

/** What a {@link Metric} measures. Later releases may add constants. */
public enum Statistic {
  /** E[X]. */
  MEAN,
  /** Var X. */
  VAR,
  /** E[Xⁿ]. */
  MOMENT,
  /** P(X ≤ t). */
  CDF,
  /** P(X = n), for a count. */
  PMF,
  /** The least x with P(X ≤ x) ≥ p. */
  QUANTILE,
  /** E[exp(−sX)]. */
  LST,
  /** E[exp(−X/α)], α being the model's mean total service time. */
  PEAKEDNESS,
  /** 1 + peakedness · ρ/(e^ρ − ρ − 1) for the busy period, and · ρ/(e^ρ − ρ) for the cycle. */
  MODIFIED_PEAKEDNESS,
  /** Mean entries into state n per cycle. */
  ENTRIES,
  /** Mean number of busy periods begun in [0, t] when one begins at 0. */
  RENEWALS,
  /** The limit of that count's variance over t. */
  RENEWALS_VARIANCE_RATE,
  /** The chance of being empty at t after an empty start. */
  EMPTY,
  /** Customers served per unit of time. */
  THROUGHPUT,
  /** The share of arrivals turned away, or who refuse to join. */
  LOSS,
  /** P(X &gt; t). */
  SURVIVAL,
  /** Busy server time over available server time. */
  UTILIZATION,
  /** The share of arrivals who run out of patience. */
  ABANDONMENT,
  /** The share of all arrivals whose service begins within t. */
  SERVICE_LEVEL;

  /** Whether this is a statistic of a {@link Variable}. */
  public boolean takesVariable() {
    return StatisticDefinition.of(this).takesVariable();
  }

  /** Whether this takes a number, such as the t of {@code cdf(X, t)}. */
  public boolean takesArgument() {
    return StatisticDefinition.of(this).argument() != StatisticDefinition.Argument.NONE;
  }

  /** Returns the name used in metrics, such as {@code quantile}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
