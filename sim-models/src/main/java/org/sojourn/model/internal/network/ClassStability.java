package org.sojourn.model.internal.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.sojourn.core.internal.numerics.markov.DenseElimination;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Discipline;
import org.sojourn.model.Dispatch;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.ShiftChange;

/**
 * What the inputs prove about the stability of a model with features.
 *
 * <p>A node is unstable if the work that stays however long its queue grows reaches its servers. A
 * load below 1 is enough only where nobody returns to a node by way of another, or where no node of
 * such a loop favours anyone: priorities can make a network unstable below load 1 at every node (Lu
 * and Kumar, 1991; Rybko and Stolyar, 1992), and so can first come, first served if the mean
 * service differs by class (Bramson, 1994). What lies between the two rules is left to a pilot.
 */
public final class ClassStability {
  private static final double ROUNDING = 1e-12;

  private final Network network;

  /** For each class, the visits to each node that neither congestion nor dispatch can divert. */
  private final Map<ClassTraffic, double[]> leastFlows = new HashMap<>();

  private final boolean[] proved;

  /** Examines a network. */
  public ClassStability(Network network) {
    this.network = network;
    network.classes().forEach(each -> leastFlows.put(each, leastFlows(each)));
    boolean[] dispatched = network.downstreamOf(this::choosesShortestQueue);
    boolean loadsDecide = isImpartial() || !hasOpenLoop();
    proved = new boolean[network.size()];
    for (int j = 0; j < proved.length; j++) {
      proved[j] =
          unbounded(j).findAny().isEmpty()
              || (loadsDecide && !dispatched[j] && !overloads(mostWork(j) / servers(j)));
    }
  }

  /** Whether the inputs prove that node j's queue does not grow without bound. */
  public boolean isProved(int j) {
    return proved[j];
  }

  /** Returns the least rate at which a class can visit node j. */
  public double leastFlow(ClassTraffic traffic, int j) {
    return Objects.requireNonNull(leastFlows.get(traffic))[j];
  }

  /**
   * Whether a class cannot pile up at node j at any load. Under srpt any number can have begun
   * their service, and patience no longer removes those.
   */
  public boolean isBounded(ClassTraffic traffic, int j) {
    return network.mostPresent(List.of(traffic), j) < Node.INFINITE
        || !network.hasQueue(j)
        || (traffic.patience(j).isPresent() && network.discipline(j) != Discipline.SRPT);
  }

  /** Refuses the model if some queue is sure to grow without bound. */
  public void requireStable(Model model) {
    for (int j = 0; j < network.size(); j++) {
      double load = leastWork(j, Integer.MAX_VALUE) / servers(j);
      if (overloads(load)) {
        throw NodeFault.unstable(model, network.name(j), overload(j, load));
      }
    }
    for (ClassTraffic traffic : network.classes()) {
      network.all().forEach(j -> requireRoomToDispatch(model, traffic, j));
    }
  }

  private String overload(int j, double load) {
    boolean whole = Math.abs(load - network.load(j)) <= ROUNDING * load;
    return "node '"
        + network.name(j)
        + "' is unstable: its load is "
        + Numbers.rounded(load, 6)
        + (network.timeline().isPeriodic() ? " over a period" : "")
        + (network.node(j).schedule().isPresent()
                && network.node(j).shiftChange() == ShiftChange.FINISH
            ? ", not counting overtime"
            : "")
        + (whole ? "" : " from those who stay however long the queue")
        + ", and must be below 1"
        + starving(j).map(each -> ", or class '" + each.name() + "' starves").orElse("")
        + "; lower the arrivals, add servers or give it a capacity or patience";
  }

  /** Returns the first class that is left too little by those ahead, if those are stable. */
  private Optional<ClassTraffic> starving(int j) {
    List<ClassTraffic> ranked =
        unbounded(j).sorted(Comparator.comparingInt(ClassTraffic::priority)).toList();
    return ranked.stream()
        .filter(each -> network.hasPriorities(j))
        .filter(each -> overloads(leastWork(j, each.priority()) / servers(j)))
        .findFirst()
        .filter(each -> each.priority() > ranked.get(0).priority());
  }

  /** The candidates can at best pool what their own traffic leaves (Foley and McDonald, 2001). */
  private void requireRoomToDispatch(Model model, ClassTraffic traffic, int from) {
    if (!choosesShortestQueue(traffic, from) || network.canLeaveEarly(traffic, from)) {
      return;
    }
    Dispatch dispatch = traffic.dispatch(from).orElseThrow();
    double spare = 0;
    for (String name : dispatch.nodes()) {
      int j = network.indexOf(name);
      double work = staying(traffic, j) * traffic.service(j).mean();
      spare += (servers(j) - leastWork(j, Integer.MAX_VALUE)) / work;
    }
    double load = leastFlow(traffic, from) / spare;
    if (overloads(load)) {
      throw NodeFault.unstable(
          model,
          network.name(from),
          "the nodes of "
              + dispatch
              + " are unstable: together their load is "
              + Numbers.rounded(load, 6)
              + ", and must be below 1; lower the arrivals, add servers or give one a capacity");
    }
  }

