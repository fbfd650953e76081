package org.sojourn.study;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Markov chain of an M/H₂/c/K node that feeds one exponential server, solved numerically. It
 * gives the study exact values that no solver of the product has.
 */
final class TandemChain {
  private final int servers;
  private final int capacity;
  private final int phases;
  private final int band;
  private final double[][] rates;
  private final double[] law;

  /** A state: the number at the first node, its long services, and the number at the second. */
  record State(int first, int slow, int second) {}

  /** A second capacity of 0 leaves the first node alone. */
  TandemChain(
      double rate,
      RandomLaws.RareBranch service,
      int servers,
      int capacity,
      double secondMean,
      int secondCapacity) {
    this.servers = servers;
    this.capacity = capacity;
    phases = (capacity + 1) * (servers + 1);
    band = secondCapacity == 0 ? 2 * (servers + 1) : phases + 2 * (servers + 1);
    law = new double[phases * (secondCapacity + 1)];
    rates = new double[law.length][2 * band + 1];
    for (int i = 0; i < law.length; i++) {
      State from = state(i);
      int n = from.first();
      int busy = Math.min(n, servers);
      int passed = Math.min(secondCapacity, from.second() + 1);
      if (from.slow() > busy) {
        add(i, i - 1, 1); // No such state: it only leads away.
        continue;
      }
      if (n < capacity) {
        begin(i, new State(n + 1, from.slow(), from.second()), n < servers, rate, service);
      }
      if (from.slow() > 0) {
        State to = new State(n - 1, from.slow() - 1, passed);
        begin(i, to, n > servers, from.slow() / service.longMean(), service);
      }
      if (busy > from.slow()) {
        State to = new State(n - 1, from.slow(), passed);
        begin(i, to, n > servers, (busy - from.slow()) / service.shortMean(), service);
      }
      if (from.second() > 0) {
        add(i, i - phases, 1 / secondMean);
      }
    }
    solve();
  }

  /** Returns the long-run mean of a function of the state. */
  double mean(ToDoubleFunction<State> function) {
    return IntStream.range(0, law.length)
        .mapToDouble(i -> law[i] * function.applyAsDouble(state(i)))
        .sum();
  }

  double firstLoss() {
    return mean(state -> state.first() == capacity ? 1 : 0);
  }

  private void begin(
      int from, State to, boolean startsService, double rate, RandomLaws.RareBranch service) {
    int index = to.second() * phases + to.first() * (servers + 1) + to.slow();
    add(from, index, rate * (startsService ? 1 - service.chance() : 1));
    if (startsService) {
      add(from, index + 1, rate * service.chance());
    }
  }

  private State state(int index) {
    return new State(index % phases / (servers + 1), index % (servers + 1), index / phases);
  }

  private void add(int from, int to, double rate) {
    rates[from][band + to - from] += rate;
  }

  private double rate(int from, int to) {
    return rates[from][band + to - from];
  }

  /** Eliminates states from the last, without subtracting (Grassmann, Taksar and Heyman, 1985). */
  private void solve() {
    double[] down = new double[law.length];
    for (int k = law.length - 1; k > 0; k--) {
      int low = Math.max(0, k - band);
      for (int j = low; j < k; j++) {
        down[k] += rate(k, j);
      }
      for (int i = low; i < k; i++) {
        double through = rate(i, k) / down[k];
        for (int j = low; through > 0 && j < k; j++) {
          add(i, j, through * rate(k, j));
        }
      }
    }
    law[0] = 1;
    for (int k = 1; k < law.length; k++) {
      for (int i = Math.max(0, k - band); i < k; i++) {
        law[k] += law[i] * rate(i, k) / down[k];
      }
    }
    double total = Arrays.stream(law).sum();
    Arrays.setAll(law, i -> law[i] / total);
  }
}
