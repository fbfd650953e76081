package org.sojourn;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Whether a log's arrivals look like a Poisson process with a constant rate.
 *
 * @param rate arrivals per unit of time; empty if they all came at one instant
 * @param poisson whether they pass every check on arrivals; empty if there are too few to tell
 * @param stationary whether their rate is steady; empty if they are too few or too bursty to tell
 * @param checks the tests that were made
 * @param conclusion the finding, in plain words
 */
public record ArrivalPattern(
    OptionalDouble rate,
    Optional<Boolean> poisson,
    Optional<Boolean> stationary,
    List<Check> checks,
    String conclusion) {
  /** Copies the list. */
  public ArrivalPattern {
    checks = List.copyOf(checks);
  }

  /**
   * One test of an assumption of M/G/∞. It fails only if the departure is both significant and
   * large enough to matter.
   *
   * @param name the assumption
   * @param measure what the statistic is
   * @param statistic its value in the log
   * @param ideal its value where the assumption holds
   * @param pValue the chance of so large a departure where the assumption holds
   * @param passed whether the assumption stands
   */
  public record Check(
      String name, String measure, double statistic, double ideal, double pValue, boolean passed) {}
}
