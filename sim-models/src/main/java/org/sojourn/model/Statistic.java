package org.sojourn.model;

import java.util.Locale;

/** What a {@link Metric} measures. Later releases may add constants. */
public enum Statistic {
  /** E[X]. */
  MEAN(true, false),
  /** Var X. */
  VAR(true, false),
  /** E[Xⁿ]. */
  MOMENT(true, true),
  /** P(X ≤ t). */
  CDF(true, true),
  /** P(X = n), for a count. */
  PMF(true, true),
  /** The least x with P(X ≤ x) ≥ p. */
  QUANTILE(true, true),
  /** E[exp(−sX)]. */
  LST(true, true),
  /** E[exp(−X/α)], α being the model's mean total service time. */
  PEAKEDNESS(true, false),
  /** 1 + peakedness · ρ/(e^ρ − ρ − 1) for the busy period, and · ρ/(e^ρ − ρ) for the cycle. */
  MODIFIED_PEAKEDNESS(true, false),
  /** Mean entries into state n per cycle. */
  ENTRIES(false, true),
  /** Mean number of busy periods begun in [0, t] when one begins at 0. */
  RENEWALS(false, true),
  /** The limit of that count's variance over t. */
  RENEWALS_VARIANCE_RATE(false, false),
  /** The chance of being empty at t after an empty start. */
  EMPTY(false, true),
  /** Customers served per unit of time. */
  THROUGHPUT(false, false),
  /** The share of arrivals turned away. */
  LOSS(false, false),
  /** P(X &gt; t). */
  SURVIVAL(true, true);

  private final boolean takesVariable;
  private final boolean takesArgument;

  Statistic(boolean takesVariable, boolean takesArgument) {
    this.takesVariable = takesVariable;
    this.takesArgument = takesArgument;
  }

  /** Whether this is a statistic of a {@link Variable}. */
  public boolean takesVariable() {
    return takesVariable;
  }

  /** Whether this takes a number, such as the t of {@code cdf(X, t)}. */
  public boolean takesArgument() {
    return takesArgument;
  }

  /** Returns the name used in metrics, such as {@code quantile}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
