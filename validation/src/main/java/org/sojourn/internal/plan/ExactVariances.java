package org.sojourn.internal.plan;

import static org.sojourn.model.Statistic.CDF;
import static org.sojourn.model.Statistic.EMPTY;
import static org.sojourn.model.Statistic.ENTRIES;
import static org.sojourn.model.Statistic.LOSS;
import static org.sojourn.model.Statistic.LST;
import static org.sojourn.model.Statistic.MEAN;
import static org.sojourn.model.Statistic.MODIFIED_PEAKEDNESS;
import static org.sojourn.model.Statistic.MOMENT;
import static org.sojourn.model.Statistic.PEAKEDNESS;
import static org.sojourn.model.Statistic.PMF;
import static org.sojourn.model.Statistic.QUANTILE;
import static org.sojourn.model.Statistic.RENEWALS;
import static org.sojourn.model.Statistic.RENEWALS_VARIANCE_RATE;
import static org.sojourn.model.Statistic.SURVIVAL;
import static org.sojourn.model.Statistic.THROUGHPUT;
import static org.sojourn.model.Statistic.VAR;
import static org.sojourn.model.Variable.BUSY_CYCLE;
import static org.sojourn.model.Variable.BUSY_PERIOD;
import static org.sojourn.model.Variable.IDLE_PERIOD;
import static org.sojourn.model.Variable.IN_QUEUE;
import static org.sojourn.model.Variable.IN_SYSTEM;
import static org.sojourn.model.Variable.PEAK;
import static org.sojourn.model.Variable.SERVED;
import static org.sojourn.model.Variable.SERVICE;
import static org.sojourn.model.Variable.SOJOURN;
import static org.sojourn.model.Variable.WAIT;

import java.util.Optional;
import java.util.Set;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.internal.exact.Theory;
import org.sojourn.internal.exact.longrun.LongRun;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.Peakedness;
import org.sojourn.model.internal.network.StatisticDefinition;
import org.sojourn.simulation.internal.adequacy.RunLength;

/**
 * The asymptotic variances that theory has.
 *
 * <ul>
 *   <li>Cycles are independent under renewal arrivals. A mean needs the variance, a variance four
 *       moments, and a probability or quantile the distribution function.
 *   <li>Where nobody is lost, services are independent, and so are sojourns if nobody waits.
 *   <li>The mean number in M/G/∞ or its networks has λE[T²] per unit of time, T being a customer's
 *       total time there.
 *   <li>The mean times and counts of M/G/1 and E_l/E_k/1 follow from Poisson's equation for
 *       Lindley's recursion.
 *   <li>In M/M/c/K those means, the loss, and all but quantiles of the counts follow from Poisson's
 *       equation for a birth–death process.
 * </ul>
 *
 * @param customersPerCycle NaN if theory does not have it
 */
record ExactVariances(Network network, Theory theory, double customersPerCycle, PlanTarget target) {
  static final String ZERO = "it is exactly 0, and every run will say so";

  /** What may be certain, lack a moment or be a peakedness. Each formula declares its own part. */
  private static final Capabilities CAPABILITIES =
      new Capabilities(
          Set.of(),
          Set.of(
              MEAN,
              MOMENT,
              VAR,
              CDF,
              SURVIVAL,
              PMF,
              LOSS,
              LST,
              QUANTILE,
              PEAKEDNESS,
              MODIFIED_PEAKEDNESS,
              ENTRIES,
              RENEWALS,
              RENEWALS_VARIANCE_RATE,
              EMPTY,
              THROUGHPUT),
          Set.of(
              BUSY_PERIOD,
              IDLE_PERIOD,
              BUSY_CYCLE,
              SERVED,
              PEAK,
              IN_SYSTEM,
              IN_QUEUE,
              WAIT,
              SOJOURN,
              SERVICE));

  private static final Capabilities OCCUPANCY =
      new Capabilities(Set.of(), Set.of(MEAN), Set.of(IN_SYSTEM));

  Optional<AsymptoticVariance> of(Metric metric, RunLength need) {
    if (!isDeclared(CAPABILITIES, metric)) {
      return Optional.empty();
    }
    if (byInputs(need).isPresent()) {
      return byInputs(need);
    }
    if (Peakedness.appliesTo(metric)) {
      return peakedness(Peakedness.of(network, metric), need);
    }
    double cost =
        isDeclared(IndependentSample.CAPABILITIES, metric)
            ? customersPerObservation(metric)
            : Double.NaN;
    if (!Double.isNaN(cost)) {
      return new IndependentSample(theory, metric, cost, target).asymptoticVariance();
    }
    return LongRun.of(network, metric)
        .or(() -> infiniteServerOccupancy(metric))
        .map(AsymptoticVariance::of);
  }

  /** Returns a variance that the inputs show to be 0 or infinite, in any model that has rules. */
  static Optional<AsymptoticVariance> byInputs(RunLength need) {
    if (need.isCertain()) {
      return Optional.of(AsymptoticVariance.independent(0).withNote("nothing random bears on it"));
    }
    return need.missingMoment()
        .map(why -> AsymptoticVariance.infinite("its estimate has infinite variance; " + why));
  }

  private boolean isDeclared(Capabilities formula, Metric metric) {
    return formula.covers(network) && formula.covers(metric);
  }

  /**
   * A peakedness is linear in a transform, whose relative variance is scaled by its share of it.
   */
  private Optional<AsymptoticVariance> peakedness(Peakedness definition, RunLength need) {
    double part = definition.factor() * theory.solve(definition.transform()).value();
    double share = part / (definition.offset() + part);
    return of(definition.transform(), need)
        .map(transform -> AsymptoticVariance.independent(transform.variance() * share * share));
  }

  /** Returns the customers for each observation if those are independent, and otherwise NaN. */
  private double customersPerObservation(Metric metric) {
    Variable variable = StatisticDefinition.variable(metric);
    String name = metric.node();
    if (variable.isPerCycle()) {
      boolean regenerates =
          network.hasRenewalArrivals() && (name == null || network.isSingleVisit());
      return regenerates ? customersPerCycle : Double.NaN;
    }
    boolean ownTime =
        variable == SERVICE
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
    if (!isDeclared(OCCUPANCY, metric)
        || !network.isInfiniteServer()
        || !network.hasPoissonArrivals()) {
      return Optional.empty();
    }
    double lambda = network.arrivalRate();
    String name = metric.node();
    if (name == null) {
      ExactValue square = theory.solve(Metric.moment(SOJOURN, 2));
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
