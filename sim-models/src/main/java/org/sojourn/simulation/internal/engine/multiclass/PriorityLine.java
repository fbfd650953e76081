package org.sojourn.simulation.internal.engine.multiclass;

/** The customers of one priority who wait, in the order of their arrival, in a ring. */
final class PriorityLine {
  private static final int ARRIVAL = 0;
  private static final int SERVICE = 1;
  private static final int PATIENCE = 2;
  private static final int CLASS = 3;
  private static final int WORDS = 4;

  /** Its length is a power of two. */
  private double[] ring = new double[16 * WORDS];

  private int head;
  private int length;

  boolean isEmpty() {
    return length == 0;
  }

  void add(double arrival, double service, double patience, int customerClass) {
    if (length == ring.length) {
      grow();
    }
    int tail = (head + length) & (ring.length - 1);
    ring[tail + ARRIVAL] = arrival;
    ring[tail + SERVICE] = service;
    ring[tail + PATIENCE] = patience;
    ring[tail + CLASS] = customerClass;
    length += WORDS;
  }

  double firstArrival() {
    return ring[head + ARRIVAL];
  }

  double firstService() {
    return ring[head + SERVICE];
  }

  double firstPatience() {
    return ring[head + PATIENCE];
  }

  int firstClass() {
    return (int) ring[head + CLASS];
  }

  void removeFirst() {
    head = (head + WORDS) & (ring.length - 1);
    length -= WORDS;
  }

  void rewind(double amount) {
    for (int word = 0; word < length; word += WORDS) {
      ring[((head + word) & (ring.length - 1)) + ARRIVAL] -= amount;
    }
  }

  void clear() {
    length = 0;
  }

  private void grow() {
    double[] longer = new double[2 * ring.length];
    System.arraycopy(ring, head, longer, 0, ring.length - head);
    System.arraycopy(ring, 0, longer, ring.length - head, head);
    ring = longer;
    head = 0;
  }
}
