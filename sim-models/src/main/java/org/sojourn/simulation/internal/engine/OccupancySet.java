package org.sojourn.simulation.internal.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Network;

/** The occupancy of the system, and of each node or class that has a collector of its own. */
public final class OccupancySet {
  public final Occupancy system;

  /** Those of the watched nodes and classes. A model of a single visit has only its system. */
  final Occupancy[] watched;

  private final @Nullable Occupancy[] byNode;
  private final Map<CollectorSet.Scope, Occupancy> byScope = new LinkedHashMap<>();

  /** Creates the occupancies of collectors whose observers are all attached. */
  public OccupancySet(Network network, CollectorSet collectors) {
    system = new Occupancy(collectors.system(), true);
    byNode = new Occupancy[network.size()];
    collectors
        .scopes()
        .forEach(
            (scope, collector) ->
                byScope.put(
                    scope,
                    new Occupancy(collector, scope.customerClass() == CollectorSet.Scope.ALL)));
    Arrays.setAll(byNode, j -> ofClassAt(CollectorSet.Scope.ALL, j));
    watched = byScope.values().toArray(Occupancy[]::new);
  }

  /** Returns a class's occupancy of the system, if it is watched. */
  public @Nullable Occupancy ofClass(int customerClass) {
    return ofClassAt(customerClass, CollectorSet.Scope.ALL);
  }

  /** Returns a class's occupancy of a node, if it is watched. */
  public @Nullable Occupancy ofClassAt(int customerClass, int node) {
    return byScope.get(new CollectorSet.Scope(node, customerClass));
  }

  /** Returns a node's occupancy, if it is watched. */
  public @Nullable Occupancy at(int node) {
    return byNode[node];
  }

  /** Whether any node is watched. */
  public boolean watchesNodes() {
    return watched.length > 0;
  }

  /** Empties them all, at time 0. */
  public void clear() {
    system.clear();
    for (Occupancy node : watched) {
      node.clear();
    }
  }

  /** Follows a clock that is set back. */
  public void rewind(double amount) {
    system.rewind(amount);
    for (Occupancy node : watched) {
      node.rewind(amount);
    }
  }

  /** Brings the collectors up to the end of a segment that has lasted this long. */
  public void endSegment(double now, double duration) {
    system.endSegment(now, duration);
    for (Occupancy node : watched) {
      node.endSegment(now, duration);
    }
  }
}
