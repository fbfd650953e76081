package org.sojourn.internal.exact.longrun;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.erlang.CycleSum;
import org.sojourn.internal.exact.erlang.ErlangQueue;
import org.sojourn.internal.exact.erlang.ErlangWalk;
import org.sojourn.internal.exact.erlang.LadderSums;
import org.sojourn.internal.exact.erlang.WienerHopfRoots;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;

/**
 * The long-run averages of a single server, from Poisson's equation for Lindley's recursion.
 *
 * <p>A first wait of x instead of 0 adds g(x) to the sum of all waits. Raising x a little raises
 * every wait by as much until the queue first empties, so g′(x) is the mean number served until
 * then. Since g(x) − E[g(next wait)] = x − E[W], the sum of the covariances of W with itself and
 * all later waits is Cov(W, g(W)). The waits thus have asymptotic variance 2·Cov(W, g(W)) − Var W,
 * and an empty start costs E[g(W)] (Glynn, 1994, for M/G/1).
 *
 * <p>The score of an Erlang time's mean is (X − E[X])/Var X. So the covariance of the waits with a
 * sum of such times is Var X times the derivative of E[W] by that mean. All times are in mean
 * service times.
 *
 * @param unit the mean service time
 * @param delay the mean wait, and the long run of the waits
 * @param delaySquare E[W²]
 * @param withGaps the covariance for each customer of the sum of waits with the sum of gaps
 * @param withServices the same with the sum of services
 */
