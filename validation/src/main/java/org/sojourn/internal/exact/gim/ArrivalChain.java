package org.sojourn.internal.exact.gim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.embedded.DiscreteRenewal;
import org.sojourn.internal.exact.embedded.MixedPoisson;
import org.sojourn.internal.exact.embedded.PositiveVector;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.model.Node;

/**
 * The number present in GI/M/c/K, as arrivals find it and over time.
 *
 * <p>A gap holds A events of rate cμ, each of which ends a service with the chance min(n, c)/c. So
 * every transition is a positive sum over the tail of A, and Takács's alternating sums are not
 * needed. A start from fewer than c present follows by leaving out one of them at random.
 */
final class ArrivalChain {
  /** The events are followed until all c services have ended, but for the exponential of −this. */
  private static final double CLEARED = 45;

  /** The most entries that are tabulated only to let a geometric sum converge. */
  private static final int MAX_EXTRA = 20_000;

  private final Law gaps;
  private final int servers;
  private final Ball fullRate;
  private final int mostEvents;

  /** The weights of finding c − 1, c, … present. Without a capacity there is only the first. */
  private final List<Ball> upper = new ArrayList<>();

  private final CountTable found;
  private final CountTable present;

  /**
   * Solves the chain.
   *
   * @param ratio σ, or 0 if there is a capacity
   */
  ArrivalChain(Law gaps, Ball fullRate, int servers, int capacity, Ball ratio) {
    this.gaps = gaps;
    this.servers = servers;
    this.fullRate = fullRate;
    mostEvents = 1 + (int) ((Math.log(servers) + CLEARED) / -Math.log1p(-1.0 / servers));
    boolean isLimited = capacity != Node.INFINITE;
    double converged = Math.min(MAX_EXTRA, CLEARED / ratio.complement().value());
    int size = mostEvents + 2 + (isLimited ? capacity - servers : (int) converged);
    MixedPoisson events = new MixedPoisson(gaps, fullRate, size);
    PositiveVector tails = events.tails();
    PositiveVector later = PositiveVector.of(size, k -> events.excesses().get(k + 1));
    Ball meanEvents = fullRate.times(new ServiceLaw(gaps).moment(1));

    PositiveVector crossings;
    PositiveVector remainders;
    if (isLimited) {
      PositiveVector starts = balanceAbove(events, capacity - servers);
      crossings = PositiveVector.of(mostEvents, k -> starts.correlation(tails, k));
      remainders = PositiveVector.of(mostEvents, k -> starts.correlation(later, k));
    } else {
      upper.add(Ball.ONE);
      crossings = geometricSums(tails, size, ratio, Ball.ONE);
      remainders = geometricSums(later, size, ratio, meanEvents.plus(-1).over(ratio.complement()));
    }

    Ball[] flows = downTo(crossings);
    Ball idle = downTo(remainders)[0];
    Ball[] chances = downTo(tails);
    Ball[] times = downTo(later);
    Ball[] lower = new Ball[servers - 1];
    for (int n = servers - 1; n >= 1; n--) {
      leaveOneOut(chances, n);
      leaveOneOut(times, n);
      lower[n - 1] = flows[n - 1].over(noneLeaves(n, chances[n - 1]));
      for (int j = 0; j < n - 1; j++) {
        flows[j] = flows[j].plus(lower[n - 1].times(chances[j]));
      }
      idle = idle.plus(lower[n - 1].times(times[0]));
    }

    List<Ball> weights = new ArrayList<>(List.of(lower));
    weights.addAll(upper);
    found = new CountTable(weights, ratio);
    // The arrivals that find n − 1 balance the departures from n.
    List<Ball> durations = new ArrayList<>(List.of(idle.over(servers)));
    for (int n = 1; n <= (isLimited ? capacity : servers); n++) {
      durations.add(weights.get(n - 1).over(Math.min(n, servers)));
    }
    present = new CountTable(durations, ratio);
  }

