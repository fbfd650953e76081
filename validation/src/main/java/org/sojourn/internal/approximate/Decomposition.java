package org.sojourn.internal.approximate;

import java.util.Arrays;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.markov.DenseElimination;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

/**
 * Whitt's (1983) decomposition of an open network into G/G/c queues, each known by the rates and
 * the squared coefficients of variation of its gaps and services. A customer's successive services
 * at one node are first joined into one.
 */
final class Decomposition {
  /** Whitt takes a steadier service as this variable, lest departures seem too regular. */
  private static final double MIN_SERVICE_VARIABILITY = 0.2;

  private final Network network;
  private final double[] gapVariabilities;

  Decomposition(Network network) {
    this.network = network;
    int size = network.size();
    double[][] passedOn = new double[size][size];
    double[] sources = new double[size];
    for (int j = 0; j < size; j++) {
      if (rate(j) > 0) {
        sources[j] = rate(j) * ownVariability(j, passedOn);
      }
    }
    // Rate times variability flows as customers would by these chances.
    double[] exits =
        Arrays.stream(passedOn).mapToDouble(row -> 1 - Arrays.stream(row).sum()).toArray();
    gapVariabilities = new DenseElimination(passedOn, exits).occupation(sources);
    Arrays.setAll(gapVariabilities, j -> gapVariabilities[j] / rate(j));
  }

  /** Returns the part of node j's variability that no other's changes, and sets the other parts. */
  private double ownVariability(int j, double[][] passedOn) {
    double outside = network.outsideRate(j) / rate(j);
    double concentration = outside * outside;
    double merged = outside * network.gaps(j).map(Decomposition::variability).orElse(0.0);
    int[] senders = network.all().filter(i -> rate(i) * routing(i, j) > 0).toArray();
    for (int i : senders) {
      double share = rate(i) * routing(i, j) / rate(j);
      double served = Math.max(serviceVariability(i), MIN_SERVICE_VARIABILITY);
      double leaving = load(i) == 0 ? 0 : 1 + (served - 1) / Math.sqrt(network.node(i).servers());
      concentration += share * share;
      merged += share * (1 - routing(i, j) + routing(i, j) * load(i) * load(i) * leaving);
    }
    double weight = 1 / (1 + 4 * Math.pow(1 - load(j), 2) * (1 / concentration - 1));
    for (int i : senders) {
      passedOn[i][j] = weight * routing(i, j) * routing(i, j) * (1 - load(i) * load(i));
    }
    return 1 + weight * (merged - 1);
  }

  /** Returns the squared coefficient of variation of the gaps at a node that is visited. */
  double gapVariability(int j) {
    return gapVariabilities[j];
  }

  /** Returns that of a geometric sum of services. */
  double serviceVariability(int j) {
    double again = network.routing(j, j);
    return again + (1 - again) * variability(network.service(j));
  }

  private static double variability(Law law) {
    return law.mean() == 0 ? 0 : law.variance() / law.mean() / law.mean();
  }

  private double rate(int j) {
    return network.flow(j) * (1 - network.routing(j, j));
  }

  private double routing(int i, int j) {
    return i == j ? 0 : network.routing(i, j) / (1 - network.routing(i, i));
  }

  /** Each of infinitely many servers is idle, and they pass their arrivals on as they came. */
  private double load(int j) {
    return network.node(j).servers() == Node.INFINITE ? 0 : network.load(j);
  }
}
