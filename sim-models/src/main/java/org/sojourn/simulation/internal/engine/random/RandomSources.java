package org.sojourn.simulation.internal.engine.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sojourn.core.Distributions;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.random.IndexStream;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * Every source of randomness in a model, each with a stream of its own. Every engine uses it.
 *
 * <p>Streams belong to stations. A station is one class at one node, numbered class × nodes + node,
 * so with a single class it is the node.
 */
public final class RandomSources {
  /** Times this close, relative to the atoms that they are built from, differ only by rounding. */
  private static final double TIE = 0x1p-33;

  /** All outside arrivals of a model without features. */
  public final Arrivals arrivals;

  public final Variates[] services;

  /** The services and routes of a network. For a single visit a fast path reads the stream. */
  public final VisitBuffer draws;

  private final IndexStream[] routes;
  private final List<Variates> others = new ArrayList<>();

  /** Times closer than this are equal; 0 if events coincide with probability 0. */
  public final double tolerance;

  /** Creates the sources of a network. */
  public RandomSources(Network network) {
    int size = network.size();
    boolean plain = network.features().isEmpty();
    tolerance = plain ? tolerance(network) : toleranceWithFeatures(network);
    arrivals = Arrivals.of(network, tolerance);
    services = new Variates[network.classes().size() * size];
    routes = new IndexStream[services.length];
    for (int station = 0; station < services.length; station++) {
      ClassTraffic traffic = network.classes().get(station / size);
      int j = station % size;
      double[] onward = new double[size + 1];
      for (int k = 0; k < size; k++) {
        onward[k] = traffic.routing(j, k);
      }
      onward[size] = traffic.exit(j);
      services[station] = new Variates(traffic.service(j), Kind.SERVICE.at(station));
      routes[station] = new IndexStream(onward, Kind.ROUTE.at(station));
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
    ENTRY(3),
    BATCH(4),
    PATIENCE(5),
    BALKING(6),
    /** The choice of whom to serve, of which a node has one. */
    ORDER(7),
    /** The choice among equally short queues. */
    DISPATCH(8),

    /** The choice of which candidates a varying rate keeps. */
    THINNING(9),

    /** The patience of those whose server has left. */
    FRESH_PATIENCE(10);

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

  /** Returns a further stream, which is restarted with the rest. */
  public Variates add(Kind kind, int station, Law law) {
    Variates stream = new Variates(law, kind.at(station));
    others.add(stream);
    return stream;
  }

  /** Returns a further stream, uniform on [0, 1). */
  public Variates addUniform(Kind kind, int station) {
    return add(kind, station, Law.of(Distributions.uniform(0, 1)));
  }

  /** Moves every source to the start of another path. */
  public void restart(PathId pathId) {
    arrivals.restart(pathId);
    draws.clear();
    for (int i = 0; i < others.size(); i++) {
      others.get(i).restart(pathId);
    }
    for (int j = 0; j < services.length; j++) {
      services[j].restart(pathId);
      routes[j].restart(pathId);
    }
  }

  /** Returns the {@link #tolerance} of a network. */
  public static double tolerance(Network network) {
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

  /**
   * Any atom, even one at 0, may make events coincide, unless customers come singly at distinct
   * instants for one visit. Patience sets no scale, since one that stands for "never" may be vast.
   */
  private static double toleranceWithFeatures(Network network) {
    List<Law> services =
        laws(
            network, (each, j) -> each.visits(j) ? Optional.of(each.service(j)) : Optional.empty());
    List<Law> gaps = laws(network, ClassTraffic::gaps);
    List<Law> times = Stream.concat(services.stream(), gaps.stream()).toList();
    boolean apart =
        network.isSingleVisit()
            && network.timeline().isStationary()
            && !network.has(Feature.BATCHES)
            && !network.has(Feature.CLOSED_CLASSES)
            && !hasAtoms(gaps);
    if (apart || !(hasAtoms(times) || hasAtoms(laws(network, ClassTraffic::patience)))) {
      return 0;
    }
    double shortest =
        times.stream()
            .mapToDouble(Law::mean)
            .filter(mean -> mean > 0)
            .min()
            .orElse(network.timeline().span());
    return TIE * times.stream().mapToDouble(RandomSources::atomScale).reduce(shortest, Math::max);
  }

  private static List<Law> laws(
      Network network, BiFunction<ClassTraffic, Integer, Optional<Law>> law) {
    return network.classes().stream()
        .flatMap(each -> network.all().boxed().flatMap(j -> law.apply(each, j).stream()))
        .toList();
  }

  private static boolean hasAtoms(List<Law> laws) {
    return laws.stream().anyMatch(law -> !law.atoms().isEmpty());
  }

  private static double atomScale(Law law) {
    return law.atoms().isEmpty() || law.atoms().get(law.atoms().size() - 1).at() == 0
        ? 0
        : law.mean();
  }
}
