package org.sojourn.simulation.internal.adequacy;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.statistics.RatioInference;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.StatisticDefinition;

/**
 * How many outside arrivals the slowest queue that bears on a metric takes to forget its state. As
 * a reflected Brownian motion it takes (c_a² + c_s²)/(1 − ρ)² visits (Whitt, 1989), unless it
 * reaches the end of its room sooner.
 */
public final class Relaxation {
  /** Nodes that together hold less than this share of the customers do not set the pace. */
  static final double NEGLIGIBLE = 1e-3;

  private final Network network;
  private final Metric metric;
  private final IntToDoubleFunction flows;
  private final ToDoubleFunction<Law> heavyVariability;

  /**
   * The last argument stands in for the squared coefficient of variation, where that is infinite.
   */
  private Relaxation(
      Network network,
      Metric metric,
      IntToDoubleFunction flows,
      ToDoubleFunction<Law> heavyVariability) {
    this.network = network;
    this.metric = metric;
    this.flows = flows;
    this.heavyVariability = heavyVariability;
  }

  /**
   * Returns a first guess from the traffic before losses, with which a pilot begins. The seeded
   * digits of batch means depend on it.
   */
  public static double offered(Network network, Metric metric) {
    Relaxation guess = new Relaxation(network, metric, network::flow, law -> 1);
    return guess.slowest(
        j -> !network.isOverloadedBy(j, network.flow(j)),
        j -> Math.min(guess.unlimited(j), Math.pow(guess.room(j), 2)));
  }

  /** Returns the scale for the real traffic, sped up by a factor; infinite if that overloads it. */
  static double carried(NetworkScales scales, Metric metric, double speed) {
    if (scales.classFlows().isPresent()) {
      return ClassRelaxation.of(scales, metric, speed);
    }
    Relaxation real =
        new Relaxation(
            scales.network(), metric, j -> speed * scales.node(j).flow(), scales::variability);
    return real.slowest(j -> true, real::visits);
  }

  /**
   * Above load 1 the room fills at the rate 1 − 1/ρ, and in any case the queue diffuses across it.
   */
  private double visits(int j) {
    double load = load(j);
    if (network.node(j).capacity() == Node.INFINITE) {
      return load < 1 ? unlimited(j) : network.isDeterministic() ? 0 : Double.POSITIVE_INFINITY;
    }
    if (variability(j) == 0 && load <= 1 + RatioInference.ROUNDING / 1000) {
      return 0;
    }
    double drift = load < 1 ? unlimited(j) : Math.max(unlimited(j), room(j) / (1 - 1 / load));
    return Math.min(drift, Math.pow(room(j), 2) / Math.min(1, variability(j)));
  }

  private double slowest(IntPredicate counts, IntToDoubleFunction visits) {
    Variable variable = StatisticDefinition.variable(metric);
    if (variable == Variable.SERVICE || StatisticDefinition.isTransient(metric)) {
      return 0;
    }
    int[] queues =
        MomentConditions.scope(network, metric)
            .filter(j -> network.hasQueue(j) && flows.applyAsDouble(j) > 0 && counts.test(j))
            .toArray();
    boolean onlyQueues =
        metric.node() != null || variable == Variable.WAIT || variable == Variable.IN_QUEUE;
    double present =
        Arrays.stream(queues).mapToDouble(this::line).sum()
            + (onlyQueues ? 0 : network.offeredLoad());
    double arrivalRate = network.arrivalRate();
    return Arrays.stream(queues)
        .filter(j -> line(j) * queues.length >= NEGLIGIBLE * present)
        .mapToDouble(j -> visits.applyAsDouble(j) * arrivalRate / flows.applyAsDouble(j))
        .max()
        .orElse(0);
  }

  private double unlimited(int j) {
    return variability(j) > 0 ? variability(j) / Math.pow(1 - load(j), 2) : 0;
  }

  /** Returns the order of magnitude of a node's line, by Sakasegawa's (1977) approximation. */
  private double line(int j) {
    double load = load(j);
    double unlimited =
        Math.pow(load, Math.sqrt(2.0 * network.node(j).servers() + 2))
            / (1 - load)
            * variability(j)
            / 2;
    return load < 1 ? Math.min(unlimited, room(j)) : room(j);
  }

  private double load(int j) {
    return network.load(j, flows.applyAsDouble(j));
  }

  private double room(int j) {
    return (double) network.node(j).capacity() - network.node(j).servers();
  }

  private double variability(int j) {
    return network.gaps(j).map(this::variability).orElse(1.0) + variability(network.service(j));
  }

  private double variability(Law law) {
    double squared = law.variance() / (law.mean() * law.mean());
    return Double.isFinite(squared) ? squared : heavyVariability.applyAsDouble(law);
  }
}
