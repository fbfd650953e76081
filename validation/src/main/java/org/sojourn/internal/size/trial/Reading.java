package org.sojourn.internal.size.trial;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.Estimator;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import umontreal.ssj.probdist.GammaDist;

/**
 * What a run of some length says of one metric.
 *
 * @param value NaN if it was not observed
 * @param standardError infinite unless it can be trusted
 * @param bounds for a level, the ends that the truth passes with at most that chance each
 * @param isFinal whether no length of run would give it an interval
 */
record Reading(
    double value,
    double standardError,
    DoubleFunction<Optional<Interval>> bounds,
    Optional<String> note,
    Estimator estimator,
    boolean isFinal) {
  static final Reading NONE =
      new Reading(
          Double.NaN,
          Double.POSITIVE_INFINITY,
          level -> Optional.empty(),
          Optional.empty(),
          Estimator.PLAIN,
          false);

  /**
   * An episode of waits or losses too rare to have been seen is taken to last no more customers.
   */
  private static final double EPISODE = 1_000;

  /** Nor, in a large system, more mean services; nor does any of its customers wait longer. */
  private static final double EPISODE_SERVICES = 10;

  /** Reads an estimate from a steady run of so many customers. */
  static Reading ofSteadyRun(
      MetricEstimate estimate, Network network, Metric metric, long customers) {
    double episodes =
        (double) customers
            * observedShare(network, metric)
            / (EPISODE + EPISODE_SERVICES * network.offeredLoad());
    boolean rare = estimate.quality() == MetricEstimate.Quality.TOO_RARE;
    return of(
        estimate, network, metric, rare ? Math.max(estimate.diagnostics().groups(), episodes) : 0);
  }

  /**
   * Reads an estimate.
   *
   * @param trials if it rests on few events, the independent chances that they had; otherwise 0
   */
  static Reading of(MetricEstimate estimate, Network network, Metric metric, double trials) {
    double value = estimate.value();
    DoubleFunction<Optional<Interval>> bounds =
        switch (estimate.quality()) {
          case CERTAIN -> level -> Optional.of(new Interval(value, value));
          case SOUND -> level -> estimate.plausible(2 * level);
          case TOO_RARE, SHAKY ->
              level ->
                  ofRareEvents(
                      network, metric, value, estimate.diagnostics().varied(), trials, level);
          default -> level -> Optional.empty();
        };
    return new Reading(
        value,
        estimate.isSound() ? estimate.standardError() : Double.POSITIVE_INFINITY,
        bounds,
        estimate.note(),
        estimate.estimator(),
        estimate.quality() == MetricEstimate.Quality.NO_MOMENT);
  }

  /** Returns the reading of a metric that no run can estimate. */
  static Reading outOfReach(String reason) {
    return new Reading(
        NONE.value, NONE.standardError, NONE.bounds, Optional.of(reason), NONE.estimator, true);
  }

  private static double observedShare(Network network, Metric metric) {
    String node = metric.node();
    double rate =
        network.classesOf(metric).stream()
            .mapToDouble(each -> node == null ? each.rate() : each.flow(network.indexOf(node)))
            .sum();
    return Math.min(1, rate / network.arrivalRate());
  }

  /**
   * Bounds an average that hardly any of many independent trials moved. The share of trials that
   * would is at most the Poisson limit (Garwood, 1936), and each is taken to be as bad as it can.
   */
  private static Optional<Interval> ofRareEvents(
      Network network, Metric metric, double value, int seen, double trials, double level) {
    if (trials == 0 || StatisticDefinition.of(metric).form() != StatisticDefinition.Form.AVERAGE) {
      return Optional.empty();
    }
    double share = GammaDist.inverseF(seen + 1, 1, 8, 1 - level) / trials;
    if (MetricRange.isShare(metric)) {
      return Optional.of(new Interval(Math.max(0, value - share), Math.min(1, value + share)));
    }
    double service = network.all().mapToDouble(j -> network.service(j).mean()).max().orElseThrow();
    double unit =
        StatisticDefinition.variable(metric).isCount()
            ? 1 + Math.sqrt(network.offeredLoad())
            : service;
    double worst = Math.pow(EPISODE_SERVICES * unit, StatisticDefinition.order(metric));
    double reach = share * Math.max(value, worst);
    return Optional.of(new Interval(Math.max(0, value - reach), value + reach));
  }
}
