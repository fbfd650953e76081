package org.sojourn.internal.exact.birthdeath;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.transform.PowerSeries;

/**
 * The times of a customer at c exponential servers, first come first served, from the law of the
 * number that it finds waiting. Each who waits may give up at a rate θ.
 *
 * <p>With j − 1 ahead of it, a customer stays for an exponential time of rate cμ + jθ, and then
 * gives up with chance θ/(cμ + jθ) or else moves forward. Without its own impatience, its wait
 * behind k would outlast t with the chance that a negative binomial count, of shape cμ/θ and
 * parameter 1 − exp(−θt), is at most k (Palm, 1957). At θ = 0 that count is Poisson.
 */
public final class FirstComeWait {
  private final Ball immediate;
  private final List<Ball> behind;
  private final Ball ratio;
  private final Ball fullRate;
  private final Ball impatience;

  /** At k, the share of arrivals who join behind k or more; and who do so and are served. */
  private final Supplier<Ball[]> joinedFrom = Memoized.of(() -> sumsFrom(false));

  private final Supplier<Ball[]> servedFrom = Memoized.of(() -> sumsFrom(true));

  /**
   * Takes shares of all arrivals.
   *
   * @param immediate the share who find a server free and take it
   * @param behind at k, the share who join behind k who wait
   * @param ratio holds the ratio of each later share to the one before; 0 if there is none
   * @param fullRate cμ
   */
  public FirstComeWait(
      Ball immediate, List<Ball> behind, Ball ratio, Ball fullRate, Ball impatience) {
    this.immediate = immediate;
    this.behind = new ArrayList<>(behind);
    this.ratio = ratio;
    this.fullRate = fullRate;
    this.impatience = impatience;
    // A ratio that is known, and not only bounded, extends the list as far as it can matter.
    double more = ratio.containsZero() ? 0 : StateDependentChain.UNREACHED / ratio.logOfSize();
    for (int i = 0; i < more && this.behind.size() < CountTable.MAX_SIZE; i++) {
      this.behind.add(this.behind.get(this.behind.size() - 1).times(ratio));
    }
  }

  /** Returns the share of all arrivals whose service begins within t. */
  public Ball serviceLevel(double t) {
    return t == 0 ? immediate : served().minus(servedAfter(t));
  }

  /** Returns the law of the wait of those who are served. */
  public Marginal waitOfServed(String method) {
    return new Marginal(method)
        .moments(n -> moments(n, true).lastMoment())
        .variance(this::variance)
        .transform(s -> transform(s, true))
        .time(t -> servedAfter(t).over(served()), fullRate.reciprocal().value());
  }

  /** Returns the moments and the transform of that wait and the service after it. */
  public Marginal sojourn(String method, Ball meanService) {
    Ball rate = meanService.reciprocal();
    return new Marginal(method)
        .moments(n -> moments(n, true).times(PowerSeries.erlang(n, 1, rate)).lastMoment())
        .variance(() -> variance().plus(meanService.squared()))
        .transform(s -> transform(s, true).times(rate.phaseTransform(s)));
  }

  /** Returns the law of the time in the queue of all who join. */
  public Marginal queueTime(String method) {
    if (impatience.isZero()) {
      return waitOfServed(method);
    }
    return new Marginal(method)
        .moments(n -> moments(n, false).lastMoment())
        .transform(s -> transform(s, false))
        .time(
            t ->
                outlasting(t, fullRate, joinedFrom.get())
                    .times(impatience.times(-t).exp())
                    .over(joined()),
            leavingRate(0).reciprocal().value());
  }

  private Ball joined() {
    return immediate.plus(joinedFrom.get()[0]);
  }

  private Ball served() {
    return immediate.plus(servedFrom.get()[0]);
  }

  /** Returns the rate at which a customer with k ahead moves forward or gives up. */
  private Ball leavingRate(int k) {
    return fullRate.plus(impatience.times(k + 1.0));
  }

  /** Returns the share of arrivals who join behind k and are served. */
  private Ball servedBehind(int k) {
    return behind.get(k).times(fullRate).over(leavingRate(k));
  }

