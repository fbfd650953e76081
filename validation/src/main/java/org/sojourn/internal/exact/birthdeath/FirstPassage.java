package org.sojourn.internal.exact.birthdeath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.erlang.ErlangWalk;
import org.sojourn.internal.exact.erlang.WienerHopfRoots;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.internal.exact.transform.ShiftedInversion;

/**
 * The busy period of a birth–death process, which is the passage from state 1 to 0. The passage
 * from n to n − 1 is a geometric number of passages from n + 1 and one last step, so each formula
 * is a recursion from the top state down.
 */
final class FirstPassage {
  private static final int MAX_STATES_IN_TRANSFORMS = 20_000;
  private static final double MAX_SERIES_WORK = 5e7;

  /** States less likely than the likeliest by this exponent change no digit of a transform. */
  private static final double UNREACHED = Math.log(1e-40);

  /** Those less likely by this one change no digit of any probability that a double can hold. */
  private static final double UNREACHED_IN_TAILS = -1_100;

  private final BirthDeath chain;
  private final int reach;
  private final List<Ball> served = new ArrayList<>(List.of(Ball.ZERO));
  private final List<Ball> servedMore = new ArrayList<>(List.of(Ball.ONE));
  private Ball[] underWay = {Ball.ZERO, Ball.ONE};

  /** The chance of having climbed too high to come down within the table. */
  private Ball beyondTable = Ball.ZERO;

  FirstPassage(BirthDeath chain) {
    this.chain = chain;
    reach = reach(UNREACHED);
  }

  private int reach(double leastLogarithm) {
    int n = 1;
    for (double logarithm = 0; n < chain.top() && logarithm > leastLogarithm; n++) {
      logarithm += Math.min(0, Math.log(chain.odds(n + 1).value()));
    }
    return n;
  }

  /** Returns the highest state that matters. */
  int reach() {
    return reach;
  }

  /** Returns the moment generating function of the busy period, or of the number served. */
  PowerSeries moments(int order, boolean counted) {
    if ((double) chain.top() * order * order > MAX_SERIES_WORK) {
      return PowerSeries.of(order, i -> Ball.UNDEFINED);
    }
    PowerSeries customer = PowerSeries.exponential(order, counted ? 1 : 0);
    PowerSeries above =
        chain.isLimited() ? PowerSeries.of(order, i -> Ball.ZERO) : atTop(customer, counted);
    for (int n = chain.isLimited() ? chain.top() : chain.top() - 1; n >= 1; n--) {
      Ball time = counted ? Ball.ZERO : chain.deathRate(n).reciprocal();
      PowerSeries delay =
          above.times(chain.odds(n)).plus(PowerSeries.linear(order, Ball.ZERO, time));
      above = (counted ? delay.geometric().times(customer) : delay.geometric()).withoutConstant();
    }
    return above.plus(PowerSeries.exponential(order, 0));
  }

  /** Solves (1 + u)(1 − t/μ − ρu) = customer for the states in which every server is busy. */
  private PowerSeries atTop(PowerSeries customer, boolean counted) {
    Ball load = chain.odds(chain.top());
    Ball time = counted ? Ball.ZERO : chain.deathRate(chain.top()).reciprocal();
    return PowerSeries.recurrence(
        customer.order(),
        (n, u) ->
            n == 0
                ? Ball.ZERO
                : customer
                    .at(n)
                    .plus(n == 1 ? time : time.times(u.at(n - 1)))
                    .plus(load.times(u.convolution(u, n)))
                    .over(load.complement()));
  }

  Ball servedVariance() {
    Ball load = chain.odds(chain.top());
    Ball mean = chain.isLimited() ? Ball.ONE : load.complement().reciprocal();
    Ball variance = chain.isLimited() ? Ball.ZERO : load.times(load.plus(1)).times(mean.pow(3));
    for (int n = chain.top() - 1; n >= 1; n--) {
      Ball odds = chain.odds(n);
      variance = odds.times(variance.plus(odds.plus(1).times(mean.squared())));
      mean = odds.times(mean).plus(1);
    }
    return variance;
  }

  /** Returns E[z^N exp(−sB)] for z = exp(logZ). */
  Ball transform(Ball logZ, Ball s) {
    return logZ.exp().over(firstDelay(logZ, s, reach).plus(1));
  }

  /** Returns 1 − E[exp(−sB)], accurately however small s is. */
  Ball busyComplement(Ball s) {
    return firstDelay(Ball.ZERO, s, reach).reciprocal().plus(1).reciprocal();
  }

  /** Returns the far tail of the busy period. */
  ShiftedInversion busyTail() {
    int top = reach(UNREACHED_IN_TAILS);
    return ShiftedInversion.ofTime(s -> complement(Ball.ZERO, s, top), this::busyDecay, t -> 0);
  }

  /** Returns the far tail of the busy cycle, in which an exponential time of rate λ follows. */
  ShiftedInversion cycleTail() {
    int top = reach(UNREACHED_IN_TAILS);
    Ball lambda = chain.lambda();
    return ShiftedInversion.ofTime(
        s -> complement(Ball.ZERO, s, top).times(lambda).plus(s).over(lambda.plus(s)),
        () -> Math.min(busyDecay(), lambda.value()),
        t -> 0);
  }

