package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.Network;

/** The system's scope, and one for each node that a metric names. Other nodes record nothing. */
public final class Scopes {
  private final Network network;
  private final Scope system = new Scope();
  private final @Nullable Scope[] nodes;
  private final List<Scope> all = new ArrayList<>();

  /** Creates the scopes of a model, with no node watched yet. */
  public Scopes(Network network) {
    this.network = network;
    nodes = new Scope[network.size()];
    all.add(system);
  }

  /** Returns the system's scope. */
  public Scope system() {
    return system;
  }

  /** Returns the scope of the named node, which is watched from now on, or of the system. */
  public Scope watch(@Nullable String node) {
    if (node == null || network.isSingleVisit()) {
      return system;
    }
    int index = network.indexOf(node);
    Scope scope = nodes[index];
    if (scope == null) {
      scope = new Scope();
      nodes[index] = scope;
      all.add(scope);
    }
    return scope;
  }

  /** Passes every buffered observation to its probes. */
  public void flush() {
    all.forEach(Scope::flush);
  }

  /** Sets every total to zero. */
  public void clear() {
    all.forEach(Scope::clear);
  }

  /** Whether a metric needs the idle periods or cycles of a node. */
  public boolean needsNodeCycles() {
    for (Scope scope : all) {
      if (scope != system && scope.needsCycles) {
        return true;
      }
    }
    return false;
  }

  /** Returns the scopes of the watched nodes. */
  List<Scope> watched() {
    return all.subList(1, all.size());
  }

  /** Returns a node's place among those, or −1. */
  int watchNumber(int node) {
    return watched().indexOf(nodes[node]);
  }
}
