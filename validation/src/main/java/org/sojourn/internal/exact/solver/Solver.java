package org.sojourn.internal.exact.solver;

import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.model.Metric;

/** The theory of one family of models, bound to one model. It may cache, and is not thread-safe. */
public interface Solver {
  /** Returns the metric's value, or nothing if this theory does not cover it. */
  Optional<ExactValue> solve(Metric metric);

  /** Returns what stands in for the solver of a model that is past a limit of size. */
  static Solver beyondLimit(String limit) {
    return metric -> Optional.of(Exact.beyondLimit(limit));
  }
}
