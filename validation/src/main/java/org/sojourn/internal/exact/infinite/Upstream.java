package org.sojourn.internal.exact.infinite;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.sojourn.model.internal.network.Network;

/** The part of a network on which one node's arrivals depend. */
final class Upstream {
  private Upstream() {}

  /** Returns a node, and the visited nodes from which customers can reach it. */
  static BitSet of(Network network, int node) {
    BitSet reached = new BitSet(network.size());
    reached.set(node);
    Deque<Integer> open = new ArrayDeque<>(List.of(node));
    while (!open.isEmpty()) {
      int j = open.pop();
      for (int i = reached.nextClearBit(0); i < network.size(); i = reached.nextClearBit(i + 1)) {
        if (network.routing(i, j) > 0 && network.flow(i) > 0) {
          reached.set(i);
          open.push(i);
        }
      }
    }
    return reached;
  }
}
