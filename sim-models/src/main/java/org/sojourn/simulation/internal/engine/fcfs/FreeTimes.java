package org.sojourn.simulation.internal.engine.fcfs;

import java.util.Arrays;

/**
 * The times at which a node's servers fall free, in a winner tree. Times are not negative, so their
 * bits order as they do, and the earliest is replaced without a branch that depends on them.
 */
final class FreeTimes {
  private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
  private static final int ROOT = 1;

  private final int servers;
  private final int leaves;
  private final long[] keys;

  /** For each place in the tree, the leaf whose time it holds. */
  private final int[] winners;

  FreeTimes(int servers) {
    this.servers = servers;
    leaves = Integer.highestOneBit(2 * servers - 1);
    keys = new long[2 * leaves];
    winners = new int[2 * leaves];
    Arrays.fill(keys, NEVER);
    clear();
  }

  /** Returns the later of two times, that are not negative, sooner than Math.max would. */
  static double later(double one, double other) {
    long bits = Double.doubleToRawLongBits(one);
    long lead = bits - Double.doubleToRawLongBits(other);
    return Double.longBitsToDouble(bits - (lead & (lead >> 63)));
  }

  double earliest() {
    return Double.longBitsToDouble(keys[ROOT]);
  }

  double of(int server) {
    return Double.longBitsToDouble(keys[leaves + server]);
  }

  void replaceEarliest(double time) {
    int mask = keys.length - 1;
    int winner = winners[ROOT];
    long key = Double.doubleToRawLongBits(time);
    int place = winner;
    keys[place & mask] = key;
    while (place > ROOT) {
      int rival = (place ^ 1) & mask;
      long lead = keys[rival] - key;
      long loses = lead >> 63;
      key += lead & loses;
      winner ^= (winner ^ winners[rival]) & (int) loses;
      place >>= 1;
      keys[place & mask] = key;
      winners[place & mask] = winner;
    }
  }

  /** Follows a clock that is set back. A server that fell free before the new 0 is free from 0. */
  void rewind(double amount) {
    for (int place = ROOT; place < keys.length; place++) {
      keys[place] =
          Double.doubleToRawLongBits(Math.max(0, Double.longBitsToDouble(keys[place]) - amount));
    }
  }

  /** Frees every server from time 0. */
  void clear() {
    for (int server = 0; server < servers; server++) {
      keys[leaves + server] = 0;
      winners[leaves + server] = leaves + server;
    }
    for (int place = leaves - 1; place >= ROOT; place--) {
      keys[place] = keys[2 * place];
      winners[place] = winners[2 * place];
    }
  }
}
