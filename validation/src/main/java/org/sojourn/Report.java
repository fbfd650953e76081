package org.sojourn;

import java.util.List;
import java.util.Optional;
import org.sojourn.model.Model;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.IntervalMethod;

/**
 * One run, set beside theory.
 *
 * @param model what was run
 * @param seed the seed that reproduces it
 * @param customers the outside arrivals simulated, warm-up included
 * @param cycles the busy cycles of the whole system that were observed
 * @param warmUp the customers, among those simulated, that were discarded as warm-up
 * @param method where the intervals come from
 * @param completion why the run ended
 * @param results one for each metric, in the order asked
 * @param warnings what the reader must know before trusting the results
 */
public record Report(
    Model model,
    long seed,
    long customers,
    long cycles,
    long warmUp,
    IntervalMethod method,
    Completion completion,
    List<Result> results,
    List<String> warnings) {
  /** Copies the lists. */
  public Report {
    results = List.copyOf(results);
    warnings = List.copyOf(warnings);
  }

  /** Whether any metric disagrees with its exact value. */
  public boolean disagrees() {
    return results.stream().anyMatch(r -> r.verdict().equals(Optional.of(Verdict.DISAGREES)));
  }
}
