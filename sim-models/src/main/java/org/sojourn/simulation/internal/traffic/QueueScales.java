package org.sojourn.simulation.internal.traffic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.law.Law;
import org.sojourn.model.Discipline;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;

/**
 * One node's queue as a class meets it, or as all do. Work is conserved, so every discipline has
 * the first-come queue's work and its relaxation; they differ in who waits for how long.
 */
public final class QueueScales {
  /** Nobody is taken to wait beyond this quantile of their patience. */
  private static final double MOST_PATIENT = 0.999;

  /**
   * Under random order and sharing a wait is in heavy traffic the product of two exponentials
   * (Kingman, 1962; Yashkov, 1993), which has the second moment of half the waits doubled.
   */
  private static final double RANDOM_STRETCH = 2;

  private final NetworkFlows flows;
  private final int node;
  private final @Nullable ClassTraffic viewer;
  private final double servers;
  private final Discipline discipline;
  private final ToDoubleFunction<Law> bulk;
  private final double pooling;

  /** Those who can hold a server that the viewer needs. */
  private final List<Visits> rivals;

  /** The levels from the first to the viewer's own. */
  private final List<PriorityLevel> levels = new ArrayList<>();

  private final double line;
  private final double slack;
  private final double longestWait;
  private @Nullable QueueScales slowed;

  /**
   * Finds the scales of a node that somebody visits.
   *
   * @param viewer the class that meets it; null for all
   * @param bulk gives the squared coefficient of variation of a law's bulk
   */
  public QueueScales(
      NetworkFlows flows, int node, @Nullable ClassTraffic viewer, ToDoubleFunction<Law> bulk) {
    this(flows, node, viewer, bulk, flows.network().node(node).servers());
  }

