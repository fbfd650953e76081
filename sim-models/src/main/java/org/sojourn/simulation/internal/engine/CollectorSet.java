package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Network;

/**
 * The system's collector, and one for each node that a metric names. Other nodes record nothing.
 */
public final class CollectorSet {
  private final Network network;
  private final Collector system = new Collector();
  private final @Nullable Collector[] nodes;
  private final List<Collector> all = new ArrayList<>();

  /** Creates the collectors of a model, with no node watched yet. */
  public CollectorSet(Network network) {
    this.network = network;
    nodes = new Collector[network.size()];
    all.add(system);
  }

  /** Returns the system's collector. */
  public Collector system() {
    return system;
  }

  /** Returns the collector of the named node, which is watched from now on, or of the system. */
  public Collector watch(@Nullable String node) {
    if (node == null || network.isSingleVisit()) {
      return system;
    }
    int index = network.indexOf(node);
    Collector collector = nodes[index];
    if (collector == null) {
      collector = new Collector();
      nodes[index] = collector;
      all.add(collector);
    }
    return collector;
  }

  /** Passes every buffered observation to its observers. */
  public void flush() {
    all.forEach(Collector::flush);
  }

  /** Sets every total to zero. */
  public void clear() {
    all.forEach(Collector::clear);
  }

  /** Whether a metric needs the idle periods or cycles of a node. */
  public boolean needsNodeCycles() {
    for (Collector collector : all) {
      if (collector != system && collector.needsCycles) {
        return true;
      }
    }
    return false;
  }

  /** Whether any node has a collector of its own. */
  public boolean watchesNodes() {
    return all.size() > 1;
  }

  /** Returns a node's own collector, if it has one. */
  @Nullable Collector at(int node) {
    return nodes[node];
  }
}
