package org.sojourn.simulation.internal.engine.random;

import java.util.Arrays;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.IndexStream;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.Network;

/** Every source of randomness in a model, each with a stream of its own. Every engine uses it. */
public final class RandomSources {
  /** Times this close, relative to the atoms that they are built from, differ only by rounding. */
  private static final double TIE = 0x1p-33;

  public final Arrivals arrivals;
  public final Variates[] services;

  /** The services and routes of a network. For a single visit a fast path reads the stream. */
  public final VisitBuffer draws;

  private final IndexStream[] routes;

  /** Times closer than this are equal; 0 if events coincide with probability 0. */
  public final double tolerance;

  /** Creates the sources of a network. */
  public RandomSources(Network network) {
    int size = network.size();
    tolerance = tolerance(network);
    arrivals = Arrivals.of(network, tolerance);
    services = new Variates[size];
    routes = new IndexStream[size];
    for (int j = 0; j < size; j++) {
      double[] onward = new double[size + 1];
      for (int k = 0; k < size; k++) {
        onward[k] = network.routing(j, k);
      }
      onward[size] = network.exit(j);
      services[j] = new Variates(network.service(j), Kind.SERVICE.at(j));
      routes[j] = new IndexStream(onward, Kind.ROUTE.at(j));
    }
    draws = new VisitBuffer(services, routes);
  }

  /**
   * Numbers the streams. Seeded digits and checkpoints depend on the numbers, so none may change.
   *
   * <p>The first four kinds are interleaved, node by node, and fill the numbers below 4 × 2,048. A
   * new kind takes the next index, from 4 to 31, and with it the block of 2,048 numbers that starts
   * at 2,048 times that index. It must draw only from its own streams, so that a model which does
   * not use it keeps its digits.
   */
  public enum Kind {
    GAP(0),
    SERVICE(1),
    ROUTE(2),
    ENTRY(3);

    private static final int INTERLEAVED = 4;

    /** At least {@link Network#MAX_NODES}. */
    private static final int BLOCK = 2_048;

    private final int index;

    Kind(int index) {
      this.index = index;
    }

    /** Returns the number of this kind's stream at a node. */
    public int at(int node) {
      return number(index, node);
    }

    static int number(int index, int node) {
      return index < INTERLEAVED ? INTERLEAVED * node + index : BLOCK * index + node;
    }
  }

  /** Moves every source to the start of another path. */
  public void restart(PathId pathId) {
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
