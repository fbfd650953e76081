package org.sojourn.internal.exact.mginf.sojourn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.law.Law.Atom;
import org.sojourn.internal.exact.mginf.holding.AtomMerger;
import org.sojourn.internal.exact.mginf.holding.AtomTable;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;

/**
 * The paths through a network that put jumps and kinks into a distribution function: those made of
 * fixed delays alone, and those with one other service. They are taken out of the transform and
 * added back exactly, so any selection of them is correct, and the likeliest are found.
 */
final class SingularPaths {
  /** A law with more atoms than this is treated like one with a density. */
  private static final int MAX_ATOMS = 2_000;

  private static final int MAX_STEPS = 150_000;
  private static final double[] MIN_CHANCES = {1e-5, 1e-7, 1e-10, 1e-16};
  private static final double MIN_SHIFTED_CHANCE = 1e-10;
  private static final int NONE = -1;

  /** One service, without its atom at 0 if it has a density, after a fixed delay. */
  record Shifted(double weight, double delay, int kind, ServiceTime service) {}

  /** A customer at a node, with the fixed delays and the one other service that it has had. */
  private record State(int node, double delay, int kind) {
    /** Sums of the same delays in another order differ in their last bits, and must meet. */
    long roundedDelay() {
      return (Double.doubleToLongBits(delay) + 32) >> 6;
    }
  }

  private record Key(int node, long delay, int kind) {}

  private static final class Share {
    final State state;
    double weight;

    Share(State state) {
      this.state = state;
    }
  }

  private final CustomerRoutes routes;
  private final double[] endings;
  private final List<Atom> points = new ArrayList<>();
  private final List<Shifted> shifted = new ArrayList<>();
  private final AtomTable atoms;

  /** Takes the weight with which a path counts if it ends on leaving each node. */
  SingularPaths(CustomerRoutes routes, double[] endings) {
    this.routes = routes;
    this.endings = endings;
    Map<Key, Share> found = Map.of();
    if (routes.services().stream().anyMatch(s -> !s.law().breakpoints().isEmpty())) {
      for (double least : MIN_CHANCES) {
        Map<Key, Share> ends = new LinkedHashMap<>();
        boolean isComplete = explore(least, ends);
        found = isComplete || weight(ends) > weight(found) ? ends : found;
        if (!isComplete) {
          break;
        }
      }
    }
    for (Share share : found.values()) {
      State end = share.state;
      if (end.kind() == NONE) {
        points.add(new Atom(end.delay(), share.weight));
      } else {
        shifted.add(
            new Shifted(share.weight, end.delay(), end.kind(), routes.services().get(end.kind())));
      }
    }
    points.sort(Comparator.comparingDouble(Atom::at));
    shifted.sort(Comparator.comparingDouble(path -> -Math.abs(path.weight())));
    atoms = AtomTable.of(points);
  }

  /** Returns the paths of fixed delays alone. */
  AtomTable atoms() {
    return atoms;
  }

  /** Returns the same, merged if they are too many to integrate over. */
  AtomTable integrableAtoms() {
    double unit = Math.min(routes.meanTotal(service -> service.law().mean()), 1 / routes.rate());
    return points.size() > 500 ? AtomMerger.merge(points, routes.rate(), 5e-9 * unit) : atoms;
  }

  /** Returns the paths with one other service, the likeliest first. */
  List<Shifted> shifted() {
    return shifted;
  }

  /** Returns the mass of the paths that are always taken out and have no service with a density. */
  double atomicMass() {
    return atoms.survival(-1)
        + shifted.stream()
            .limit(OccupancyWindow.MAX_SHIFTED)
            .filter(path -> path.service().law().isAtomic())
            .mapToDouble(path -> path.weight() * otherMass(path.service().law()))
            .sum();
  }

  /** Returns the chance that a law's service is not counted among the fixed delays. */
  private static double otherMass(Law law) {
    if (law.isAtomic()) {
      return law.atoms().size() > MAX_ATOMS ? law.survivalProbability(0) : 0;
    }
    return law.survivalProbability(0);
  }

  private static double weight(Map<Key, Share> ends) {
    return ends.values().stream().mapToDouble(share -> Math.abs(share.weight)).sum();
  }

  /** Follows every path of at least the given chance, and returns whether the steps sufficed. */
  private boolean explore(double least, Map<Key, Share> ends) {
    double[] other = routes.services().stream().mapToDouble(s -> otherMass(s.law())).toArray();
    List<List<Atom>> delays = new ArrayList<>();
    for (ServiceTime service : routes.services()) {
      List<Atom> all = service.law().atoms();
      delays.add(all.size() > MAX_ATOMS ? all.subList(0, all.get(0).at() == 0 ? 1 : 0) : all);
    }
    Map<Key, Share> arriving = new LinkedHashMap<>();
    for (int i = 0; i < routes.size(); i++) {
      add(arriving, new State(i, 0, NONE), routes.start(i), 0);
    }
    int steps = 0;
    while (!arriving.isEmpty()) {
      Map<Key, Share> leaving = new LinkedHashMap<>();
      for (Share share : arriving.values()) {
        State state = share.state;
        int kind = routes.kind(state.node());
        for (Atom atom : steps < MAX_STEPS ? delays.get(kind) : List.<Atom>of()) {
          State after = new State(state.node(), state.delay() + atom.at(), state.kind());
          add(leaving, after, share.weight * atom.probability(), least);
          steps++;
        }
        if (state.kind() == NONE && other[kind] > 0) {
          add(leaving, new State(state.node(), state.delay(), kind), share.weight, least);
        }
      }
      arriving = new LinkedHashMap<>();
      for (Share share : leaving.values()) {
        State state = share.state;
        int node = state.node();
        add(ends, new State(0, state.delay(), state.kind()), share.weight * endings[node], 0);
        for (int next : steps < MAX_STEPS ? routes.successors(node) : new int[0]) {
          State onward = new State(next, state.delay(), state.kind());
          add(arriving, onward, share.weight * routes.routing(node, next), least);
          steps++;
        }
      }
    }
    return steps < MAX_STEPS;
  }

  private static void add(Map<Key, Share> shares, State state, double weight, double least) {
    if (Math.abs(weight)
        > (state.kind() == NONE || least == 0 ? least : Math.max(least, MIN_SHIFTED_CHANCE))) {
      Key key = new Key(state.node(), state.roundedDelay(), state.kind());
      shares.computeIfAbsent(key, absent -> new Share(state)).weight += weight;
    }
  }

  /** Returns the points where the likeliest paths are not smooth, in order. */
  double[] breakpoints(AtomTable integrable, int paths) {
    DoubleStream.Builder all = DoubleStream.builder();
    Arrays.stream(integrable.breakpoints()).forEach(all);
    int count = 0;
    for (Shifted path : shifted.subList(0, Math.min(paths, shifted.size()))) {
      double[] own = path.service().functions().breakpoints();
      all.add(path.delay());
      count += own.length;
      if (count <= 3 * AtomTable.MAX_INTEGRATED) {
        Arrays.stream(own).forEach(at -> all.add(path.delay() + at));
      }
    }
    return all.build().filter(at -> at > 0).sorted().toArray();
  }
}
