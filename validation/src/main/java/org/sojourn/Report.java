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
 * @param replications the independent runs of a model that has a horizon or repeats; otherwise 0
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
    List<String> warnings,
    long replications) {
  /** Copies the lists. */
  public Report {
    results = List.copyOf(results);
    warnings = List.copyOf(warnings);
  }

  /**
   * Creates the report of a steady state.
   *
   * @deprecated Results are for reading; this form lacks the later components.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Report(
      Model model,
      long seed,
      long customers,
      long cycles,
      long warmUp,
      IntervalMethod method,
      Completion completion,
      List<Result> results,
      List<String> warnings) {
    this(model, seed, customers, cycles, warmUp, method, completion, results, warnings, 0);
  }

  /** Whether any metric disagrees with its exact value. */
  public boolean disagrees() {
    return results.stream().anyMatch(r -> r.verdict().equals(Optional.of(Verdict.DISAGREES)));
  }
}