  /** Returns the far tail of the number served. */
  ShiftedInversion servedTail() {
    int top = reach(UNREACHED_IN_TAILS);
    return ShiftedInversion.ofCount(
        s -> complement(s.negate(), Ball.ZERO, top),
        () -> chain.isLimited() ? Double.POSITIVE_INFINITY : allBusy().decay());
  }

  /** Returns the branch point of the busy period's transform. A pole may come before it. */
  private double busyDecay() {
    return chain.isLimited() ? Double.POSITIVE_INFINITY : allBusy().relaxationRate();
  }

  /** Returns the mirrored walk of the states in which every server is busy. */
  private ErlangWalk allBusy() {
    return new ErlangWalk(1, chain.deathRate(chain.servers()), 1, chain.lambda());
  }

  private Ball complement(Ball logZ, Ball s, int top) {
    Ball delay = firstDelay(logZ, s, top);
    return delay.minus(logZ.expm1()).over(delay.plus(1));
  }

  /**
   * Returns the d for which the transform is z/(1 + d), as a continued fraction. It carries 1 minus
   * each state's transform, which keeps its digits when the busy period is astronomically long. It
   * is unknown for a real z and s at which the transform diverges.
   */
  private Ball firstDelay(Ball logZ, Ball s, int top) {
    if (top > MAX_STATES_IN_TRANSFORMS) {
      return Ball.UNDEFINED;
    }
    Ball z = logZ.exp();
    Ball lost = logZ.expm1().negate();
    Ball perServer = s.times(chain.meanService());
    Ball offered = chain.odds(1);
    Ball above = Ball.ZERO;
    if (!chain.isLimited() && top == chain.top()) {
      above = new WienerHopfRoots(allBusy()).factor(logZ, s, Ball.ZERO);
    }
    for (int n = top; n > 1; n--) {
      Ball delay = offered.times(above).plus(perServer).over(Math.min(n, chain.servers()));
      if (diverges(delay)) {
        return Ball.UNDEFINED;
      }
      above = delay.isZero() ? lost : lost.plus(z.over(delay.reciprocal().plus(1)));
    }
    Ball delay = offered.times(above).plus(perServer);
    return diverges(delay) ? Ball.UNDEFINED : delay;
  }

  /** A passage's transform is a geometric series of ratio −d. */
  private static boolean diverges(Ball delay) {
    return delay.y() == 0 && delay.value() <= -1;
  }

  /** Returns P(N = n), by following the chain of jumps from one departure to the next. */
  Ball servedProbability(int n) {
    while (served.size() <= n) {
      int highest = Math.min(Marginal.MAX_TABULATED + 1 - served.size(), chain.capacity());
      Ball[] next = new Ball[highest + 1];
      Arrays.fill(next, Ball.ZERO);
      Ball rising = Ball.ZERO;
      for (int state = 1; state <= highest; state++) {
        Ball here = state < underWay.length ? rising.plus(underWay[state]) : rising;
        Ball odds = state == chain.capacity() ? Ball.ZERO : chain.odds(state);
        next[state - 1] = here.over(odds.plus(1));
        rising = next[state - 1].times(odds);
      }
      served.add(next[0]);
      beyondTable = beyondTable.plus(rising);
      servedMore.add(Arrays.stream(next).skip(1).reduce(beyondTable, Ball::plus));
      underWay = next;
    }
    return served.get(n);
  }

  /** Returns P(N &gt; n), without cancellation. */
  Ball servedMoreThan(int n) {
    servedProbability(n);
    return servedMore.get(n);
  }

  Ball servedAtMost(int n) {
    Ball sum = Ball.ZERO;
    for (int i = n; i >= 1; i--) {
      sum = sum.plus(servedProbability(i));
    }
    return sum;
  }

  /** Returns the law of the peak by the gambler's ruin: P(peak ≥ n) = 1/Σ_{j<n} Π_{i≤j} μᵢ/λ. */
  Marginal peak() {
    List<Ball> probabilities = new ArrayList<>(List.of(Ball.ZERO));
    Ball load = chain.odds(chain.top());
    Ball product = Ball.ONE;
    Ball sum = Ball.ONE;
    Ball irregular = Ball.UNDEFINED;
    for (int n = 1; n <= BirthDeath.MAX_STATES; n++) {
      if (n == chain.capacity()) {
        probabilities.add(sum.reciprocal());
        return new CountTable(probabilities, Ball.ZERO).marginal("gambler's ruin");
      }
      product = product.over(chain.odds(n));
      probabilities.add(product.over(sum.times(sum.plus(product))));
      // Beyond the servers the sum is geometric but for a constant, which it soon outgrows.
      irregular = n == chain.top() ? sum.plus(product.over(load.complement())) : irregular;
      if (irregular.isNegligibleBeside(sum)) {
        return new CountTable(probabilities, load).marginal("gambler's ruin");
      }
      sum = sum.plus(product);
    }
    return Marginal.unknown();
  }
}
