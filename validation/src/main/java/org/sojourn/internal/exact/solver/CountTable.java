package org.sojourn.internal.exact.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The law of a count: a table of probabilities from 0, whose last entry may go on geometrically.
 */
public final class CountTable {
  /** The longest table that a solver should ask for. */
  public static final int MAX_SIZE = 1_000_000;

  private final Ball[] probabilities;
  private final Ball[] cumulative;
  private final Ball ratio;
  private final int last;
  private final Supplier<Ball[]> between = Memoized.of(this::sumsFromTheEnd);

  /**
   * Takes weights in proportion to the probabilities, and a ratio that is 0 if there is no tail.
   */
  public CountTable(List<Ball> weights, Ball ratio) {
    this.ratio = ratio;
    last = weights.size() - 1;
    cumulative = new Ball[last + 1];
    probabilities = new Ball[last + 1];
    for (int n = 0; n <= last; n++) {
      cumulative[n] = n == 0 ? weights.get(0) : cumulative[n - 1].plus(weights.get(n));
    }
    Ball total = cumulative[last].plus(weights.get(last).times(meanOfTail()));
    for (int n = 0; n <= last; n++) {
      probabilities[n] = weights.get(n).over(total);
      cumulative[n] = cumulative[n].over(total);
    }
  }

  /** Returns the law of (N − threshold)⁺ given N ≤ most, or unconditionally if there is a tail. */
  public CountTable excess(int threshold, int most) {
    List<Ball> weights = new ArrayList<>(List.of(cdf(threshold)));
    for (int n = threshold + 1; n <= (ratio.isZero() ? most : Math.max(last, threshold + 1)); n++) {
      weights.add(pmf(n));
    }
    return new CountTable(weights, ratio);
  }

  public Ball pmf(double n) {
    return n <= last ? probabilities[(int) n] : probabilities[last].times(ratio.pow(n - last));
  }

  public Ball cdf(double n) {
    return n < last || (n == last && !ratio.isZero())
        ? cumulative[(int) n]
        : pmf(n + 1).over(ratio.complement()).complement();
  }

  /** Returns P(N &gt; n), without cancellation. */
  public Ball survival(double n) {
    return n >= last
        ? pmf(n + 1).over(ratio.complement())
        : between.get()[(int) n].plus(fromLast());
  }

  /** Returns P(n &lt; N &lt; last) for each n below the last. */
  private Ball[] sumsFromTheEnd() {
    Ball[] sums = new Ball[last];
    for (int n = last - 1; n >= 0; n--) {
      sums[n] = n == last - 1 ? Ball.ZERO : sums[n + 1].plus(probabilities[n + 1]);
    }
    return sums;
  }

  public Ball moment(int order) {
    Ball moment = momentAboutZero(order);
    if (order > 1 || !ratio.isZero() || moment.relativeError() < 1e-11 || !moment.isFinite()) {
      return moment;
    }
    // About the mean's centre, an error that the probabilities share counts only on the spread.
    Ball centre = moment.centre();
    Ball offset = beforeLast(n -> centre.plus(-n)).plus(fromLast().times(centre.plus(-last)));
    return moment.orIfTighter(centre.minus(offset));
  }

  private Ball momentAboutZero(int order) {
    PowerSeries overshoot = PowerSeries.exponential(order, 1).withoutConstant().times(meanOfTail());
    return beforeLast(n -> Ball.of(n).pow(order))
        .plus(
            fromLast()
                .times(
                    PowerSeries.exponential(order, last)
                        .times(overshoot.geometric())
                        .lastMoment()));
  }

  public Ball variance() {
    // Squares about the centre of the mean never cancel; they exceed the variance by at most the
    // square of the mean's error.
    Ball mean = moment(1);
    Ball centre = mean.centre();
    Ball tail = meanOfTail();
    Ball inTail = tail.plus(last).minus(centre).squared().plus(tail.times(tail.plus(1)));
    return last == 0 && ratio.isZero()
        ? Ball.ZERO
        : beforeLast(n -> centre.plus(-n).squared())
            .plus(fromLast().times(inTail))
            .widened(mean.minus(centre).squared());
  }

  /** Returns E[N(N + 1)…(N + factors − 1)], for a law whose tail is absent or starts at 1. */
  public Ball risingMoment(int factors) {
    return beforeLast(n -> Ball.rising(n, factors))
        .plus(fromLast().times(Ball.rising(last, factors)).over(ratio.complement().pow(factors)));
  }

  /** Returns E[zᴺ]. */
  public Ball generatingFunction(Ball z) {
    Ball sum = probabilities[last].over(ratio.times(z).complement());
    for (int n = last - 1; n >= 0; n--) {
      sum = sum.times(z).plus(probabilities[n]);
    }
    return sum;
  }

  /** Returns the first probabilities of the sum of this count and an independent one. */
  public Ball[] convolved(Ball[] other) {
    Ball[] sum = new Ball[other.length];
    Ball tail = Ball.ZERO;
    for (int n = 0; n < sum.length; n++) {
      tail = n < last ? tail : tail.times(ratio).plus(probabilities[last].times(other[n - last]));
      sum[n] = tail;
      for (int i = 0; i <= n && i < last; i++) {
        sum[n] = sum[n].plus(probabilities[i].times(other[n - i]));
      }
    }
    return sum;
  }

  public int tableSize() {
    return last + 1;
  }

  public Marginal marginal(String method) {
    return new Marginal(method)
        .moments(this::moment)
        .variance(this::variance)
        .transform(s -> generatingFunction(s.negate().exp()))
        .count(this::pmf, this::cdf, this::survival);
  }

  private Ball meanOfTail() {
    return ratio.over(ratio.complement());
  }

  private Ball fromLast() {
    return probabilities[last].over(ratio.complement());
  }

  private Ball beforeLast(IntFunction<Ball> function) {
    Ball sum = Ball.ZERO;
    for (int n = last - 1; n >= 0; n--) {
      sum = sum.plus(probabilities[n].times(function.apply(n)));
    }
    return sum;
  }
}
