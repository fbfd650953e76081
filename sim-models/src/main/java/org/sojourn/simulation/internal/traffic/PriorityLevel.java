package org.sojourn.simulation.internal.traffic;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Node;

/**
 * The classes of one priority at a node, who are served with what those ahead leave. Under any
 * other discipline all classes make one level.
 *
 * @param ahead the classes that go first
 * @param servers the node's servers
 * @param room the most that can be in line
 */
record PriorityLevel(
    NetworkFlows flows, List<Visits> own, List<Visits> ahead, double servers, double room) {
  /** A pilot cannot tell a smaller share of the servers from none. */
  private static final double LEAST_SHARE = 1e-4;

  /** Regular laws are taken to be this variable, since a diffusion cannot do without noise. */
  static final double LEAST_VARIABILITY = 0.1;

  /** At lighter loads a line drains no faster: its servers then have nothing else to do. */
  private static final double LIGHT_LOAD = 0.3;

  /** Returns 1 − σ, the share of the servers that those ahead leave (Cobham, 1954). */
  double share() {
    return Math.max(LEAST_SHARE, 1 - Visits.sum(ahead, Visits::work) / servers);
  }

  /** Returns the mean service of those who come. */
  double service() {
    return offeredWork() / Visits.sum(own, Visits::offered);
  }

  /** Returns the time in which the line moves up by one. */
  double step() {
    return service() / (servers * share());
  }

  /** Returns the work offered over the share that is left for it. */
  double load() {
    return offeredWork() / (servers * share());
  }

  private double offeredWork() {
    return Visits.sum(own, each -> each.offered() * each.service().mean());
  }

  /** Returns its line, if all its arrivals come faster by a factor. */
  BirthDeathLine line(double speed, ToDoubleFunction<Law> variability) {
    if (!(service() > 0)) {
      return new BirthDeathLine(0, 0);
    }
    double variance =
        Stream.concat(own.stream(), ahead.stream())
            .mapToDouble(each -> flows.workVariance(each, variability))
            .sum();
    double busy = Visits.sum(own, Visits::work) + Visits.sum(ahead, Visits::work);
    double perStep = variance / (busy * share() * service());
    double step = step();
    double scale = Math.max(LIGHT_LOAD, speed * load()) / offeredWork();
    int settled =
        own.stream().mapToInt(each -> each.traffic().balking(each.node()).size()).max().orElse(0);
    return BirthDeathLine.of(
        length ->
            scale
                * Visits.sum(
                    own,
                    each -> joining(each, length, (length + 1) * step) * each.service().mean()),
        settled,
        room,
        Math.max(LEAST_VARIABILITY, perStep));
  }

  /** Returns the rate at which a class joins a line of this length and stays until it is served. */
  private double joining(Visits visits, double length, double wait) {
    double population = flows.network().population(visits.traffic());
    double rate = visits.offered();
    if (population < Node.INFINITE) {
      // Little's law gives the time away from the node, and then the rate with this wait.
      double away = Math.max(0, population - visits.present()) / rate;
      rate = population / (away + wait + visits.service().mean());
    }
    return rate
        * visits.traffic().joining(visits.node(), servers + length)
        * visits.patience().map(law -> law.survivalProbability(wait)).orElse(1.0);
  }
}
