package org.sojourn.simulation.internal.rare.splitting;

import java.util.Arrays;

/**
 * The states at the instants when the time to drain fell to a level. Each is the age of the gap in
 * progress, and then the busy times of any finite servers.
 */
final class Entrances {
  private double[] numbers = new double[1_024];
  private int[] starts = new int[1_024];
  private int size;
  private int length;

  void clear() {
    size = 0;
    length = 0;
  }

  /** Begins a state. */
  void add(double age) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
    }
    starts[size++] = length;
    append(age);
  }

  /** Adds a number to the last state. */
  void append(double number) {
    if (length == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * length);
    }
    numbers[length++] = number;
  }

  int size() {
    return size;
  }

  /** Returns the numbers held for all states. */
  int length() {
    return length;
  }

  double age(int state) {
    return numbers[starts[state]];
  }

  void restore(int state, ServerHeap servers) {
    servers.load(numbers, starts[state] + 1, state + 1 < size ? starts[state + 1] : length);
  }
}
