package org.sojourn.internal.exact.mginf.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * The integrals aₖ = λ∫[e^ℓ(τ + κℓ)ᵏ − τᵏ]/k! dt, with τ = λt and ℓ = λE[(S − t)⁺]. With κ = 0 they
 * give the moments of the busy period B, and with κ = 1 those of the number served N.
 *
 * <p>The chance of being empty is p = e^(ℓ − ρ), and E[exp(−sB)] = 1 + s/λ − 1/(λp̂(s)) (Takács,
 * 1962). At s = −λy, expanding e^(yτ) gives λp̂ = e^(−ρ)(Σaₖyᵏ − 1/y), so that
 *
 * <pre>E[exp(λyB)] = 1 − y + y·e^ρ/(1 − yΣaₖyᵏ).</pre>
 *
 * <p>The generating function of {@link ServedTail} has the same integral at z = 1 + y, with the
 * number gone, τ + ℓ − ρ, in place of τ. So Σ E[C(N, k)]·yᵏ⁻¹ = e^ρ·e^(ρy)/(1 − yΣaₖyᵏ).
 *
 * <p>The part that is linear in ℓ is a moment of S, and is taken exactly. The rest falls as ℓ², so
 * it converges fast even where that moment only just exists.
 */
final class ExcessIntegrals {
  /** A share of the linear part that is lost in its rounding. */
  private static final double NEGLIGIBLE = 1e-16;