  private Ball[] sumsFrom(boolean onlyServed) {
    Ball[] sums = new Ball[behind.size() + 1];
    sums[behind.size()] = Ball.ZERO;
    for (int k = behind.size() - 1; k >= 0; k--) {
      sums[k] = sums[k + 1].plus(onlyServed ? servedBehind(k) : behind.get(k));
    }
    sums[0] = sums[0].widened(beyondList(0));
    return sums;
  }

  /**
   * Bounds what the arrivals beyond the list add to a moment. Behind K + j the wait is at most K +
   * j + 1 phases of rate cμ, whose moment n is at most C(n + j, j) times that of K + 1 phases.
   */
  private Ball beyondList(int order) {
    if (ratio.isZero()) {
      return Ball.ZERO;
    }
    Ball most = ratio.bound();
    return behind
        .get(behind.size() - 1)
        .times(most.times(order + 1.0))
        .over(most.complement().pow(order + 1.0))
        .times(Ball.rising(behind.size(), order))
        .over(fullRate.pow(order));
  }

  /** Being served makes each stage faster by θ, as if one more were ahead. */
  private Ball servedAfter(double t) {
    return outlasting(t, leavingRate(0), servedFrom.get());
  }

  /** Returns the share whose stages, of rates first, first + θ and so on, outlast t. */
  private Ball outlasting(double t, Ball first, Ball[] from) {
    Ball span =
        impatience.isZero() ? Ball.of(t) : impatience.times(-t).expm1().negate().over(impatience);
    Ball term = first.times(-t).exp();
    Ball sum = Ball.ZERO;
    for (int i = 0; i < behind.size() && !term.isZero(); i++) {
      sum = sum.plus(term.times(from[i]));
      term = term.times(first.plus(impatience.times(i))).times(span).over(i + 1.0);
    }
    return sum.widened(beyondList(0));
  }

  /** Returns the moment generating function of the time in the queue, of the served or of all. */
  private PowerSeries moments(int order, boolean onlyServed) {
    PowerSeries stages = PowerSeries.exponential(order, 0);
    PowerSeries sum = stages.times(immediate);
    for (int k = 0; k < behind.size(); k++) {
      Ball rate = leavingRate(k);
      PowerSeries onward = stages.times(onlyServed ? Ball.ONE : leavingRate(k - 1).over(rate));
      stages =
          PowerSeries.recurrence(
              order, (n, so) -> n == 0 ? Ball.ONE : onward.at(n).plus(so.at(n - 1).over(rate)));
      sum = sum.plus(stages.times(onlyServed ? servedBehind(k) : behind.get(k)));
    }
    PowerSeries listed = sum;
    Ball total = onlyServed ? served() : joined();
    return PowerSeries.of(
        order, n -> listed.at(n).widened(beyondList(n).over(Ball.factorial(n))).over(total));
  }

  private Ball transform(Ball s, boolean onlyServed) {
    Ball stages = Ball.ONE;
    Ball sum = immediate;
    for (int k = 0; k < behind.size(); k++) {
      Ball onward = leavingRate(k - 1).times(stages).plus(onlyServed ? Ball.ZERO : impatience);
      stages = onward.over(leavingRate(k).plus(s));
      sum = sum.plus(stages.times(behind.get(k)));
    }
    return sum.widened(beyondList(0)).over(onlyServed ? served() : joined());
  }

  /** In overload the wait is nearly constant, so its squares are taken about the mean. */
  private Ball variance() {
    Ball mean = moments(1, true).lastMoment();
    Ball centre = mean.centre();
    Ball ownMean = Ball.ZERO;
    Ball ownVariance = Ball.ZERO;
    Ball sum = immediate.times(centre.squared());
    for (int k = 0; k < behind.size(); k++) {
      Ball stage = leavingRate(k).reciprocal();
      ownMean = ownMean.plus(stage);
      ownVariance = ownVariance.plus(stage.squared());
      sum = sum.plus(servedBehind(k).times(ownVariance.plus(ownMean.minus(centre).squared())));
    }
    return sum.widened(beyondList(2).plus(beyondList(0).times(centre.squared())))
        .over(served())
        .widened(mean.minus(centre).squared());
  }
}
