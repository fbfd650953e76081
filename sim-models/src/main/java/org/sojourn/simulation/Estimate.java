package org.sojourn.simulation;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a run found for one metric.
 *
 * @param value the point estimate; empty if the metric was never observed
 * @param interval the confidence interval; empty where none could be trusted
 * @param note why something is missing, or what to beware of
 * @param estimator what the estimate comes from
 */
public record Estimate(
    OptionalDouble value, Optional<Interval> interval, Optional<String> note, Estimator estimator) {
  /**
   * Creates a plain estimate.
   *
   * @deprecated Results are for reading; this form lacks the later components.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Estimate(OptionalDouble value, Optional<Interval> interval, Optional<String> note) {
    this(value, interval, note, Estimator.PLAIN);
  }
}
