package org.sojourn;

import java.util.List;
import java.util.Optional;

/**
 * The finding on one claim.
 *
 * @param id the claim's name in its file
 * @param source where the claim comes from; empty text if the file does not say
 * @param statement the claim as written
 * @param verdict what was found
 * @param expected what the file expects
 * @param points at how many points the claim was decided
 * @param failures at how many of those it is false
 * @param tightest the decided point with the least margin
 * @param counterexamples empty unless refuted; then one simple point or, for a table, every row
 *     that fails, worst first
 * @param reason why the claim is undecided
 * @param secondOpinion a simulated value that bears out an exact one on which the verdict rests
 * @param notes the points that were left out, and the limits of a verdict from simulation
 */
public record ClaimResult(
    String id,
    String source,
    String statement,
    ClaimVerdict verdict,
    ClaimVerdict expected,
    int points,
    int failures,
    Optional<ClaimPoint> tightest,
    List<ClaimPoint> counterexamples,
    Optional<String> reason,
    Optional<String> secondOpinion,
    List<String> notes) {
  /** Whether the verdict is the one that the file expects. */
  public boolean isAsExpected() {
    return verdict == expected;
  }

  /** Returns the first of the counterexamples. */
  public Optional<ClaimPoint> counterexample() {
    return counterexamples.stream().findFirst();
  }
}
