package org.sojourn;

import java.util.Optional;
import java.util.Set;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * Bounds on the variance of the M/G/∞ busy period B that hold for every service law with a given
 * mean and variance. A bound that is beyond a double is positive infinity.
 *
 * <p>With arrival rate λ, load ρ and squared coefficient of variation γ², the tight pair is
 *
 * <pre>
 * e^(2ρ) + e^ρ ρ²γ² − 2ρe^ρ − 1  ≤  λ² Var B  ≤  2e^ρ (γ² + 1)(e^ρ − 1 − ρ) − (e^ρ − 1)²
 * </pre>
 *
 * <p>and both are attained by constant service times.
 *
 * @param lower the tight lower bound
 * @param upper the tight upper bound
 * @param ramalhotoLower the wider lower bound of Ramalhoto (1984), Proposition 1
 * @param ramalhotoUpper the wider upper bound of that proposition
 */
public record BusyPeriodVarianceBounds(
    double lower, double upper, double ramalhotoLower, double ramalhotoUpper) {
  private static final Capabilities CAPABILITIES =
      new Capabilities(Set.of(), Set.of(Statistic.VAR), Set.of(Variable.BUSY_PERIOD));

  /**
   * Returns the bounds.
   *
   * @throws InputException unless the rate is positive, and all three are finite and not negative
   */
  public static BusyPeriodVarianceBounds of(
      double arrivalRate, double serviceMean, double serviceVariance) {
    require(arrivalRate > 0, "the arrival rate must be positive", arrivalRate);
    require(serviceMean >= 0, "the mean service time must be 0 or more", serviceMean);
    require(serviceVariance >= 0, "the service variance must be 0 or more", serviceVariance);
    require(
        serviceMean > 0 || serviceVariance == 0,
        "with a mean service time of 0 the variance must be 0",
        serviceVariance);
    // Each formula is divided through by ρ², which leaves nothing to cancel at a light load.
    double rho = arrivalRate * serviceMean;
    double growth = StrictMath.exp(rho);
    if (Double.isInfinite(growth)) {
      return new BusyPeriodVarianceBounds(growth, growth, 0, growth);
    }
    double square = serviceMean * serviceMean;
    double odd = remainder(rho, 3); // 2(sinh ρ − ρ)/ρ²
    double even = remainder(rho, 4); // 2(cosh ρ − 1 − ρ²/2)/ρ²
    double rise = rho * (1 + odd + even) / 2; // (e^ρ − 1)/ρ − 1
    return new BusyPeriodVarianceBounds(
        growth * (square * odd + serviceVariance),
        growth * (square * odd + serviceVariance * (1 + odd + even)),
        growth * Math.max(0, serviceVariance - square * even),
        growth * (square * (rise - even) + serviceVariance * (1 + rise)));
  }

  /**
   * Returns the bounds for every model that shares this one's arrival rate, and the mean and
   * variance of its customers' total service time.
   *
   * @throws InputException unless arrivals are Poisson, every node has infinitely many servers and
   *     that variance is finite
   */
  public static BusyPeriodVarianceBounds of(Model model) {
    return ofNetwork(Network.of(model));
  }

  static BusyPeriodVarianceBounds ofNetwork(Network network) {
    Optional<Feature> feature = CAPABILITIES.undeclared(network);
    if (feature.isPresent()) {
      throw new InputException("the bounds are not known for a model with " + feature.get());
    }
    if (!network.isInfiniteServer() || !network.hasPoissonArrivals()) {
      throw new InputException(
          "the bounds need Poisson arrivals and infinite servers, as M/G/inf has");
    }
    ExactValue variance = Theory.of(network).solve(Metric.variance(Variable.SERVICE));
    if (variance.status() == ExactValue.Status.INFINITE) {
      throw new InputException(
          "the service time has no finite variance, so the busy period has none to bound");
    }
    if (!variance.isFinite()) {
      throw new InputException(
          "the bounds need the variance of the service time: "
              + variance.note().orElse("it is unknown"));
    }
    return of(network.arrivalRate(), network.meanTotalService(), variance.value());
  }

  /** Returns 2 Σ ρⁿ⁻²/n! over n = first, first + 2, … */
  private static double remainder(double rho, int first) {
    double term = first == 3 ? rho / 3 : rho * rho / 12;
    double sum = 0;
    for (int n = first; term > 1e-18 * sum; n += 2) {
      sum += term;
      term *= rho / (n + 1) * (rho / (n + 2));
    }
    return sum;
  }

  private static void require(boolean valid, String rule, double value) {
    if (!valid || Double.isInfinite(value)) {
      throw new InputException(rule + ", and finite, not " + Numbers.exact(value));
    }
  }
}
