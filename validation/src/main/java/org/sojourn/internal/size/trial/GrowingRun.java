package org.sojourn.internal.size.trial;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.simulation.internal.request.Request;

/**
 * A run of one staffed model that can be made longer. One seed gives any staffing the same
 * customers.
 */
interface GrowingRun {
  /** Returns a reading of each metric after about so many customers; empty if it was cancelled. */
  Optional<List<Reading>> extendTo(long customers);

  /** Returns the customers that such an extension would simulate. */
  long costOf(long customers);

  /** Prepares a run of a model in its steady state. It throws if a pilot finds that unstable. */
  static GrowingRun steady(Model model, List<Metric> metrics, long seed, SimulationBudget budget) {
    Request request = Request.of(model, budget.options(), metrics);
    return new GrowingRun() {
      @Override
      public Optional<List<Reading>> extendTo(long customers) {
        return budget
            .run(request, customers, seed)
            .map(
                outcome ->
                    IntStream.range(0, metrics.size())
                        .mapToObj(
                            i ->
                                Reading.ofSteadyRun(
                                    outcome.readings().get(i),
                                    request.network(),
                                    metrics.get(i),
                                    outcome.customers() - outcome.warmUp()))
                        .toList());
      }

      /** A steady run starts afresh, since its length decides its warm-up and its batches. */
      @Override
      public long costOf(long customers) {
        return customers;
      }
    };
  }
}
