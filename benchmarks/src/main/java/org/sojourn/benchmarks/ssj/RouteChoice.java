package org.sojourn.benchmarks.ssj;

import java.util.Arrays;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.internal.network.Network;
import umontreal.ssj.rng.RandomStream;

/** The onward choice of one node: a search of its few destinations. */
final class RouteChoice {
  static final int EXIT = -1;

  private final int[] destinations;
  private final double[] cumulative;

  RouteChoice(Network network, int from) {
    destinations = network.all().filter(to -> network.routing(from, to) > 0).toArray();
    cumulative = Arrays.stream(destinations).mapToDouble(to -> network.routing(from, to)).toArray();
    Arrays.parallelPrefix(cumulative, Double::sum);
  }

  /**
   * Returns the nodes with outside arrivals. In every workload these are Poisson at one rate, so
   * the baselines merge them into one stream, which spares SSJ a pending event for each.
   */
  static int[] entrances(Network network) {
    return network.all().filter(j -> network.outsideRate(j) > 0).toArray();
  }

  static Law mergedGaps(Network network) {
    return Law.of(Distributions.exponentialWithRate(network.arrivalRate()));
  }

  static int enter(int[] entrances, RandomStream stream) {
    return entrances[entrances.length == 1 ? 0 : (int) (stream.nextDouble() * entrances.length)];
  }

  int choose(RandomStream stream) {
    double uniform = stream.nextDouble();
    for (int i = 0; i < cumulative.length; i++) {
      if (uniform < cumulative[i]) {
        return destinations[i];
      }
    }
    return EXIT;
  }
}
