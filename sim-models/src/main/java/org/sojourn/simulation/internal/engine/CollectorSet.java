package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Network;

/**
 * The system's collector, and one for each node, class or class at a node that a metric names. The
 * others record nothing.
 */
public final class CollectorSet {
  private final Network network;
  private final Collector system = new Collector();
  private final Map<Scope, Collector> scopes = new LinkedHashMap<>();
  private final List<Collector> all = new ArrayList<>();

  /** A node and a class, by number. Either may be {@link #ALL}. */
  record Scope(int node, int customerClass) {
    static final int ALL = -1;
  }

  private @Nullable WorkObserver workObserver;
  private @Nullable QueueLengthObserver queueLengthObserver;

  /** Creates the collectors of a model, with no node watched yet. */
  public CollectorSet(Network network) {
    this.network = network;
    all.add(system);
  }

  /** Returns the system's collector. */
  public Collector system() {
    return system;
  }

  /** Returns the collector of the named node, which is watched from now on, or of the system. */
  public Collector watch(@Nullable String node) {
    return watch(node, null);
  }

  /** Returns the same for the named class, or for all. */
  public Collector watch(@Nullable String node, @Nullable String customerClass) {
    Scope scope =
        new Scope(
            node == null || network.isSingleVisit() ? Scope.ALL : network.indexOf(node),
            customerClass == null || network.classes().size() == 1
                ? Scope.ALL
                : network.indexOfClass(customerClass));
    if (scope.node() == Scope.ALL && scope.customerClass() == Scope.ALL) {
      return system;
    }
    if (!scopes.containsKey(scope)) {
      all.add(new Collector());
      scopes.put(scope, all.get(all.size() - 1));
    }
    return Objects.requireNonNull(scopes.get(scope));
  }

  /**
   * Asks for the draws with the work. Only an engine that {@link PathEngine#reportsWork} may run.
   */
  public void observeWork(WorkObserver observer) {
    workObserver = observer;
  }

  /** Asks for the draws with the queue lengths, which the first-come calendar gives. */
  public void observeQueueLengths(QueueLengthObserver observer) {
    queueLengthObserver = observer;
  }

  /** Returns what asked for the draws with the work. */
  public Optional<WorkObserver> workObserver() {
    return Optional.ofNullable(workObserver);
  }

  /** Returns what asked for the draws with the queue lengths. */
  public Optional<QueueLengthObserver> queueLengthObserver() {
    return Optional.ofNullable(queueLengthObserver);
  }

  /** Passes every buffered observation to its observers. */
  public void flush() {
    all.forEach(Collector::flush);
  }

  /** Sets every total to zero. */
  public void clear() {
    all.forEach(Collector::clear);
  }

  /** Whether a metric needs the idle periods or cycles of a node or class. */
  public boolean needsNodeCycles() {
    for (Collector collector : all) {
      if (collector != system && collector.needsCycles) {
        return true;
      }
    }
    return false;
  }

  /** Whether a metric needs more of a node or class than the times of its customers. */
  public boolean needsOwnPaths() {
    return scopes.values().stream().anyMatch(each -> each.needsPath() || each.needsBusyPeriods());
  }

  /** Whether any node or class has a collector of its own. */
  public boolean watchesNodes() {
    return all.size() > 1;
  }

  /** Returns a node's own collector for all classes, if it has one. */
  public @Nullable Collector at(int node) {
    return scopes.get(new Scope(node, Scope.ALL));
  }

  /** Returns every collector but the system's. */
  Map<Scope, Collector> scopes() {
    return scopes;
  }
}