  /** The share of the linear part, for each order, to which the quadrature is asked to go. */
  private static final double AIM = 1e-13;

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
    return queue.time().marginal().variance().times(queue.load().rate().pow(2)).over(2);
  }

  /** Returns aₖ without its linear part. */
  Ball nonlinear(int k) {
    while (nonlinear.size() <= k) {
      nonlinear.add(integrate(nonlinear.size()));
    }
    return nonlinear.get(k);
  }

  /** Returns λ∫(ℓτᵏ + κkℓτᵏ⁻¹)/k! dt, in which λ∫ℓτᵏ/k! dt is E[(λS)ᵏ⁺²]/(k + 2)!. */
  private Ball linear(int k) {
    return counting && k > 0 ? scaledMoment(k + 2).plus(scaledMoment(k + 1)) : scaledMoment(k + 2);
  }

  private Ball scaledMoment(int n) {
    Ball moment = queue.time().marginal().moment(n);
    return moment.times(queue.load().rate().pow(n)).over(Ball.factorial(n));
  }

  /**
   * Returns λ∫τᵏr/k! dt, where r is the {@link Point#remainder}. Its factors overflow long before
   * it does. So with the queue's scale c as the unit of time, it is written as
   *
   * <pre>(λc)ᵏ⁺¹/k! · e^ρ · e^m · ∫(t/c)ᵏ·e^(−ρ − m)·r dt/c,</pre>
   *
   * <p>where m brings the last integral near 1. That is taken in doubles, and the rest as balls.
   */
  private Ball integrate(int k) {
    double scale = queue.scale();
    Ball unit = queue.load().rate().times(scale).pow(k + 1).over(Ball.factorial(k));
    // What this is added to, in the same unit; for k = 0 that may be as little as the variance.
    Ball companion = k == 0 ? halfVariance() : linear(k);
    double logOfCompanion = companion.over(unit).logOfSize() - queue.load().value();
    double end = end(k);
    double m = Math.max(logOfCompanion, logOfSize(k, end));
    return Ball.of(scaledIntegral(k, end, m, Math.exp(logOfCompanion - m)))
        .times(Ball.of(m).exp())
        .times(queue.load().customersPerCycle())
        .times(unit)
        .blurred((k + 1) * queue.functionError());
  }

  /** Returns a time, past the mean stay, from which the remainder is negligible. */
  private double end(int k) {
    double end = queue.scale();
    while ((point(k, end).exponent() > NEGLIGIBLE || end * queue.rate() < queue.load().value())
        && end < 1e300) {
      end *= 4;
    }
    return end;
  }

  /**
   * Returns a rough logarithm of ∫(t/c)ᵏ·e^(−ρ)·r dt/c: the greatest of t times the integrand, on a
   * ladder of times. Since r may be 0 on every rung, as for a constant service, a floor of
   * e^(−40)·min(ρ, 1)³·e^(−ρ) keeps it finite. It sets only a unit, and bounds nothing.
   */
  private double logOfSize(int k, double end) {
    double rho = queue.load().value();
    double greatest = -rho + 3 * Math.log(Math.min(rho, 1)) - 40;
    for (double t = queue.scale(); t <= end; t *= 4) {
      greatest =
          Math.max(greatest, (k + 1) * Math.log(t / queue.scale()) + point(k, t).logOfRemainder());
    }
    return greatest;
  }

  /** Returns the last integral of {@link #integrate}, given the size of what it is added to. */
  private Approximation scaledIntegral(int k, double end, double m, double companion) {
    double scale = queue.scale();
    DoubleUnaryOperator logWeight = t -> (k == 0 ? 0 : k * Math.log(t / scale)) - m;
    Approximation integral =
        queue.integrate(
            t -> point(k, t).remainder(logWeight.applyAsDouble(t)) / scale,
            scale,
            end,
            AIM * (k + 1) * companion);
    // An error in the stop-loss function is λ times as large in ℓ, and moves r by its slope.
    double fromFunctions =
        queue.errorIntegral(
            t -> point(k, t).slope(logWeight.applyAsDouble(t)) * queue.rate() / scale, scale, end);
    // For a small exponent x, r is below x² and the linear part is about x. So beyond the end the
    // integrand is at most this share of the linear part's: x there, with the error of x.
    double share =
        point(k, end).exponent()
            + (queue.rate() + k / end) * queue.functions().worstError(end)
            + NEGLIGIBLE;
    double error = integral.error() + fromFunctions + Math.min(share, 1) * companion;
    // The true value is positive. One that is lost in its error is raised, and the error with it.
    double value = Math.max(integral.value(), Math.max(error * 1e-3, Double.MIN_NORMAL));
    return new Approximation(value, error + value - integral.value());
  }

  private Point point(int k, double t) {
    double rho = queue.load().value();
    double stopLoss = queue.functions().stopLoss(t);
    double excess = queue.rate() * stopLoss;
    // At a high load ℓ − ρ cancels where p is greatest, so the limited mean is asked instead.
    double logEmpty = rho < 16 ? excess - rho : -queue.rate() * queue.functions().limitedMean(t);
    return new Point(counting ? k : 0, rho, queue.rate() * t, excess, logEmpty);
  }

  /**
   * The integrand at one time.
   *
   * @param power κk
   * @param logEmpty ℓ − ρ
   */
  private record Point(int power, double rho, double tau, double ell, double logEmpty) {
    double ratio() {
      return power == 0 ? 0 : ell / tau;
    }

    double growth() {
      return power * Math.log1p(ratio());
    }

    /** Returns x, the logarithm of e^ℓ(1 + ℓ/τ)^κk. */
    double exponent() {
      return ell + growth();
    }

    /** Returns roughly the logarithm of e^(−ρ)·r, r being near eˣ or x². */
    double logOfRemainder() {
      return exponent() > 1 ? logEmpty + growth() : 2 * Math.log(exponent()) - rho;
    }

    /** Returns r = eˣ − 1 − ℓ − κkℓ/τ, times e^(−ρ) and a weight. */
    double remainder(double logWeight) {
      if (ell == 0) {
        return 0;
      }
      double x = exponent();
      if (x > 1) {
        return Math.exp(logWeight + logEmpty + growth())
            - Math.exp(logWeight - rho) * (1 + ell + power * ratio());
      }
      // eˣ − 1 − x by its series, whose first term left out is below 1/20! of x².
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
