package org.sojourn.internal.exact.queue;

import java.util.List;
import java.util.Optional;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;

/**
 * The long-run averages of a single server, from Poisson's equation for Lindley's recursion.
 *
 * <p>A first wait of x instead of 0 adds g(x) to the sum of all waits, where g′(x) is the mean
 * number served before the queue empties. The waits then have asymptotic variance 2·Cov(W, g(W)) −
 * Var W, and an empty start costs E[g(W)]. All times are in mean service times.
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
  /** Where fewer wait than this, one wait says next to nothing about the next. */
  private static final double RARE_WAITS = 1e-6;

  static Optional<LindleyAverages> of(Law gaps, Law service) {
    if (gaps.isExponential() && service.mean() > 0) {
      return Optional.of(poisson(service.mean() / gaps.mean(), service));
    }
    int l = gaps.erlangPhases();
    int k = service.erlangPhases();
    return Math.min(l, k) > 0 && Math.max(l, k) <= ErlangQueue.MAX_PHASES
        ? erlang(ErlangWalk.of(l, gaps.mean() / service.mean(), k, 1), service.mean())
        : Optional.empty();
  }

  /** With Poisson arrivals g(x) = (x + λx²/2)/(1 − ρ). */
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
   * Here g′ is E[N] times the renewal function of idle periods, whose transform Π (a + s)/(θ + s)
   * has a pole at each mirrored root θ = aδ, the first being 0.
   */
  private static Optional<LindleyAverages> erlang(ErlangWalk walk, double unit) {
    LadderSums sums = LadderSums.of(walk);
    Ball w = sums.waitCumulant(1);
    Ball variance = sums.waitCumulant(2);
    Ball square = variance.plus(w.squared());
    Ball served = sums.exponent(Variable.SERVED, 0).at(0).exp();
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
    // For Erlang times, a covariance with their sum is a derivative by their mean.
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

  Optional<LongRun> of(Metric mean) {
    Variable variable = mean.variable();
    boolean whole = variable == Variable.SOJOURN || variable == Variable.IN_SYSTEM;
    if (!whole && variable != Variable.WAIT && variable != Variable.IN_QUEUE) {
      return Optional.empty();
    }
    double time = delay.value() + (whole ? 1 : 0);
    double variance = delay.variance() + (whole ? serviceVariance + 2 * withServices : 0);
    if (variable == Variable.WAIT || variable == Variable.SOJOURN) {
      return Optional.of(new LongRun(time * unit, variance * unit * unit, delay.deficit() * unit));
    }
    // By Little's law a count's average is the sum of the times over the sum of the gaps. It also
    // lacks the time that those present at the end have still to spend.
    double count = load * time;
    double square = delaySquare + (whole ? 2 * delay.value() + serviceVariance + 1 : 0);
    return Optional.of(
        new LongRun(
            count,
            load * load * (variance + count * count * gapVariance - 2 * count * withGaps),
            load * (delay.deficit() + load * (withGaps + square / 2))));
  }
}
