package org.sojourn.internal.exact.mginf.cycle;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;

import java.util.Optional;
import org.sojourn.core.internal.law.family.Riccati;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.internal.exact.solver.LawStatistics;
import org.sojourn.internal.exact.solver.Marginal;

/**
 * The busy period for the service laws of Ferreira (2022): it is 0 when the service is, and
 * otherwise exponential with rate θ = ηe^(−ρ).
 */
final class FerreiraBusyPeriod {
  static final String METHOD = "closed form for Ferreira's collection";

  private static final double ERROR = LawStatistics.FUNCTION_ERROR;

  private final Riccati law;
  private final OfferedLoad load;
  private final double atom;
  private final double positive;
  private final Ball theta;

  private FerreiraBusyPeriod(Riccati law, OfferedLoad load) {
    this.law = law;
    this.load = load;
    atom = law.cumulativeProbability(0);
    positive = law.survivalProbability(0);
    theta = Ball.of(law.eta()).over(load.customersPerCycle()).blurred(ERROR);
  }

  /** Returns the closed form, if the law is of the collection and made for this arrival rate. */
  static Optional<FerreiraBusyPeriod> of(InfiniteServerQueue queue) {
    if (queue.time() instanceof ServiceTime service
        && service.law() instanceof Riccati law
        && Math.abs(law.lambda() - queue.rate()) <= 4 * EPSILON * queue.rate()) {
      return Optional.of(new FerreiraBusyPeriod(law, queue.load()));
    }
    return Optional.empty();
  }

  Marginal marginal() {
    return new Marginal(METHOD)
        .moments(this::moment)
        .variance(this::variance)
        .withoutCancellation()
        .transformInDoubles(this::transform)
        .timeInDoubles(this::cdf, this::survival, this::quantile);
  }

  private Ball moment(int n) {
    return n == 1 ? load.meanBusyPeriod() : Ball.factorial(n).times(positive).over(theta.pow(n));
  }

  private Ball variance() {
    return Ball.of(positive * (1 + atom)).over(theta.pow(2));
  }

  private Approximation transform(double s) {
    Ball exponential = theta.over(theta.plus(Ball.of(s)));
    return exponential.times(positive).approximation().plus(Approximation.relative(atom, ERROR));
  }

  private Approximation cdf(double t) {
    double value = atom - positive * Math.expm1(-theta.times(t).value());
    return Approximation.relative(value, theta.relativeError())
        .widened(t > 0 ? Double.MIN_VALUE : 0);
  }

  private Approximation survival(double t) {
    return OfferedLoad.decayed(theta.times(t))
        .times(Approximation.relative(positive, ERROR))
        .widened(Double.MIN_VALUE);
  }

  private Approximation quantile(double p) {
    if (p <= atom) {
      return Approximation.exact(0);
    }
    Approximation logarithm =
        new Approximation(Math.log1p((p - atom) / (1 - p)), ERROR * Math.min(atom / positive, 1));
    return Ball.of(logarithm).over(theta).approximation();
  }

  /** Returns the busy cycle, in which an exponential time of rate λ follows. */
  BusyCycle cycle() {
    return new BusyCycle(
        marginal(),
        this::transform,
        load,
        this::overrun,
        t -> load.noArrival(t).plus(overrun(t)).widened(Double.MIN_VALUE));
  }

  /** P(B &gt; 0)·λ(e^(−θt) − e^(−λt))/(λ − θ), in a form that holds at θ = λ too. */
  private Approximation overrun(double t) {
    double lambda = law.lambda();
    double slower = theta.value() < lambda ? theta.times(t).value() : lambda * t;
    double gap = Math.abs(lambda - theta.value());
    double span = gap == 0 ? t : -Math.expm1(-gap * t) / gap;
    double value = positive * Math.exp(-slower) * span * lambda;
    return Approximation.relative(value, theta.relativeError() * (2 + Math.min(slower, 750)));
  }

  /** Returns p(t) + λ∫p, where p(t) = e^(−ρ) + (1 − e^(−ρ))e^(−ηt). */
  Ball renewals(double t) {
    double eta = law.eta();
    double fading = Math.exp(-eta * t) - law.lambda() / eta * Math.expm1(-eta * t);
    Ball steady = Ball.ONE.plus(load.rate().times(t)).over(load.customersPerCycle());
    return steady.plus(Ball.of(-Math.expm1(-law.rho()) * fading)).blurred(ERROR);
  }
}
