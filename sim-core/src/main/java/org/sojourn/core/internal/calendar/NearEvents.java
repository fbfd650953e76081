package org.sojourn.core.internal.calendar;

/**
 * Events in time order: in a sorted array while they are few, where removal costs nothing, and in
 * an {@link EventTree} from when they outgrow it until the tree is empty again.
 */
final class NearEvents {
  private static final int SLOTS = 32;

  /** Indices are masked with this, which changes none and lets the compiler drop range checks. */
  private static final int MASK = SLOTS - 1;

  /** Latest first, after a sentinel at infinity. */
  private final double[] times = new double[SLOTS];

  private final int[] payloads = new int[SLOTS];
  private final EventTree tree = new EventTree();
  private final int mostListed;
  private int listed;
  private boolean spilled;

  /** The array is of no use if it would nearly always be outgrown. */
  NearEvents(boolean usuallyFew) {
    mostListed = usuallyFew ? MASK : 0;
    times[0] = Double.POSITIVE_INFINITY;
  }

  double firstTime() {
    return spilled ? tree.firstTime() : times[listed];
  }

  void add(double time, int payload) {
    if (listed == mostListed) {
      spill();
    }
    if (spilled) {
      tree.add(time, payload);
      return;
    }
    int slot = listed++;
    while (times[slot & MASK] < time) {
      times[(slot + 1) & MASK] = times[slot & MASK];
      payloads[(slot + 1) & MASK] = payloads[slot & MASK];
      slot = (slot - 1) & MASK;
    }
    times[(slot + 1) & MASK] = time;
    payloads[(slot + 1) & MASK] = payload;
  }

  int removeFirst() {
    if (!spilled) {
      return payloads[listed--];
    }
    spilled = tree.size() > 1;
    return tree.removeFirst();
  }

  void shift(double amount) {
    tree.shift(amount);
    for (int slot = 1; slot <= listed; slot++) {
      times[slot] -= amount;
    }
  }

  void clear() {
    tree.clear();
    listed = 0;
    spilled = false;
  }

  private void spill() {
    for (; listed > 0; listed--) {
      tree.add(times[listed], payloads[listed]);
    }
    spilled = true;
  }
}
