package org.sojourn.core.internal.numerics.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A continuous-time Markov chain whose last state absorbs.
 *
 * <p>Nothing here subtracts, so the smallest probability is as accurate as the largest, however far
 * apart the rates are. A time is split into binary multiples of a short step, whose transition
 * matrices come from squaring, and a remainder, which is uniformised.
 */
public final class AbsorbingChain {
  private static final double NEGLIGIBLE = 1e-17;

  private final int phases;
  private final double[][] rates;

  /** A power of two, so that splitting a time is exact, and no longer than the shortest stay. */
  private final double step;

  /** The jump matrix of the chain observed at rate 1/step. */
  private final double[][] jumps;

  /** The transition matrices over step·2ʲ, as far as they have been needed. */
  private final List<double[][]> doublings = new ArrayList<>();

  /** Takes the rates from each phase to each other and, in a last column, to absorption. */
  public AbsorbingChain(double[][] rates) {
    this.rates = rates;
    phases = rates.length;
    double fastest = Arrays.stream(rates).mapToDouble(AbsorbingChain::sum).max().orElseThrow();
    step = Math.scalb(1.0, -Math.getExponent(fastest) - 2);
    jumps = new double[phases][];
    for (int i = 0; i < phases; i++) {
      jumps[i] = Arrays.stream(rates[i]).map(rate -> rate * step).toArray();
      jumps[i][i] = 1 - sum(jumps[i]);
    }
  }

  /** Returns the law of the state, absorption included, a finite time t after this one. */
  public double[] after(double[] start, double t) {
    double[] state = start;
    double left = t;
    while (left >= step) {
      int level = Math.getExponent(left) - Math.getExponent(step);
      state = times(state, doubling(level));
      left -= Math.scalb(step, level);
    }
    return uniformised(state, left / step);
  }

  /**
   * Returns the mean time spent in each phase from these starting weights: start·(−T)⁻¹. Phases are
   * removed one at a time in the manner of Grassmann, Taksar and Heyman (1985).
   *
   * <p>{@link DenseElimination} gives the same times, but rounds in another order. A law's mean
   * sets the arrival rate of a given load, so its last bit is part of seeded results and
   * checkpoints.
   */
  public double[] occupation(double[] start) {
    double[][] flow = Arrays.stream(rates).map(double[]::clone).toArray(double[][]::new);
    double[] time = Arrays.copyOf(start, phases + 1);
    double[] leaving = new double[phases];
    for (int k = 0; k < phases; k++) {
      leaving[k] = Arrays.stream(flow[k], k + 1, phases + 1).sum();
      for (int i = k + 1; i < phases; i++) {
        addFrom(k + 1, flow[i], flow[i][k] / leaving[k], flow[k]);
      }
      addFrom(k + 1, time, time[k] / leaving[k], flow[k]);
    }
    time[phases] = 0;
    for (int k = phases - 1; k >= 0; k--) {
      for (int i = k + 1; i < phases; i++) {
        time[k] += time[i] * flow[i][k];
      }
      time[k] /= leaving[k];
    }
    return time;
  }

  private synchronized double[][] doubling(int level) {
    while (doublings.size() <= level) {
      double[][] last = doublings.isEmpty() ? null : doublings.get(doublings.size() - 1);
      if (last != null && Arrays.stream(last).allMatch(row -> unabsorbed(row) == 0)) {
        return last;
      }
      double[][] next = new double[phases][];
      for (int i = 0; i < phases; i++) {
        double[] row = last == null ? uniformised(startingIn(i), 1) : times(last[i], last);
        // An error in a row's sum would double with each squaring.
        double total = sum(row);
        next[i] = Arrays.stream(row).map(entry -> entry / total).toArray();
      }
      doublings.add(next);
    }
    return doublings.get(level);
  }

  private double[] startingIn(int phase) {
    double[] state = new double[phases + 1];
    state[phase] = 1;
    return state;
  }

  /** Mixes the states after a Poisson number of jumps, until every entry has settled. */
  private double[] uniformised(double[] start, double meanJumps) {
    double[] total = new double[phases + 1];
    double[] state = start;
    double weight = Math.exp(-meanJumps);
    boolean settled = false;
    for (int n = 1; !settled; n++) {
      settled = true;
      for (int j = 0; j <= phases; j++) {
        total[j] += weight * state[j];
        settled &= weight * state[j] <= NEGLIGIBLE * total[j];
      }
      state = times(state, jumps);
      weight *= meanJumps / n;
    }
    return total;
  }

  private double[] times(double[] state, double[][] matrix) {
    double[] next = new double[phases + 1];
    next[phases] = state[phases];
    for (int i = 0; i < phases; i++) {
      addFrom(0, next, state[i], matrix[i]);
    }
    return next;
  }

  private static void addFrom(int first, double[] target, double factor, double[] row) {
    if (factor != 0) {
      for (int j = first; j < target.length; j++) {
        target[j] += factor * row[j];
      }
    }
  }

  /** Returns the weight of a state outside absorption. */
  public static double unabsorbed(double[] state) {
    double sum = 0;
    for (int i = 0; i < state.length - 1; i++) {
      sum += state[i];
    }
    return sum;
  }

  public static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
