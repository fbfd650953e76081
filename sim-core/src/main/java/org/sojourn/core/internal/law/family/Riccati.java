package org.sojourn.core.internal.law.family;

import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Polylogarithm;
import org.sojourn.core.internal.random.Sampler;
import org.sojourn.core.internal.text.Numbers;

/**
 * Ferreira's collection of service laws, for which the M/G/∞ busy period has a closed form.
 *
 * <p>With η = (λ + β)/(1 − p) and c = e^ρ − 1, P(X &gt; t) = (η/λ)c/(e^(ηt) + c), which leaves an
 * atom at 0. The mean is ρ/λ. The formulas use ln c, since c overflows from ρ = 710.
 *
 * <p>The moments are E[Xⁿ] = −n! Liₙ(−c)/(ληⁿ⁻¹).
 */
public final class Riccati extends UnboundedLaw {
  private static final String NAME = "riccati";

  private final double lambda;
  private final double rho;
  private final double eta;

  /** η/λ. */
  private final double ratio;

  /** 1 − η/λ, taken from the parameters so that it does not cancel. */
  private final double shortfall;

  /** 1 − e^(−ρ). */
  private final double busy;

  private final double logC;
  private final double atom;

  private Riccati(double lambda, double rho, double beta, double p) {
    super(
        new SpecificationText(NAME)
            .with("lambda", lambda)
            .with("rho", rho)
            .with("beta", beta)
            .with("p", p));
    this.lambda = lambda;
    this.rho = rho;
    eta = (lambda + beta) / (1 - p);
    ratio = eta / lambda;
    shortfall = -Math.fma(lambda, p, beta) / (lambda * (1 - p));
    busy = -Math.expm1(-rho);
    logC = rho + Math.log(busy);
    double rest = ratio <= 2 ? shortfall + ratio * Math.exp(-rho) : 1 - ratio * busy;
    // At the greatest beta the atom vanishes, and what is left of it is rounding.
    atom = shortfall < 0 && rest < 1e-15 ? 0 : rest;
  }

  /** Returns the law; at β = −λ that is the constant 0, whatever ρ is. */
  public static Law of(double lambda, double rho, double beta, double p) {
    ParameterCheck.positive(NAME, "lambda", lambda);
    ParameterCheck.positive(NAME, "rho", rho);
    ParameterCheck.representable(NAME, "mean", rho / lambda);
    ParameterCheck.that(p >= 0 && p < 1, NAME, "p", p, "at least 0 and below 1");
    double greatestSum = lambda * (1 - p) / -Math.expm1(-rho);
    ParameterCheck.that(
        beta >= -lambda && lambda + beta <= greatestSum * (1 + ParameterCheck.ROUNDING),
        NAME,
        "beta",
        beta,
        "from "
            + Numbers.exact(-lambda)
            + " to "
            + Numbers.rounded(lambda * (1 - p) / Math.expm1(rho) - lambda * p, 13)
            + " for this lambda, rho and p");
    return beta == -lambda ? new Deterministic(0) : new Riccati(lambda, rho, beta, p);
  }

  /** Returns the arrival rate λ for which the busy period has its closed form. */
  public double lambda() {
    return lambda;
  }

  /** Returns ρ, which is λ times the mean. */
  public double rho() {
    return rho;
  }

  /** Returns η = (λ + β)/(1 − p), which is positive. */
  public double eta() {
    return eta;
  }

  @Override
  public double mean() {
    return rho / lambda;
  }

  @Override
  public double variance() {
    if (logC <= 0) {
      return higherMoment(2) - mean() * mean();
    }
    // The inversion formula of Li₂ brings out (ln c)², which nearly cancels ρ² and is taken first.
    double rest = Math.PI * Math.PI / 3 - 2 * Polylogarithm.fermiDirac(2, -logC);
    double squares = logC * logC * shortfall / ratio + Math.log1p(-Math.exp(-rho)) * (logC + rho);
    return (squares + rest / ratio) / lambda / lambda;
  }

  /** −n! Liₙ(−c)/(ληⁿ⁻¹). */
  @Override
  double higherMoment(int n) {
    return ratio * Gamma.moment(1, 1 / eta, n) * Polylogarithm.fermiDirac(n, logC);
  }

  @Override
  double atomAtZero() {
    return atom;
  }

  @Override
  double below(double x) {
    return atom - ratio * busy * logistic(eta * x - logC) * Math.expm1(-eta * x);
  }

  @Override
  double above(double x) {
    return ratio * busy / (busy + Math.exp(eta * x - rho));
  }

  @Override
  double inverse(double p) {
    // Solves below(x) = p for e^(ηx) − 1, which is e^ρ(p − atom)/(1 − p).
    return softPlus(rho + Math.log((p - atom) / (1 - p))) / eta;
  }

  @Override
  double areaAbove(double t) {
    return softPlus(logC - eta * t) / lambda;
  }

  @Override
  double areaBelow(double t) {
    double fall = busy * Math.expm1(-eta * t);
    if (fall > -0.5) {
      return -Math.log1p(fall) / lambda;
    }
    double excess = logC - eta * t;
    return (excess > 0 ? eta * t - Math.log(busy) - softPlus(-excess) : rho - softPlus(excess))
        / lambda;
  }

  @Override
  double slope(double x) {
    return eta * above(x) * logistic(eta * x - logC);
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  /** ln(1 + eˣ). */
  private static double softPlus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  @Override
  public Sampler sampler(UniformRandomProvider generator) {
    double positive = ratio * busy;
    double scale = 1 / eta;
    return (block, count) -> {
      for (int i = 0; i < count; i++) {
        // Inverts the survival function at a point strictly inside (0, 1).
        double u = ((generator.nextLong() >>> 12) + 0.5) * 0x1p-52;
        block[i] = u >= positive ? 0 : Math.max(0, scale * (logC + Math.log((ratio - u) / u)));
      }
    };
  }
}
