package org.sojourn.simulation.internal.rare.splitting;

import java.util.Arrays;

/** When the servers of a first-come queue will be free (Kiefer and Wolfowitz, 1955). */
final class ServerHeap {
  /** The clock is set back after so many arrivals, before rounding can part equal times. */
  private static final int REWIND_EVERY = 256;

  private final int servers;

  /** A binary heap, with the earliest first. Servers that are not in it are free. */
  private double[] times = new double[16];

  private int size;
  private double now;
  private int sinceRewind;

  ServerHeap(int servers) {
    this.servers = servers;
  }

  /** Lets a gap pass, admits a customer, and returns its time in the system. */
  double admit(double gap, double service) {
    now += gap;
    if (++sinceRewind == REWIND_EVERY) {
      for (int i = 0; i < size; i++) {
        times[i] -= now;
      }
      now = 0;
      sinceRewind = 0;
    }
    if (size == servers || (size > 0 && times[0] <= now)) {
      double sojourn = (times[0] > now ? times[0] - now : 0) + service;
      replaceFirst(now + sojourn);
      return sojourn;
    }
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
    }
    int place = size++;
    for (; place > 0 && times[(place - 1) / 2] > now + service; place = (place - 1) / 2) {
      times[place] = times[(place - 1) / 2];
    }
    times[place] = now + service;
    return service;
  }

  private void replaceFirst(double time) {
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && times[child + 1] < times[child] ? 1 : 0;
      if (times[child] >= time) {
        break;
      }
      times[place] = times[child];
      place = child;
    }
    times[place] = time;
  }

  /** Saves the servers that are busy after a delay, within which nobody arrives. */
  void save(double delay, Entrances entrances) {
    while (size > 0 && times[0] <= now + delay) {
      replaceFirst(times[--size]);
    }
    for (int i = 0; i < size; i++) {
      entrances.append(times[i] - (now + delay));
    }
  }

  /** Takes on saved times, or with none an empty state. */
  void load(double[] saved, int from, int to) {
    size = to - from;
    if (size > times.length) {
      times = new double[2 * size];
    }
    System.arraycopy(saved, from, times, 0, size);
    now = 0;
    sinceRewind = 0;
  }
}
