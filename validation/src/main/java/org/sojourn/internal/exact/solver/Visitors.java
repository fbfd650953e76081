package org.sojourn.internal.exact.solver;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sojourn.model.Discipline;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/** The classes that come to one node, and what they have in common there. */
public record Visitors(Network network, int node, List<ClassTraffic> classes) {
  /** The disciplines that {@link #discipline} and its callers tell apart. */
  public static final Set<Feature> DISCIPLINES =
      Set.of(
          Feature.LAST_COME,
          Feature.RANDOM_ORDER,
          Feature.SHORTEST_FIRST,
          Feature.PRIORITY,
          Feature.PREEMPTIVE_PRIORITY,
          Feature.PREEMPTIVE_LAST_COME,
          Feature.SHORTEST_REMAINING,
          Feature.SHARING);

  public static Visitors at(Network network, int node) {
    return new Visitors(
        network, node, network.classes().stream().filter(each -> each.visits(node)).toList());
  }

  public int servers() {
    return network.node(node).servers();
  }

  public int capacity() {
    return network.node(node).capacity();
  }

  /** Returns the order of service. Priorities that are all equal are first come, first served. */
  public Discipline discipline() {
    Discipline stated = network.discipline(node);
    return ranksClasses(stated) && agreeOn(ClassTraffic::priority) ? Discipline.FCFS : stated;
  }

  /** Whether the order depends on the class. */
  public boolean hasPriorities() {
    return ranksClasses(discipline());
  }

  private static boolean ranksClasses(Discipline discipline) {
    return discipline == Discipline.PRIORITY || discipline == Discipline.PREEMPTIVE_PRIORITY;
  }

  /** Whether the order depends on the service required. */
  public boolean looksAtService() {
    return discipline() == Discipline.SJF || discipline() == Discipline.SRPT;
  }

  /** Whether a service that has begun goes on at full speed to its end. */
  public boolean isUninterrupted() {
    return Set.of(
            Discipline.FCFS,
            Discipline.LCFS,
            Discipline.RANDOM,
            Discipline.SJF,
            Discipline.PRIORITY)
        .contains(discipline());
  }

  /**
   * Whether the queue is symmetric (Kelly, 1979), so that with Poisson arrivals its counts depend
   * on the laws of service only through their means.
   */
  public boolean isSymmetric() {
    return !network.hasQueue(node)
        || discipline() == Discipline.PS
        || (discipline() == Discipline.PREEMPTIVE_LCFS && servers() == 1);
  }

  /** Whether every service is exponential with one mean. */
  public boolean hasOneServiceRate() {
    return classes.stream().allMatch(each -> each.service(node).isExponential())
        && agreeOn(each -> each.service(node).mean());
  }

  /** Whether all the classes have the same value of a property. */
  public boolean agreeOn(Function<ClassTraffic, Object> property) {
    return classes.stream().map(property).distinct().count() <= 1;
  }
}