  /** Returns the law of the number that an arrival finds. */
  CountTable found() {
    return found;
  }

  /** Returns the law of the number present, weighted by time. */
  CountTable present() {
    return present;
  }

  /** Finds the weights from K down, and returns those of a gap's starting with c, c + 1, …. */
  private PositiveVector balanceAbove(MixedPoisson events, int room) {
    PositiveVector tails = events.tails();
    DiscreteRenewal belowFull = new DiscreteRenewal(tails::get, tails, events.none());
    for (int m = room; m >= 0; m--) {
      upper.add(belowFull.at(m));
    }
    upper.add(Ball.ONE);
    return PositiveVector.of(room + 1, d -> d < room ? upper.get(d) : upper.get(d).plus(1));
  }

  /**
   * Returns Σ σᵈ·entry(k + d) by k, for falling entries. What lies beyond the table is either too
   * small to count, or is the known sum at k = 0 less the table's part of it.
   */
  private PositiveVector geometricSums(PositiveVector entries, int size, Ball ratio, Ball total) {
    Ball[] sums = new Ball[size + 1];
    sums[size] = Ball.ZERO;
    for (int k = size - 1; k >= 0; k--) {
      sums[k] = sums[k + 1].times(ratio).plus(entries.get(k));
    }
    Ball bound = entries.get(size - 1).over(ratio.complement());
    return PositiveVector.of(
        mostEvents,
        k -> {
          Ball bounded = sums[k].widened(bound.times(ratio.pow(size - k)));
          Ball completed = sums[k].plus(total.minus(sums[0]).over(ratio.pow(k)));
          return k == 0 ? total : completed.error() < bounded.error() ? completed : bounded;
        });
  }

  /**
   * Returns, for each j below c, Σₖ weight(k)·P(event k + 1 takes c present down to j), by Horner's
   * rule. The weights must fall. With P(A &gt; k) it is the chance that a gap ends at j or below,
   * and with E[(A − k − 1)⁺] the time that it spends there, in events.
   */
  private Ball[] downTo(PositiveVector weights) {
    double[] leaves = new double[servers + 2];
    double[] stays = new double[servers + 1];
    Arrays.setAll(leaves, n -> (double) n / servers);
    Arrays.setAll(stays, n -> (double) (servers - n) / servers);
    double[] sums = new double[servers + 2];
    double[] errors = new double[servers + 2];
    int count = Math.min(mostEvents, weights.size());
    for (int k = count - 1; k >= 0; k--) {
      for (int n = 1; n <= servers; n++) {
        sums[n] = stays[n] * sums[n] + leaves[n + 1] * sums[n + 1];
        errors[n] =
            stays[n] * errors[n] + leaves[n + 1] * errors[n + 1] + 3 * Ball.ROUNDING * sums[n];
      }
      sums[servers] = weights.scaledValue(k);
      errors[servers] = weights.scaledError(k);
    }
    Ball[] result = new Ball[servers];
    Ball rest = count < mostEvents ? weights.get(count) : Ball.ZERO;
    double underflow = 4.0 * count * servers * Double.MIN_VALUE;
    for (int n = 1; n <= servers; n++) {
      Ball sum = weights.unscaled(sums[n], errors[n] + underflow);
      result[n - 1] = sum.times(n).over(servers).blurred(Ball.ROUNDING).widened(rest);
    }
    return result;
  }

  /** Turns the measures of at most j left, of n + 1 who were in service, into those of n. */
  private static void leaveOneOut(Ball[] atMost, int n) {
    for (int j = 0; j < n; j++) {
      atMost[j] = atMost[j].times(n - j).plus(atMost[j + 1].times(j + 1)).over(n + 1);
    }
  }

  /** Returns the chance that none of n services ends in a gap, given that of the opposite. */
  private Ball noneLeaves(int n, Ball someLeave) {
    return someLeave.value() <= 0.5
        ? someLeave.complement()
        : new ServiceLaw(gaps).transform(fullRate.times(n).over(servers));
  }
}
