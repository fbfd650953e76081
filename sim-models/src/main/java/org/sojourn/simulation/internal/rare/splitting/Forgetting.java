package org.sojourn.simulation.internal.rare.splitting;

import java.util.Arrays;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.internal.network.Network;

/**
 * How long the time to drain remembers its start, from the input laws.
 *
 * <p>A path that began empty a time w ago lacks only those who came earlier and would still be
 * present, of whom there are λE(S − w)⁺ on average. That bounds its relative excess of emptyings.
 */
final class Forgetting {
  /** The least of these biases is taken whose warm-up is cheap, or else the last. */
  private static final double[] BIASES = {1e-6, 1e-5, 1e-4, 1e-3};

  private static final double CHEAP_WARM_UP = 1e5;

  /**
   * Gaps cut off at this share of w, and expected to sum to 2w, fall short of w with a chance below
   * exp(−80/8), by Chernoff's bound.
   */
  private static final double GAP_CUT = 1.0 / 40;

  /** A route is followed until it is this unlikely to go on, or for this many steps in all. */
  private static final double NEGLIGIBLE_ROUTE = 1e-13;

  private static final double MAX_ROUTE_STEPS = 1e8;

  /** A run may well have met none of a kind of service that it expects so few of: once in 20. */
  private static final double FEW = 3;

  private final DrainInputs inputs;
  private final Network network;

  /** The most visits that a customer makes, but for a negligible chance. */
  private final double visits;

  /** How much longer than itself a service is felt, where the other servers cannot keep up. */
  private final double stretch;

  private final double bias;
  private final double warmUp;

  Forgetting(DrainInputs inputs) {
    this.inputs = inputs;
    network = inputs.network;
    visits = longestRoute(network);
    stretch =
        network.isInfiniteServer()
            ? 1
            : Math.max(1, 1 / (network.node(0).servers() - network.offeredLoad()));
    int choice = 0;
    while (choice + 1 < BIASES.length
        && customersFor(BIASES[choice], inputs.ordinarySlowing()) > CHEAP_WARM_UP) {
      choice++;
    }
    bias = BIASES[choice];
    warmUp = customersFor(bias, inputs.ordinarySlowing());
  }

  private static double longestRoute(Network network) {
    int size = network.size();
    double[] chances =
        network.all().mapToDouble(j -> network.outsideRate(j) / network.arrivalRate()).toArray();
    double steps = 0;
    for (int visit = 0; steps < MAX_ROUTE_STEPS; visit++) {
      if (Arrays.stream(chances).sum() < NEGLIGIBLE_ROUTE) {
        return visit;
      }
      double[] next = new double[size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size && chances[i] > 0; j++) {
          next[j] += chances[i] * network.routing(i, j);
        }
        steps += chances[i] > 0 ? size + 16 : 1;
      }
      chances = next;
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Bounds λE(S − w)⁺, by giving each visit an equal part of w. */
  private double stillPresent(double w) {
    double part = w / stretch / visits;
    return stretch
        * network.all().mapToDouble(j -> network.flow(j) * network.service(j).stopLoss(part)).sum();
  }

  private double timeFor(double allowed) {
    double w = Math.max(network.meanTotalService(), Double.MIN_NORMAL);
    while (w < Double.MAX_VALUE / 2 && stillPresent(w) > allowed) {
      w *= 1.2;
    }
    return w;
  }

  /**
   * A queue also forgets by a factor of e in 2(c_a² + c_s²)/(1 − load)² customers, by diffusion.
   */
  private double customersFor(double allowed, double slowing) {
    double w = timeFor(allowed) / slowing;
    double customers = 2 * w / inputs.gaps.limitedMean(GAP_CUT * w);
    if (network.isInfiniteServer()) {
      return customers;
    }
    double spread = squaredVariation(inputs.gaps) + squaredVariation(network.service(0));
    return customers - 2 * Math.log(allowed) * spread / Math.pow(1 - network.load(0), 2);
  }

  private static double squaredVariation(Law law) {
    return law.variance() / law.mean() / law.mean();
  }

  /** Returns the customers to discard. */
  double warmUp() {
    return Math.ceil(warmUp);
  }

  /**
   * Returns the share of the time that is taken by services too long and rare for an ordinary path
   * of so many arrivals to be sure of meeting. Its sample cannot show that error.
   */
  double unmet(double arrivals) {
    double share = 0;
    for (int j = 0; j < network.size(); j++) {
      double chance = FEW / (arrivals * network.flow(j) / network.arrivalRate());
      Law service = network.service(j);
      double longest = chance < 1 ? service.quantile(1 - Math.max(chance, 1e-15)) : 0;
      share += stretch * network.flow(j) * service.stopLoss(longest);
    }
    return share;
  }

  /** Returns the bound on the relative bias that is left. */
  double bias() {
    return bias;
  }

  /**
   * Returns, in mean gaps, the time over which emptyings are not independent: the shortest warm-up,
   * and 2∫λE(S − t)⁺dt beyond it, which longer services add to the variance per unit of time.
   */
  double memory() {
    double allowed = BIASES[BIASES.length - 1];
    double beyond = 0;
    double term = 1;
    for (double w = timeFor(allowed); term > 1e-6 * beyond; w *= 2) {
      term = 2 * stillPresent(w) * (w / inputs.gaps.mean());
      beyond += term;
      if (w > Double.MAX_VALUE / 4) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return customersFor(allowed, 1) + beyond;
  }

  /** Bounds the chance that one customer's service, or one gap, is felt for so many mean gaps. */
  double chanceOfLasting(double length) {
    double t = length * inputs.gaps.mean();
    return 2 * stillPresent(t / 2) / length + inputs.gaps.survivalProbability(t);
  }
}
