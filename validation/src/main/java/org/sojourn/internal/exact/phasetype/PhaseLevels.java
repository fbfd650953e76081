package org.sojourn.internal.exact.phasetype;

import static org.sojourn.internal.exact.phasetype.Matrices.identity;
import static org.sojourn.internal.exact.phasetype.Matrices.kronecker;
import static org.sojourn.internal.exact.phasetype.Matrices.product;
import static org.sojourn.internal.exact.phasetype.Matrices.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The transition rates of PH/PH/c, in blocks by the number present. A state within a level is the
 * phase of the gap and a layout: how many servers are in each phase of service.
 */
final class PhaseLevels {
  private final PhaseLaw gap;
  private final PhaseLaw service;
  private final int servers;
  private final List<List<List<Integer>>> layouts = new ArrayList<>();
  private final Map<List<Integer>, Integer> indices = new HashMap<>();

  PhaseLevels(PhaseLaw gap, PhaseLaw service, int servers) {
    this.gap = gap;
    this.service = service;
    this.servers = servers;
    for (int busy = 0; busy <= servers; busy++) {
      layouts.add(new ArrayList<>());
      enumerate(
          new ArrayList<>(Collections.nCopies(service.size(), 0)), 0, busy, layouts.get(busy));
    }
  }

  /** Returns the layouts of so many busy servers with k phases, C(busy + k − 1, busy). */
  static double layoutCount(int k, int busy) {
    double count = 1;
    for (int i = 1; i < k && Double.isFinite(count); i++) {
      count = count * ((double) busy + i) / i;
    }
    return Math.rint(count);
  }

  PhaseLaw gap() {
    return gap;
  }

  PhaseLaw service() {
    return service;
  }

  int servers() {
    return servers;
  }

  /** Returns the relative error of a result that is not magnified, from so many states. */
  double rounding(int states) {
    return 16 * Ball.ROUNDING * (states + 8) * Math.max(gap.loops(), service.loops());
  }

  /** Returns the rates of arrivals, from level n to n + 1. */
  double[][] up(int n) {
    double[][] renewals = new double[gap.size()][];
    Arrays.setAll(renewals, g -> Arrays.stream(gap.start()).map(p -> p * gap.exits()[g]).toArray());
    return kronecker(n < servers ? starts(n) : identity(layouts(n).size()), renewals);
  }

  /** Returns the rates of the changes of phase within level n. */
  double[][] within(int n) {
    return sum(
        kronecker(moves(n), identity(gap.size())),
        kronecker(identity(layouts(n).size()), gap.moves()));
  }

  /** Returns the rates of departures, from level n to n − 1. */
  double[][] down(int n) {
    return kronecker(
        n > servers ? product(ends(n), starts(servers - 1)) : ends(n), identity(gap.size()));
  }

  /** Returns the chances of the layouts after one more server has begun. */
  double[][] starts(int busy) {
    double[][] chances = block(busy, busy + 1);
    for (List<Integer> layout : layouts(busy)) {
      for (int phase = 0; phase < service.size(); phase++) {
        add(chances, layout, -1, phase, service.start()[phase]);
      }
    }
    return chances;
  }

  /** Returns the rates between the layouts of a level. */
  double[][] moves(int n) {
    double[][] rates = block(n, n);
    for (List<Integer> layout : layouts(n)) {
      for (int from = 0; from < service.size(); from++) {
        for (int to = 0; to < service.size() && layout.get(from) > 0; to++) {
          add(rates, layout, from, to, layout.get(from) * service.moves()[from][to]);
        }
      }
    }
    return rates;
  }

  /** Returns the rates from the layouts of a level to those with one server fewer. */
  double[][] ends(int n) {
    double[][] rates = block(n, Math.min(n, servers) - 1);
    for (List<Integer> layout : layouts(n)) {
      for (int phase = 0; phase < service.size(); phase++) {
        add(rates, layout, phase, -1, layout.get(phase) * service.exits()[phase]);
      }
    }
    return rates;
  }

  /** Returns by layout the rate of arrivals when each state of a level has the given weight. */
  double[] arrivals(double[] weights) {
    double[] rates = new double[weights.length / gap.size()];
    for (int state = 0; state < weights.length; state++) {
      rates[state / gap.size()] += weights[state] * gap.exits()[state % gap.size()];
    }
    return rates;
  }

  private double[][] block(int from, int to) {
    return new double[layouts(from).size()][layouts(to).size()];
  }

  private List<List<Integer>> layouts(int level) {
    return layouts.get(Math.min(level, servers));
  }

  /** Adds the rate at which one server moves between phases, −1 standing for idle. */
  private void add(double[][] rates, List<Integer> layout, int from, int to, double rate) {
    if (rate > 0) {
      List<Integer> next = new ArrayList<>(layout);
      if (from >= 0) {
        next.set(from, next.get(from) - 1);
      }
      if (to >= 0) {
        next.set(to, next.get(to) + 1);
      }
      rates[indices.getOrDefault(layout, -1)][indices.getOrDefault(next, -1)] += rate;
    }
  }

  private void enumerate(List<Integer> layout, int phase, int left, List<List<Integer>> all) {
    boolean isLast = phase == service.size() - 1;
    for (int count = left; count >= (isLast ? left : 0); count--) {
      layout.set(phase, count);
      if (isLast) {
        indices.put(List.copyOf(layout), all.size());
        all.add(List.copyOf(layout));
      } else {
        enumerate(layout, phase + 1, left - count, all);
      }
    }
  }
}
