package org.sojourn.simulation.internal.engine.random;

import java.util.Arrays;
import org.sojourn.core.internal.random.IndexStream;
import org.sojourn.core.internal.random.Variates;

/**
 * For every node of a network, the service times and onward routes of its next visits. They lie in
 * two flat arrays, so that following a route costs two dependent loads a visit.
 */
public final class VisitBuffer {
  private static final int FIRST_BLOCK = 8;
  private static final int LARGEST_BLOCK = 256;

  /** Blocks shrink in a large network, so that all of them together stay near this many visits. */
  private static final int CACHED_VISITS = 1 << 15;

  public final double[] services;

  /** The next node; the number of nodes stands for the exit. */
  public final int[] routes;

  private final Variates[] serviceStreams;
  private final IndexStream[] routeStreams;
  private final int block;

  /** Each node's next slot. Its block ends at a multiple of the block length. */
  private final int[] slots;

  private final int[] lengths;
  private final double[] freshServices = new double[LARGEST_BLOCK];
  private final int[] freshRoutes = new int[LARGEST_BLOCK];

  VisitBuffer(Variates[] serviceStreams, IndexStream[] routeStreams) {
    this.serviceStreams = serviceStreams;
    this.routeStreams = routeStreams;
    int nodes = serviceStreams.length;
    block = Math.min(LARGEST_BLOCK, Integer.highestOneBit(CACHED_VISITS / nodes));
    services = new double[nodes * block];
    routes = new int[nodes * block];
    slots = new int[nodes];
    lengths = new int[nodes];
  }

  void clear() {
    Arrays.fill(slots, 0);
    Arrays.fill(lengths, 0);
  }

  /** Returns the slot of a node's next visit. */
  public int next(int node) {
    int slot = slots[node];
    if ((slot & (block - 1)) == 0) {
      slot = refill(node);
    }
    slots[node] = slot + 1;
    return slot;
  }

  /** Blocks start small and double, so that a short path through a large network stays cheap. */
  private int refill(int node) {
    int length = Math.min(block, Math.max(FIRST_BLOCK, 2 * lengths[node]));
    int first = (node + 1) * block - length;
    lengths[node] = length;
    serviceStreams[node].fill(freshServices, length);
    routeStreams[node].fill(freshRoutes, length);
    System.arraycopy(freshServices, 0, services, first, length);
    System.arraycopy(freshRoutes, 0, routes, first, length);
    return first;
  }
}
