package org.sojourn.internal.exact.infinite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The integrals aₖ = λ∫[e^ℓ(τ + κℓ)ᵏ − τᵏ]/k! dt, with τ = λt and ℓ = λE[(S − t)⁺]. With κ = 0 they
 * give the moments of the busy period, and with κ = 1 those of the number served.
 *
 * <p>The part that is linear in ℓ is a moment of S, and is taken exactly. The rest falls as ℓ², so
 * it converges fast even where that moment only just exists.
 */
final class ExcessIntegrals {
  private final InfiniteServerQueue queue;
  private final boolean counting;
  private final List<Ball> integrals = new ArrayList<>();
  private final List<Ball> nonlinear = new ArrayList<>();
  private final List<Ball> coefficients = new ArrayList<>(List.of(Ball.ONE));

  /** Takes κ = 1 if counting. */
  ExcessIntegrals(InfiniteServerQueue queue, boolean counting) {
    this.queue = queue;
    this.counting = counting;
  }

  /** Returns the coefficient of yⁿ in 1/(1 − yΣaₖyᵏ). It needs moment n + 1 of S. */
  Ball coefficient(int n) {
    for (int m = coefficients.size(); m <= n; m++) {
      integrals.add(linear(m - 1).plus(nonlinear(m - 1)));
      Ball sum = Ball.ZERO;
      for (int k = 0; k < m; k++) {
        sum = sum.plus(integrals.get(k).times(coefficients.get(m - 1 - k)));
      }
      coefficients.add(sum);
    }
    return coefficients.get(n);
  }

  /** Returns λ²·Var(S)/2. */
  Ball halfVariance() {
    return queue.time().statistics().variance().times(queue.load().rate().pow(2)).over(2);
  }

  /** Returns aₖ without its linear part. */
  Ball nonlinear(int k) {
    while (nonlinear.size() <= k) {
      nonlinear.add(integrate(nonlinear.size()));
    }
    return nonlinear.get(k);
  }

  private Ball linear(int k) {
    return counting && k > 0 ? scaledMoment(k + 2).plus(scaledMoment(k + 1)) : scaledMoment(k + 2);
  }

  private Ball scaledMoment(int n) {
    Ball moment = queue.time().statistics().moment(n);
    return moment.times(queue.load().rate().pow(n)).over(Ball.factorial(n));
  }

  private Ball integrate(int k) {
    Profile profile = queue.profile();
    double rho = queue.load().value();
    // What this is added to; for k = 0 that may be as little as the variance.
    Ball companion = k == 0 ? halfVariance() : linear(k);
    double reference = queue.scale();
    Ball unit = queue.load().rate().times(reference).pow(k + 1).over(Ball.factorial(k));
    double least = companion.over(unit).logOfSize() - rho;
    double shift = least;
    double end = reference / 4;
    do {
      end *= 4;
      Point point = point(k, end);
      shift = Math.max(shift, (k + 1) * Math.log(end / reference) + point.logExcess());
    } while ((point(k, end).exponent() > 1e-16 || end * queue.rate() < rho) && end < 1e300);
    double top = Math.max(shift, -rho + 3 * Math.log(Math.min(rho, 1)) - 40);
    DoubleUnaryOperator logWeight = t -> (k == 0 ? 0 : k * Math.log(t / reference)) - top;
    Approximation integral =
        queue.integrate(
            t -> point(k, t).excess(logWeight.applyAsDouble(t)) / reference,
            reference,
            end,
            1e-13 * (k + 1) * Math.exp(least - top));
    double inexact =
        queue.errorIntegral(
            t -> point(k, t).slope(logWeight.applyAsDouble(t)) * queue.rate() / reference,
            reference,
            end);
    // Beyond the end the integrand is at most this share of the linear part's.
    double share =
        point(k, end).exponent() + (queue.rate() + k / end) * profile.worstError(end) + 1e-16;
    double error = integral.error() + inexact + Math.min(share, 1) * Math.exp(least - top);
    double value = Math.max(integral.value(), Math.max(error * 1e-3, Double.MIN_NORMAL));
    return Ball.of(new Approximation(value, error + value - integral.value()))
        .times(Ball.of(top).exp())
        .times(queue.load().customersPerCycle())
        .times(unit)
        .blurred((k + 1) * queue.functionError());
  }

  private Point point(int k, double t) {
    double rho = queue.load().value();
    double stopLoss = queue.profile().stopLoss(t);
    double excess = queue.rate() * stopLoss;
    double logEmpty = rho < 16 ? excess - rho : -queue.rate() * queue.profile().limitedMean(t);
    return new Point(counting ? k : 0, rho, queue.rate() * t, excess, logEmpty);
  }

  /** The integrand at one time, over τᵏe^ρ. The power is κk. */
  private record Point(int power, double rho, double tau, double ell, double logEmpty) {
    double ratio() {
      return power == 0 ? 0 : ell / tau;
    }

    double growth() {
      return power * Math.log1p(ratio());
    }

    double exponent() {
      return ell + growth();
    }

    double logExcess() {
      return exponent() > 1 ? logEmpty + growth() : 2 * Math.log(exponent()) - rho;
    }

    /** Returns e^ℓ(1 + ℓ/τ)^κk − 1 − ℓ − κkℓ/τ, times a weight. */
    double excess(double logWeight) {
      if (ell == 0) {
        return 0;
      }
      double x = exponent();
      if (x > 1) {
        return Math.exp(logWeight + logEmpty + growth())
            - Math.exp(logWeight - rho) * (1 + ell + power * ratio());
      }
      double series = 0;
      for (int n = 19; n >= 2; n--) {
        series = (1 + series) * x / n;
      }
      double rest = x * series + (growth() - power * ratio());
      return Math.signum(rest) * Math.exp(logWeight - rho + Math.log(Math.abs(rest)));
    }

    /** Returns the derivative of that by ℓ. */
    double slope(double logWeight) {
      double logFirst = exponent() + Math.log1p(power / (tau + ell));
      double share = -Math.expm1(Math.log1p(power / tau) - logFirst);
      return share > 0 ? Math.exp(logWeight - rho + logFirst + Math.log(share)) : 0;
    }
  }
}
