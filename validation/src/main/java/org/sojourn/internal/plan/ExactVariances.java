package org.sojourn.internal.plan;

import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.queue.LongRun;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.Peakedness;
import org.sojourn.simulation.internal.adequacy.RunLength;

/**
 * The asymptotic variances that theory has.
 *
 * @param customersPerCycle NaN if theory does not have it
 */
record ExactVariances(Network network, Theory theory, double customersPerCycle, PlanTarget target) {
  static final String ZERO = "it is exactly 0, and every run will say so";

  Optional<AsymptoticVariance> of(Metric metric, RunLength need) {
    if (need.isCertain()) {
      return Optional.of(AsymptoticVariance.independent(0).withNote("nothing random bears on it"));
    }
    if (need.missingMoment().isPresent()) {
      return Optional.of(
          AsymptoticVariance.infinite(
              "its estimate has infinite variance; " + need.missingMoment().get()));
    }
    if (Peakedness.appliesTo(metric)) {
      return peakedness(Peakedness.of(network, metric), need);
    }
    double cost = customersPerObservation(metric);
    if (!Double.isNaN(cost)) {
      return new IndependentSample(theory, metric, cost, target).asymptoticVariance();
    }
    return LongRun.of(network, metric)
        .or(() -> infiniteServerOccupancy(metric))
        .map(AsymptoticVariance::of);
  }

  private Optional<AsymptoticVariance> peakedness(Peakedness definition, RunLength need) {
    double part = definition.factor() * theory.solve(definition.transform()).value();
    double share = part / (definition.offset() + part);
    return of(definition.transform(), need)
        .map(transform -> AsymptoticVariance.independent(transform.variance() * share * share));
  }

  /** Returns the customers for each observation if those are independent, and otherwise NaN. */
  private double customersPerObservation(Metric metric) {
    Variable variable = metric.variable();
    String name = metric.node();
    if (variable == null || variable.isTimeWeighted()) {
      return Double.NaN;
    }
    if (variable.isPerCycle()) {
      boolean regenerates =
          network.hasRenewalArrivals() && (name == null || network.isSingleVisit());
      return regenerates ? customersPerCycle : Double.NaN;
    }
    boolean ownTime =
        variable == Variable.SERVICE
            || (name == null
                ? network.isInfiniteServer()
                : !network.hasQueue(network.indexOf(name)));
    if (!ownTime || network.all().anyMatch(j -> network.node(j).capacity() != Node.INFINITE)) {
      return Double.NaN;
    }
    return name == null ? 1 : network.arrivalRate() / network.flow(network.indexOf(name));
  }

  /**
   * With infinite servers the area under the count is a compound Poisson sum of the time T that
   * each customer spends in the scope, so that its variance rate is λE[T²].
   */
  private Optional<LongRun> infiniteServerOccupancy(Metric metric) {
    if (!network.isInfiniteServer()
        || !network.hasPoissonArrivals()
        || metric.statistic() != Statistic.MEAN
        || metric.variable() != Variable.IN_SYSTEM) {
      return Optional.empty();
    }
    double lambda = network.arrivalRate();
    String name = metric.node();
    if (name == null) {
      ExactValue square = theory.solve(Metric.moment(Variable.SOJOURN, 2));
      double variance = lambda * square.value() * lambda;
      return square.isFinite()
          ? Optional.of(new LongRun(network.offeredLoad(), variance, variance / 2))
          : Optional.empty();
    }
    int j = network.indexOf(name);
    Law service = network.service(j);
    double[] laterVisits = laterVisitsTo(j);
    double own = network.flow(j) * service.moment(2);
    double returns = 2 * network.load(j) * service.mean() * laterVisits[j];
    double earlier = network.all().mapToDouble(i -> network.load(i) * laterVisits[i]).sum();
    return Optional.of(
        new LongRun(
            network.load(j),
            lambda * (own + returns),
            lambda * (own / 2 + service.mean() * earlier)));
  }

  /** Returns the mean visits to node j that follow a service at each node. */
  private double[] laterVisitsTo(int j) {
    return network
        .routingEquations()
        .solve(
            network.all().mapToDouble(i -> 1).toArray(),
            new double[network.size()],
            network.all().mapToDouble(i -> network.routing(i, j)).toArray());
  }
}
