package org.sojourn.simulation.internal.engine;

import java.util.Arrays;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.Choices;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.Network;

/** Every source of randomness in a model, each with a stream of its own. Both engines use it. */
final class RandomSources {
  /** Times this close, relative to the atoms that they are built from, differ only by rounding. */
  private static final double TIE = 0x1p-33;

  final Arrivals arrivals;
  final Variates[] services;

  /** The services and routes of a network. For a single visit the engine reads the one stream. */
  final VisitBuffer draws;

  private final Choices[] routes;

  /** Times closer than this are equal; 0 if events coincide with probability 0. */
  final double tolerance;

  RandomSources(Network network) {
    int size = network.size();
    tolerance = tolerance(network);
    arrivals = Arrivals.of(network, tolerance);
    services = new Variates[size];
    routes = new Choices[size];
    for (int j = 0; j < size; j++) {
      double[] onward = new double[size + 1];
      for (int k = 0; k < size; k++) {
        onward[k] = network.routing(j, k);
      }
      onward[size] = network.exit(j);
      services[j] = new Variates(network.service(j), Kind.SERVICE.at(j));
      routes[j] = new Choices(onward, Kind.ROUTE.at(j));
    }
    draws = new VisitBuffer(services, routes);
  }

  /** Numbers the streams. A checkpoint continues the same streams, so the order is fixed. */
  enum Kind {
    GAP(0),
    SERVICE(1),
    ROUTE(2),
    ENTRY(3);

    private final int offset;

    Kind(int offset) {
      this.offset = offset;
    }

    int at(int node) {
      return 4 * node + offset;
    }
  }

  void restart(PathId pathId) {
    arrivals.restart(pathId);
    draws.clear();
    for (int j = 0; j < services.length; j++) {
      services[j].restart(pathId);
      routes[j].restart(pathId);
    }
  }

  private static double tolerance(Network network) {
    double serviceAtom = 0;
    double[] gapAtoms = new double[network.size()];
    boolean simultaneous = false;
    for (int j = 0; j < network.size(); j++) {
      serviceAtom = Math.max(serviceAtom, atomScale(network.service(j)));
      gapAtoms[j] = network.gaps(j).map(RandomSources::atomScale).orElse(0.0);
      simultaneous |= network.gaps(j).map(gaps -> !gaps.atoms().isEmpty()).orElse(false);
    }
    // Queues in a network put customers in step, even if they arrive at distinct instants.
    boolean inStep = simultaneous || !(network.isSingleVisit() || network.isInfiniteServer());
    if (serviceAtom > 0 && inStep) {
      return TIE * serviceAtom;
    }
    double[] latticeGaps = Arrays.stream(gapAtoms).filter(atom -> atom > 0).sorted().toArray();
    return latticeGaps.length > 1 ? TIE * latticeGaps[latticeGaps.length - 1] : 0;
  }

  private static double atomScale(Law law) {
    return law.atoms().isEmpty() || law.atoms().get(law.atoms().size() - 1).at() == 0
        ? 0
        : law.mean();
  }
}
