package org.sojourn.simulation.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers the observations of one variable into blocks for its observers. */
public final class ObservationBuffer {
  /** The length of a block, chosen so that an engine's working arrays stay in the first cache. */
  public static final int BLOCK = 512;

  private final List<Observer> observers = new ArrayList<>();
  private final double[] values = new double[BLOCK];
  private final double[] weights = new double[BLOCK];
  private int count;

  ObservationBuffer() {
    Arrays.fill(weights, 1);
  }

  void attach(Observer observer) {
    observers.add(observer);
  }

  void add(double value) {
    values[count] = value;
    if (++count == BLOCK) {
      flush();
    }
  }

  void add(double value, double weight) {
    weights[count] = weight;
    add(value);
  }

  /** Passes on a whole block of unweighted values. */
  public void addAll(double[] block, int length) {
    for (int i = 0; i < observers.size(); i++) {
      observers.get(i).accept(block, weights, length);
    }
  }

  void flush() {
    addAll(values, count);
    count = 0;
  }
}
