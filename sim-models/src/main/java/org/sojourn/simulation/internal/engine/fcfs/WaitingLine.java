package org.sojourn.simulation.internal.engine.fcfs;

/** A first-in, first-out ring of customers, each a word of data and the time at which it joined. */
final class WaitingLine {
  private double[] times = new double[16];
  private long[] customers = new long[16];
  private int head;
  private int size;

  int size() {
    return size;
  }

  void add(double time, long customer) {
    if (size == times.length) {
      grow();
    }
    int slot = (head + size++) & (times.length - 1);
    times[slot] = time;
    customers[slot] = customer;
  }

  double firstTime() {
    return times[head];
  }

  long removeFirst() {
    long customer = customers[head];
    head = (head + 1) & (times.length - 1);
    size--;
    return customer;
  }

  void rewind(double amount) {
    for (int i = 0; i < size; i++) {
      times[(head + i) & (times.length - 1)] -= amount;
    }
  }

  void clear() {
    size = 0;
  }

  private void grow() {
    double[] newTimes = new double[2 * size];
    long[] newCustomers = new long[2 * size];
    for (int i = 0; i < size; i++) {
      newTimes[i] = times[(head + i) & (size - 1)];
      newCustomers[i] = customers[(head + i) & (size - 1)];
    }
    times = newTimes;
    customers = newCustomers;
    head = 0;
  }
}