  private QueueScales(
      NetworkFlows flows,
      int node,
      @Nullable ClassTraffic viewer,
      ToDoubleFunction<Law> bulk,
      double servers) {
    this.flows = flows;
    this.node = node;
    this.viewer = viewer != null && viewer.visits(node) ? viewer : null;
    this.bulk = bulk;
    this.servers = servers;
    discipline = flows.network().discipline(node);
    pooling = flows.pooling(node);
    List<Visits> ahead = new ArrayList<>();
    for (List<Visits> own : byPriority()) {
      int most = flows.network().mostPresent(own.stream().map(Visits::traffic).toList(), node);
      double room =
          most == Node.INFINITE
              ? Double.POSITIVE_INFINITY
              : Math.max(0, most - (ahead.isEmpty() ? servers : 0));
      levels.add(new PriorityLevel(flows, own, List.copyOf(ahead), servers, room));
      ahead.addAll(own);
    }
    rivals = discipline == Discipline.PREEMPTIVE_PRIORITY ? List.copyOf(ahead) : flows.at(node);
    boolean queues = flows.network().hasQueue(node) && service() > 0;
    line = queues ? (1 + last().line(pooling, bulk).mean()) * last().service() / service() : 0;
    double visits = queues ? relaxationTime(1, bulk) * servers / service() : 0;
    double noise = Math.max(PriorityLevel.LEAST_VARIABILITY, variability());
    slack = visits > noise ? Math.sqrt(noise / visits) : 1;
    longestWait =
        flows.at(node).stream()
            .filter(this::isViewed)
            .mapToDouble(
                each ->
                    each.patience()
                        .map(law -> law.quantile(MOST_PATIENT))
                        .orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElseThrow();
  }

  private Collection<List<Visits>> byPriority() {
    boolean ranked = flows.network().hasPriorities(node);
    int lowest = ranked && viewer != null ? viewer.priority() : Integer.MAX_VALUE;
    return flows.at(node).stream()
        .filter(each -> each.traffic().priority() <= lowest)
        .collect(
            Collectors.groupingBy(
                each -> ranked ? each.traffic().priority() : 0, TreeMap::new, Collectors.toList()))
        .values();
  }

  private boolean isViewed(Visits visits) {
    return viewer == null || viewer.equals(visits.traffic());
  }

  private PriorityLevel last() {
    return levels.get(levels.size() - 1);
  }

  /** Returns those who can hold a server that the viewer needs. */
  public List<Visits> rivals() {
    return rivals;
  }

  /** Returns the rate at which those are served. */
  public double flow() {
    return Visits.sum(rivals, Visits::served);
  }

  /** Returns their mean service. */
  public double service() {
    return Visits.sum(rivals, Visits::work) / flow();
  }

  /** Returns c_a² + c_s² of the bulk of their laws. */
  public double variability() {
    double service = service();
    return service > 0
        ? Visits.sum(rivals, each -> flows.workVariance(each, bulk)) / (flow() * service * service)
        : 0;
  }

  /** Returns the mean line while all servers are busy, in their services. */
  public double line() {
    return line;
  }

  /** Returns the 1 − ρ of a first-come queue that would forget as slowly. */
  public double slack() {
    return slack;
  }

  /** Whether more work is offered than can be served. */
  public boolean isSaturated() {
    return last().load() >= 1;
  }

  /** Returns the time in which the slowest level forgets, if arrivals come faster by a factor. */
  public double relaxationTime(double speed, ToDoubleFunction<Law> variability) {
    return levels.stream()
        .mapToDouble(level -> level.line(speed * pooling, variability).relaxation() * level.step())
        .max()
        .orElseThrow();
  }

  /** Returns the queue as it is while a long service holds one of its several servers. */
  public synchronized QueueScales withOneServerLess() {
    if (slowed == null) {
      slowed = new QueueScales(flows, node, viewer, bulk, servers - 1);
    }
    return slowed;
  }

  /** Whether a long service keeps its server, and so can hold up all who come after it. */
  public static boolean blocks(Discipline discipline) {
    return switch (discipline) {
      case FCFS, LCFS, RANDOM, SJF, PRIORITY, PREEMPTIVE_PRIORITY -> true;
      case PREEMPTIVE_LCFS, SRPT, PS -> false;
    };
  }

  /** Whether that is so here. */
  public boolean blocks() {
    return blocks(discipline);
  }

  /** Whether a service that has begun can be slowed or interrupted. */
  public boolean interrupts() {
    return !blocks() || (discipline == Discipline.PREEMPTIVE_PRIORITY && levels.size() > 1);
  }

  /**
   * Returns by how much the longest waits pass the first-come ones. Who is overtaken waits for the
   * busy period that the work ahead starts, which is longer by 1/(1 − σ) if σ is the load of those
   * who overtake (Cobham, 1954; Kleinrock, 1976).
   */
  public double stretch() {
    return switch (discipline) {
      case FCFS -> 1;
      case RANDOM, PS -> RANDOM_STRETCH;
      case PRIORITY, PREEMPTIVE_PRIORITY -> 1 / last().share();
      case LCFS, PREEMPTIVE_LCFS, SJF, SRPT -> 1 / slack;
    };
  }

  /** Returns the share who wait that long. Without priorities it keeps the mean as it was. */
  public double stretchedShare() {
    if (!flows.network().hasPriorities(node)) {
      return 1 / stretch();
    }
    return viewer == null ? Visits.sum(last().own(), Visits::served) / flow() : 1;
  }

  /** Returns the longest that patience lets the viewer wait; infinity if it has no limit. */
  public double longestWait() {
    return longestWait;
  }

  /** Whether balking or patience turns anybody away. */
  public boolean sheds() {
    return rivals.stream()
        .anyMatch(each -> each.patience().isPresent() || !each.traffic().balking(node).isEmpty());
  }

  /** Whether some of the viewer's class are overtaken for good, and so wait all their patience. */
  public boolean outlastsPatience() {
    return isSaturated() && discipline != Discipline.FCFS;
  }

  /**
   * Returns those left waiting if this share of the arrivals is not served for a time. The queue
   * stops growing once that share runs out of patience, and then holds γE[min(P, wait)] as M/G/∞
   * does (Whitt, 2006).
   */
  public double backlog(double time, double unserved) {
    return Visits.sum(
        rivals,
        each ->
            Math.min(flows.network().population(each.traffic()), backlog(each, time, unserved)));
  }

  private double backlog(Visits visits, double time, double unserved) {
    double wait = time * unserved;
    Optional<Law> patience = visits.patience();
    if (patience.isPresent() && wait > 0) {
      wait = unserved < 1 ? Math.min(wait, patience.get().quantile(unserved)) : wait;
      wait = Double.isFinite(wait) ? patience.get().limitedMean(wait) : patience.get().mean();
    }
    double comers = visits.offered() * wait;
    double staying = visits.traffic().joining(node, Node.INFINITE);
    double listed = Math.min(comers, visits.traffic().balking(node).size());
    return staying > 0 ? Math.max(listed, comers * staying) : listed;
  }
}
