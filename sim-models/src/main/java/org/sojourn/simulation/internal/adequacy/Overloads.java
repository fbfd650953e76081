package org.sojourn.simulation.internal.adequacy;

import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.simulation.internal.adequacy.DiscretizedLaw.Cell;

/** How often long services hold so many of a node's servers that the rest cannot keep up. */
final class Overloads {
  private Overloads() {}

  /**
   * Returns the chance that a service overloads its node. With shorter work a on c servers that
   * takes k = ⌊c − a⌋ + 1 long services at once (Foss and Korshunov, 2012), any of which may be the
   * first to end. As in M/G/∞, the number in progress that outlast x is Poisson with mean γE[(S −
   * x)⁺].
   */
  static double chance(Congestion node, Cell cell) {
    if (!node.blocks()) {
      return 0;
    }
    double needed = serversToOverload(node, cell);
    double outlasting = node.throughput() * cell.excess();
    return needed == 1
        ? 1
        : Math.min(1, needed * new IncompleteGamma(needed - 1).lower(outlasting));
  }

  static double unserved(Congestion node, Cell cell) {
    double left = node.servers() - serversToOverload(node, cell);
    return left > 0 ? Math.max(0, 1 - left / shorterWork(node, cell)) : 1;
  }

  private static double serversToOverload(Congestion node, Cell cell) {
    double spare = node.servers() - shorterWork(node, cell);
    return Math.min(node.servers(), Math.max(1, Math.floor(spare) + 1));
  }

  private static double shorterWork(Congestion node, Cell cell) {
    return node.flow() * (node.service() - cell.excess());
  }
}
