package org.sojourn.core.internal.calendar;

import java.util.Arrays;

/**
 * A tournament tree of (time, payload) pairs in a primitive array. Times are not negative, and
 * equal times leave in no stated order.
 *
 * <p>Each event sits in a leaf, and each inner node holds the earlier of its two children. A change
 * replays the matches from one leaf to the root. That path has a fixed length, and non-negative
 * doubles order as their bits do, so unlike a heap's it has no branch to mispredict.
 */
public final class EventTree {
  private static final long VACANT = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

  /** Where the root is. The node at i has its sibling at i ^ 2, and its parent at i / 4 * 2. */
  private static final int ROOT = 2;

  /**
   * For each node its time's bits, then its payload in the upper half and its leaf in the lower.
   */
  private long[] nodes = new long[0];

  /** The vacant leaves, from index {@code size} on. */
  private int[] leaves = new int[0];

  private int size;

  /** Whether the leaf last vacated is still to be replayed. An event added next takes its place. */
  private boolean stale;

  /** Creates an empty tree. */
  public EventTree() {
    grow();
  }

  /** Returns the number of events. */
  public int size() {
    return size;
  }

  /** Returns the earliest time, or positive infinity if there is no event. */
  public double firstTime() {
    settle();
    return Double.longBitsToDouble(nodes[ROOT]);
  }

  /** Adds an event. */
  public void add(double time, int payload) {
    if (size == leaves.length) {
      grow();
    }
    int leaf = leaves[size++];
    stale = false;
    // The mask turns -0 into 0.
    replay(leaf, Double.doubleToRawLongBits(time) & Long.MAX_VALUE, (long) payload << 32 | leaf);
  }

  /** Removes the earliest event, which must exist, and returns its payload. */
  public int removeFirst() {
    settle();
    long entry = nodes[ROOT + 1];
    leaves[--size] = (int) entry;
    stale = true;
    return (int) (entry >> 32);
  }

  /** Moves every event earlier by an amount that is at most the first time. */
  public void shift(double amount) {
    settle();
    for (int i = ROOT; i < nodes.length; i += 2) {
      nodes[i] = Double.doubleToRawLongBits(Double.longBitsToDouble(nodes[i]) - amount);
    }
  }

  /** Removes every event. */
  public void clear() {
    while (size > 0) {
      removeFirst();
    }
  }

  private void settle() {
    if (stale) {
      stale = false;
      replay(leaves[size], VACANT, 0);
    }
  }

  private void replay(int leaf, long time, long entry) {
    long[] tree = nodes;
    int mask = tree.length - 1; // It changes no index, and lets the compiler drop range checks.
    long key = time;
    long winner = entry;
    int node = leaf;
    do {
      tree[node & mask] = key;
      tree[(node + 1) & mask] = winner;
      long lead = tree[(node ^ 2) & mask] - key;
      long siblingWins = lead >> 63;
      key += lead & siblingWins;
      winner ^= (winner ^ tree[(node ^ 3) & mask]) & siblingWins;
      node = (node >> 2) << 1;
    } while (node > ROOT);
    tree[ROOT] = key;
    tree[ROOT + 1] = winner;
  }

  /** Doubles a tree that is full. */
  private void grow() {
    long[] old = nodes;
    int capacity = Math.max(2, 2 * size);
    nodes = new long[4 * capacity];
    Arrays.fill(nodes, VACANT);
    leaves = new int[capacity];
    Arrays.setAll(leaves, i -> 2 * (capacity + i));
    size = 0;
    for (int leaf = old.length / 2; leaf < old.length; leaf += 2) {
      add(Double.longBitsToDouble(old[leaf]), (int) (old[leaf + 1] >> 32));
    }
  }
}