record LindleyAverages(
    double unit,
    double load,
    double gapVariance,
    double serviceVariance,
    LongRun delay,
    double delaySquare,
    double withGaps,
    double withServices) {
  static final Capabilities CAPABILITIES =
      new Capabilities(
          Set.of(),
          Set.of(Statistic.MEAN),
          Set.of(Variable.WAIT, Variable.SOJOURN, Variable.IN_QUEUE, Variable.IN_SYSTEM));

  /** Where fewer wait than this, one wait says next to nothing about the next. */
  private static final double RARE_WAITS = 1e-6;

  static Optional<LindleyAverages> of(SingleNode node) {
    if (node.servers() != 1 || !node.hasUnlimitedQueue()) {
      return Optional.empty();
    }
    Law gaps = node.gaps();
    Law service = node.service();
    if (gaps.isExponential() && service.mean() > 0) {
      return Optional.of(poisson(service.mean() / gaps.mean(), service));
    }
    int l = gaps.erlangPhases();
    int k = service.erlangPhases();
    return node.isErlang() && node.maxPhases() <= ErlangQueue.MAX_PHASES
        ? erlang(ErlangWalk.of(l, gaps.mean() / service.mean(), k, 1), service.mean())
        : Optional.empty();
  }

  /**
   * With Poisson arrivals, work v brings λv/(1 − ρ) more customers before it is cleared. Taking v
   * as x plus a service gives g(x) = (x + λx²/2)/(1 − ρ). The later waits grow by λv²/(2(1 − ρ)),
   * whose covariance with that service is {@code withServices}. The moments of W are from the
   * recurrence of Takács (1962).
   */
  private static LindleyAverages poisson(double rho, Law service) {
    ServiceLaw time = new ServiceLaw(service);
    double[] s = new double[5];
    for (int n = 2; n <= 4; n++) {
      s[n] = time.moment(n).over(time.moment(1).pow(n)).value();
    }
    double odds = rho / (1 - rho);
    double w = odds * s[2] / 2;
    double w2 = odds * (w * s[2] + s[3] / 3);
    double w3 = odds * (1.5 * w2 * s[2] + w * s[3] + s[4] / 4);
    double variance = w2 - w * w;
    LongRun delay =
        new LongRun(
            w,
            2 * variance / (1 - rho) + odds * (w3 - w * w2) - variance,
            w / (1 - rho) + odds * w2 / 2);
    double withServices = odds * (w * (s[2] - 1) + (s[3] - s[2]) / 2);
    return new LindleyAverages(
        service.mean(),
        rho,
        1 / (rho * rho),
        s[2] - 1,
        delay,
        w2,
        -w / (rho * (1 - rho)),
        withServices);
  }

  /**
   * The queue empties once the idle periods of a queue that started empty add up to more than x. So
   * by Wald's identity g′ is E[N] times the renewal function of idle periods, whose transform Π (a
   * + s)/(θ + s) has a pole at each mirrored root θ = aδ, the first being 0. With residues r,
   * g(x)/E[N] = x + r₀x²/2 + Σ (r/θ)(x − (1 − e^(−θx))/θ), which is averaged term by term.
   */
  private static Optional<LindleyAverages> erlang(ErlangWalk walk, double unit) {
    LadderSums sums = LadderSums.of(walk);
    Ball w = sums.waitCumulant(1);
    Ball variance = sums.waitCumulant(2);
    Ball square = variance.plus(w.squared());
    Ball served = sums.exponent(CycleSum.CUSTOMERS, 0).at(0).exp();
    Ball covariance = variance;
    Ball deficit = w;
    List<Ball> roots = new WienerHopfRoots(walk).stationary();
    List<Ball> poles = new WienerHopfRoots(walk.mirrored()).stationary();
    for (int j = 0; j < poles.size() && served.value() - 1 > RARE_WAITS; j++) {
      Ball residue = residue(poles, j).times(walk.a());
      if (j == 0) {
        Ball withSquare = sums.waitCumulant(3).plus(w.times(variance).times(2));
        covariance = covariance.plus(residue.times(withSquare).over(2));
        deficit = deficit.plus(residue.times(square).over(2));
        continue;
      }
      Ball theta = poles.get(j).times(walk.a());
      Ball transform = Ball.ONE;
      Ball tiltedMean = Ball.ZERO;
      for (Ball delta : roots) {
        Ball rate = delta.times(walk.b());
        transform =
            transform.times(rate.phaseTransform(theta)).over(walk.b().phaseTransform(theta));
        tiltedMean =
            tiltedMean.plus(rate.plus(theta).reciprocal()).minus(walk.b().plus(theta).reciprocal());
      }
      Ball weight = residue.over(theta);
      Ball withExponential = transform.times(tiltedMean.minus(w));
      covariance = covariance.plus(weight.times(variance.plus(withExponential.over(theta))));
      deficit = deficit.plus(weight.times(w.minus(transform.complement().over(theta))));
    }
    Ball asymptotic = covariance.times(served).times(2).minus(variance).real();
    if (!(asymptotic.relativeError() < 1e-3)) {
      return Optional.empty();
    }
    // E[W] is in proportion to the unit of time, so its slope by the mean service is W − gap·slope.
    double gap = walk.meanGap().value();
    double step = 1e-4 * (gap - 1);
    double slope = (meanWait(walk, gap + step) - meanWait(walk, gap - step)) / (2 * step);
    return Optional.of(
        new LindleyAverages(
            unit,
            1 / gap,
            gap * gap / walk.l(),
            1.0 / walk.k(),
            new LongRun(w.value(), asymptotic.value(), deficit.times(served).value()),
            square.value(),
            gap * gap / walk.l() * slope,
            (w.value() - gap * slope) / walk.k()));
  }

  private static Ball residue(List<Ball> poles, int j) {
    Ball residue = poles.get(j).complement().pow(poles.size());
    for (int i = 0; i < poles.size(); i++) {
      residue = i == j ? residue : residue.over(poles.get(i).minus(poles.get(j)));
    }
    return residue;
  }

  private static double meanWait(ErlangWalk walk, double gap) {
    return LadderSums.of(ErlangWalk.of(walk.l(), gap, walk.k(), 1)).waitCumulant(1).value();
  }

  /** Returns the long run of a variable's mean. */
  Optional<LongRun> ofMean(Variable variable) {
    return switch (variable) {
      case WAIT -> Optional.of(inModelTime(delay));
      case SOJOURN -> Optional.of(inModelTime(sojourn()));
      case IN_QUEUE -> Optional.of(count(delay, delaySquare));
      case IN_SYSTEM ->
          Optional.of(count(sojourn(), delaySquare + (2 * delay.value() + serviceVariance + 1)));
      default -> Optional.empty();
    };
  }

  private LongRun sojourn() {
    return new LongRun(
        delay.value() + 1,
        delay.variance() + (serviceVariance + 2 * withServices),
        delay.deficit());
  }

  private LongRun inModelTime(LongRun time) {
    return new LongRun(time.value() * unit, time.variance() * unit * unit, time.deficit() * unit);
  }

  /**
   * By Little's law a count's average is the sum of the times over the sum of the gaps. It also
   * lacks the time that those present at the end have still to spend.
   *
   * @param square the second moment of the time
   */
  private LongRun count(LongRun time, double square) {
    double count = load * time.value();
    return new LongRun(
        count,
        load * load * (time.variance() + count * count * gapVariance - 2 * count * withGaps),
        load * (time.deficit() + load * (withGaps + square / 2)));
  }
}
