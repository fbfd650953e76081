package org.sojourn.internal.exact.erlang;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The transition rates of E_l/E_k/c, in blocks by the number present, with the mean service time as
 * the unit. A state within a level is the phase of the gap and how many servers are in each phase.
 */
final class ErlangLevels {
  private final int l;
  private final int k;
  private final int servers;
  private final double gapPhaseRate;
  private final List<List<List<Integer>>> layouts = new ArrayList<>();
  private final Map<List<Integer>, Integer> indices = new HashMap<>();

  ErlangLevels(ErlangWalk walk, int servers) {
    l = walk.l();
    k = walk.k();
    this.servers = servers;
    gapPhaseRate = walk.a().times(walk.meanService()).value();
    for (int busy = 0; busy <= servers; busy++) {
      layouts.add(new ArrayList<>());
      enumerate(new ArrayList<>(Collections.nCopies(k, 0)), 0, busy, layouts.get(busy));
    }
  }

  /** Returns the states of a level at which every server is busy, l·C(c + k − 1, c). */
  static double states(int l, int k, int servers) {
    double count = l;
    for (int i = 1; i < k; i++) {
      count = count * ((double) servers + i) / i;
    }
    return count;
  }

  double gapPhaseRate() {
    return gapPhaseRate;
  }

  /** Returns the rates of arrivals, from level n to n + 1. */
  double[][] up(int n) {
    double[][] rates = block(n, n + 1);
    for (List<Integer> layout : layouts(n)) {
      List<Integer> next = n < servers ? moved(layout, -1, 0) : layout;
      rates[state(layout, l - 1)][state(next, 0)] = gapPhaseRate;
    }
    return rates;
  }

  /** Returns the rates of the changes of phase within level n. */
  double[][] within(int n) {
    double[][] rates = block(n, n);
    for (List<Integer> layout : layouts(n)) {
      for (int gap = 0; gap < l; gap++) {
        if (gap + 1 < l) {
          rates[state(layout, gap)][state(layout, gap + 1)] = gapPhaseRate;
        }
        for (int phase = 0; phase + 1 < k; phase++) {
          if (layout.get(phase) > 0) {
            rates[state(layout, gap)][state(moved(layout, phase, phase + 1), gap)] =
                k * layout.get(phase);
          }
        }
      }
    }
    return rates;
  }

  /** Returns the rates of departures, from level n to n − 1. */
  double[][] down(int n) {
    double[][] rates = block(n, n - 1);
    for (List<Integer> layout : layouts(n)) {
      for (int gap = 0; gap < l && layout.get(k - 1) > 0; gap++) {
        List<Integer> next = moved(layout, k - 1, n > servers ? 0 : -1);
        rates[state(layout, gap)][state(next, gap)] = k * layout.get(k - 1);
      }
    }
    return rates;
  }

  /** Returns the rate of arrivals when each state of a level has the given weight. */
  double arrivals(double[] weights) {
    double sum = 0;
    for (int state = l - 1; state < weights.length; state += l) {
      sum += weights[state];
    }
    return sum * gapPhaseRate;
  }

  private double[][] block(int from, int to) {
    return new double[l * layouts(from).size()][l * layouts(to).size()];
  }

  private List<List<Integer>> layouts(int level) {
    return layouts.get(Math.min(level, servers));
  }

  private int state(List<Integer> layout, int gap) {
    return indices.getOrDefault(layout, -1) * l + gap;
  }

  /** Moves one server between phases, −1 standing for idle. */
  private static List<Integer> moved(List<Integer> layout, int from, int to) {
    List<Integer> next = new ArrayList<>(layout);
    if (from >= 0) {
      next.set(from, next.get(from) - 1);
    }
    if (to >= 0) {
      next.set(to, next.get(to) + 1);
    }
    return next;
  }

  private void enumerate(List<Integer> layout, int phase, int left, List<List<Integer>> all) {
    for (int count = left; count >= (phase == k - 1 ? left : 0); count--) {
      layout.set(phase, count);
      if (phase == k - 1) {
        indices.put(List.copyOf(layout), all.size());
        all.add(List.copyOf(layout));
      } else {
        enumerate(layout, phase + 1, left - count, all);
      }
    }
  }
}
