package org.sojourn.simulation.internal.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.Network;

/**
 * Rough scales, in outside arrivals, on which a metric's data can mislead. They come from the
 * model's inputs, because a sample cannot show a state that it has not yet reached.
 */
public final class Timescales {
  /** Nodes that together hold less than this share of the customers do not set the pace. */
  private static final double NEGLIGIBLE = 1e-3;

  private Timescales() {}

  /**
   * Returns how long the slowest queue that bears on a metric takes to forget its state: the
   * heavy-traffic scale (c_a² + c_s²)/(1 − ρ)² of Whitt (1989).
   */
  public static double relaxation(Network network, Metric metric) {
    Variable variable = Measure.variable(metric);
    if (variable == Variable.SERVICE || Measure.isTransient(metric)) {
      return 0;
    }
    int[] queues =
        Hazards.scope(network, metric)
            .filter(j -> network.hasQueue(j) && network.flow(j) > 0 && !network.isOverloaded(j))
            .toArray();
    boolean onlyQueues =
        metric.node() != null || variable == Variable.WAIT || variable == Variable.IN_QUEUE;
    double present =
        Arrays.stream(queues).mapToDouble(j -> line(network, j)).sum()
            + (onlyQueues ? 0 : network.offeredLoad());
    return Arrays.stream(queues)
        .filter(
            j ->
                line(network, j) * queues.length >= NEGLIGIBLE * present
                    && variability(network, j) > 0)
        .mapToDouble(
            j ->
                Math.min(
                        variability(network, j) / Math.pow(1 - network.load(j), 2),
                        Math.pow(room(network, j), 2))
                    * network.arrivalRate()
                    / network.flow(j))
        .max()
        .orElse(0);
  }

  /**
   * Returns how many customers it takes to meet one of the rare large draws that carry the mean of
   * a power of the inputs: E[X²ⁿ]/E[Xⁿ]², with the nodes weighted by their visits.
   */
  static double rarity(Network network, Metric metric, int order) {
    Variable variable = Measure.variable(metric);
    if (order == 0 && (variable == Variable.SERVICE || variable.isPerCycle())) {
      return 0; // A bounded function of independent observations.
    }
    int n = Math.max(1, order);
    int ofGaps = variable == Variable.IDLE_PERIOD || variable == Variable.BUSY_CYCLE ? n : 1;
    double services = rarity(network, Hazards.scope(network, metric), n, false);
    return variable == Variable.SERVICE
        ? services
        : Math.max(services, rarity(network, network.all(), ofGaps, true));
  }

  private static double rarity(Network network, IntStream nodes, int n, boolean ofGaps) {
    double power = 0;
    double square = 0;
    for (int j : nodes.toArray()) {
      double draws = (ofGaps ? network.outsideRate(j) : network.flow(j)) / network.arrivalRate();
      if (draws > 0) {
        Law law = ofGaps ? network.gaps(j).orElseThrow() : network.service(j);
        power += draws * law.moment(n);
        square += draws * law.moment(2 * n);
      }
    }
    double ratio = square / power / power;
    return Double.isFinite(ratio) ? Math.max(0, ratio - 1) : 0;
  }

  /** Returns the order of magnitude of a node's line, by Sakasegawa's (1977) approximation. */
  private static double line(Network network, int j) {
    double load = network.load(j);
    double unlimited =
        Math.pow(load, Math.sqrt(2.0 * network.node(j).servers() + 2))
            / (1 - load)
            * variability(network, j)
            / 2;
    return load < 1 ? Math.min(unlimited, room(network, j)) : room(network, j);
  }

  private static double room(Network network, int j) {
    return (double) network.node(j).capacity() - network.node(j).servers();
  }

  private static double variability(Network network, int j) {
    return network.gaps(j).map(Timescales::variability).orElse(1.0)
        + variability(network.service(j));
  }

  private static double variability(Law law) {
    double squared = law.variance() / (law.mean() * law.mean());
    return Double.isFinite(squared) ? squared : 1;
  }
}
