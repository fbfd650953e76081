package org.sojourn.simulation.internal.engine;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Network;

/** The occupancy of the system, and of each node that has a collector of its own. */
public final class OccupancySet {
  public final Occupancy system;

  /** Those of the watched nodes. A model of a single visit has only its system. */
  final Occupancy[] watched;

  private final @Nullable Occupancy[] byNode;

  OccupancySet(Network network, CollectorSet collectors) {
    system = new Occupancy(collectors.system());
    byNode = new Occupancy[network.size()];
    for (int j = 0; j < byNode.length; j++) {
      Collector collector = collectors.at(j);
      byNode[j] = collector == null ? null : new Occupancy(collector);
    }
    watched = Arrays.stream(byNode).filter(Objects::nonNull).toArray(Occupancy[]::new);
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
