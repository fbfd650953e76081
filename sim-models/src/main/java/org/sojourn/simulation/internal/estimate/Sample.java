package org.sojourn.simulation.internal.estimate;

import java.util.Optional;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.internal.adequacy.Batching;
import org.sojourn.simulation.internal.chunk.Job;

/**
 * The data that an estimate rests on.
 *
 * @param source what messages call it
 * @param units its independent observations
 * @param tailObservations those due on a quantile's short side; infinity for other metrics
 * @param curvature the second-order part of a variance's error
 * @param batching its parts, unless it is made of whole cycles
 * @param spansLongServices whether its controls account in full for long services that it has not
 *     met
 * @param doubt why its estimator's own test wants a warning
 * @param assumption what its estimator assumes beyond the model
 */
record Sample(
    String source,
    Estimator estimator,
    double customers,
    long units,
    double tailObservations,
    double curvature,
    Optional<Batching> batching,
    boolean spansLongServices,
    Optional<String> doubt,
    Optional<String> assumption) {
  /** Returns what a run has merged for one metric, as the given estimator sees it. */
  static Sample of(Job job, int index, RunState state, Estimator estimator) {
    Metric metric = job.metrics().get(index);
    double customers = (double) state.total().customers();
    return new Sample(
        "run",
        estimator,
        customers,
        state.units(),
        StatisticDefinition.of(metric).isQuantile() && estimator != Estimator.RARE
            ? state.observations(job, index) * Math.min(metric.argument(), 1 - metric.argument())
            : Double.POSITIVE_INFINITY,
        state.accumulator(index).curvature(),
        job.batching(customers),
        estimator == Estimator.CONTROLLED
            && job.design().controls().orElseThrow().spansLongServices(job.network(), metric),
        state.accumulator(index).doubt(),
        job.design().rare().flatMap(rare -> rare.assumption(metric)));
  }

  /** Returns independent groups, such as those of whole cycles in a log. */
  static Sample ofGroups(String source, double customers, long groups, double curvature) {
    return new Sample(
        source,
        Estimator.PLAIN,
        customers,
        groups,
        Double.POSITIVE_INFINITY,
        curvature,
        Optional.empty(),
        false,
        Optional.empty(),
        Optional.empty());
  }
}