  private boolean overloads(double load) {
    return load > 1 + ROUNDING || (load >= 1 - ROUNDING && !network.isDeterministic());
  }

  private double servers(int j) {
    return network.meanServers(j);
  }

  private Stream<ClassTraffic> unbounded(int j) {
    return network.classes().stream().filter(each -> each.visits(j) && !isBounded(each, j));
  }

  /** Returns the share of a class that joins an endless queue and stays in it. */
  private double staying(ClassTraffic traffic, int j) {
    return isBounded(traffic, j) || traffic.patience(j).isPresent()
        ? 0
        : traffic.joining(j, Node.INFINITE);
  }

  private double leastWork(int j, int lowestPriority) {
    return unbounded(j)
        .filter(each -> each.priority() <= lowestPriority)
        .mapToDouble(each -> leastFlow(each, j) * staying(each, j) * each.service(j).mean())
        .sum();
  }

  /** Returns the most work that competes with an endless queue. */
  private double mostWork(int j) {
    int lowest = unbounded(j).mapToInt(ClassTraffic::priority).max().orElseThrow();
    return network.classes().stream()
        .filter(each -> !isBounded(each, j) || overtakes(each, j, lowest))
        .mapToDouble(each -> each.work(j) * each.joining(j, Node.INFINITE))
        .sum();
  }

  /** Whether a class that is few in number still gets its service beside an endless queue. */
  private boolean overtakes(ClassTraffic traffic, int j, int lowestPriority) {
    return switch (network.discipline(j)) {
      case FCFS, RANDOM, PS -> false;
      case PRIORITY, PREEMPTIVE_PRIORITY -> traffic.priority() < lowestPriority;
      case LCFS, PREEMPTIVE_LCFS, SJF, SRPT -> true;
    };
  }

  /**
   * Loads decide in networks of one class that ignore sizes (Dai, 1995), of symmetric nodes (Kelly,
   * 1979) and of first-come nodes with one mean service each (Bramson, 1996).
   */
  private boolean isImpartial() {
    int[] queues = network.all().filter(j -> unbounded(j).findAny().isPresent()).toArray();
    Set<Discipline> used = EnumSet.noneOf(Discipline.class);
    Arrays.stream(queues).forEach(j -> used.add(network.discipline(j)));
    if (network.classes().size() == 1) {
      return !used.contains(Discipline.SJF) && !used.contains(Discipline.SRPT);
    }
    return Set.of(Discipline.PS, Discipline.PREEMPTIVE_LCFS).containsAll(used)
        || Arrays.stream(queues)
            .allMatch(j -> network.discipline(j) == Discipline.FCFS && hasOneMean(j));
  }

  private boolean hasOneMean(int j) {
    return unbounded(j).mapToDouble(each -> each.service(j).mean()).distinct().count() == 1;
  }

  /** Takes away nodes that no other feeds, as a topological sort does, until none can be. */
  private boolean hasOpenLoop() {
    List<ClassTraffic> open = network.classes().stream().filter(each -> !each.isClosed()).toList();
    int[][] next = new int[network.size()][];
    Arrays.setAll(next, i -> network.all().filter(j -> j != i && routes(open, i, j)).toArray());
    int[] feeders = new int[next.length];
    Arrays.stream(next).flatMapToInt(Arrays::stream).forEach(j -> feeders[j]++);
    Deque<Integer> free =
        new ArrayDeque<>(network.all().filter(j -> feeders[j] == 0).boxed().toList());
    while (!free.isEmpty()) {
      for (int j : next[free.pop()]) {
        if (--feeders[j] == 0) {
          free.push(j);
        }
      }
    }
    return Arrays.stream(feeders).anyMatch(count -> count > 0);
  }

  private static boolean routes(List<ClassTraffic> classes, int from, int to) {
    return classes.stream().anyMatch(each -> each.routing(from, to) > 0);
  }

  private boolean choosesShortestQueue(int j) {
    return network.classes().stream().anyMatch(each -> choosesShortestQueue(each, j));
  }

  private static boolean choosesShortestQueue(ClassTraffic traffic, int j) {
    return traffic.dispatch(j).filter(it -> it.rule() == Dispatch.Rule.SHORTEST_QUEUE).isPresent();
  }

  private double[] leastFlows(ClassTraffic traffic) {
    if (network.population(traffic) < Node.INFINITE) {
      return new double[network.size()];
    }
    IntPredicate diverts =
        j -> network.canLeaveEarly(traffic, j) || choosesShortestQueue(traffic, j);
    if (network.all().noneMatch(diverts)) {
      return network.all().mapToDouble(traffic::flow).toArray();
    }
    double[][] onward = new double[network.size()][network.size()];
    double[] leaving = new double[network.size()];
    for (int i = 0; i < leaving.length; i++) {
      int from = i;
      boolean diverted = diverts.test(i);
      Arrays.setAll(onward[i], j -> diverted ? 0 : traffic.routing(from, j));
      leaving[i] = diverted ? 1 : traffic.exit(i);
    }
    return new DenseElimination(onward, leaving)
        .occupation(network.all().mapToDouble(traffic::outsideRate).toArray());
  }
}
