package org.sojourn.study;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.Sojourn;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Variable;

/**
 * Tiny probabilities by recursions of positive terms, where the solvers have none. They share
 * nothing with the rare-event estimators but the laws' distribution functions.
 */
public final class RareReferences {
  private static final Quadrature QUADRATURE = new Quadrature(1e-9, 0, 400);

  private RareReferences() {}

  /** Returns the solvers' value, or else one of this class, or else NaN. */
  public static double value(Model model, Metric metric) {
    ExactValue exact = Sojourn.solve(model, metric);
    if (exact.isFinite() && exact.error() < 1e-5 * exact.value()) {
      return exact.value();
    }
    Node node = model.nodes().get(0);
    Law gaps = Law.of(node.arrivals().orElseThrow());
    Law service = Law.of(node.service());
    if (node.servers() == Node.INFINITE && metric.equals(Metric.mean(Variable.SERVED))) {
      double step =
          gaps.isConstant() ? gaps.mean() : Math.scalb(1.0, Math.getExponent(gaps.mean()) - 4);
      return 3 / (4 * emptying(gaps, service, step / 2) - emptying(gaps, service, step));
    }
    if (node.servers() != 1 || !(gaps.isExponential() || service.isExponential())) {
      return Double.NaN;
    }
    if (metric.equals(Metric.loss())) {
      return service.isExponential()
          ? lossWithExponentialService(gaps, 1 / service.mean(), node.capacity())
          : lossWithPoissonArrivals(1 / gaps.mean(), service, node.capacity());
    }
    double t = metric.argument();
    if (!metric.equals(Metric.survival(Variable.WAIT, t))) {
      return Double.NaN;
    }
    return service.isExponential()
        ? tailWithExponentialService(gaps, 1 / service.mean(), t)
        : (4 * ruin(1 / gaps.mean(), service, t, 8_000) - ruin(1 / gaps.mean(), service, t, 4_000))
            / 3;
  }

  /**
   * P(an arrival finds G/G/∞ empty). All have left within x of an arrival with chance G(x) = E[F(x
   * + A) G(x + A)]. The gaps are rounded to a grid, which must hold any atoms of both laws.
   */
  private static double emptying(Law gaps, Law service, double step) {
    int last = 1;
    while (service.stopLoss(last * step) > 1e-6 * gaps.mean()) {
      last += 1 + last / 16;
    }
    double[] beyond = new double[last + 1];
    Arrays.setAll(beyond, k -> gaps.survivalProbability((k + 0.5) * step));
    double[] gone = new double[last + 1];
    double chance = 1;
    for (int i = last; i >= 0; i--) {
      double sum = beyond[last - i];
      for (int k = 1; k <= last - i && beyond[k - 1] > 1e-13 * sum; k++) {
        sum += (beyond[k - 1] - beyond[k]) * gone[i + k];
      }
      // Against continuous gaps, a point of the grid stands for both sides of an atom.
      double served = service.cumulativeProbability(i * step);
      if (gaps.atoms().isEmpty()) {
        served = (served + service.cumulativeProbability(Math.nextDown(i * step))) / 2;
      }
      chance = sum / (1 - (1 - beyond[0]) * served);
      gone[i] = served * chance;
    }
    return chance;
  }

  /**
   * P(wait &gt; t) in M/G/1, from the renewal equation ψ(t) = λE(S − t)⁺ + λ∫ψ(t − x)P(S &gt; x)dx.
   */
  private static double ruin(double rate, Law service, double t, int steps) {
    double[] excess = new double[steps + 1];
    Arrays.setAll(excess, k -> rate * service.stopLoss(k * t / steps));
    double[] tail = new double[steps + 1];
    tail[0] = excess[0];
    for (int i = 1; i <= steps; i++) {
      double sum = excess[i];
      for (int k = 0; k < i; k++) {
        sum += (excess[k] - excess[k + 1]) * (tail[i - k] + tail[i - k - 1]) / 2;
      }
      tail[i] = sum / (1 - (excess[0] - excess[1]) / 2);
    }
    return tail[steps];
  }

  /** P(wait &gt; t) = σ exp(−μ(1 − σ)t) in G/M/1, where σ = E[exp(−μ(1 − σ)A)]. */
  private static double tailWithExponentialService(Law gaps, double rate, double t) {
    double low = 0;
    double high = 1;
    for (int i = 0; i < 40; i++) {
      double root = (low + high) / 2;
      boolean above = 1 - moreThan(0, rate * (1 - root), gaps) > root;
      low = above ? root : low;
      high = above ? high : root;
    }
    return low * Math.exp(-rate * (1 - low) * t);
  }

  /** G/M/1/K, by the balance of steps up and down in the number that arrivals find. */
  private static double lossWithExponentialService(Law gaps, double rate, int capacity) {
    double[] more = new double[capacity + 1];
    Arrays.setAll(more, n -> moreThan(n, rate, gaps));
    double[] found = new double[capacity + 1];
    found[capacity] = 1;
    for (int n = capacity - 1; n >= 0; n--) {
      for (int j = n + 1; j <= capacity; j++) {
        found[n] += found[j] * more[Math.min(j + 1, capacity) - n - 1] / (1 - more[0]);
      }
    }
    return 1 / Arrays.stream(found).sum();
  }

  /** M/G/1/K loses (1 − ρ)q/(1 − ρq), q being the chance of K or more in M/G/1. */
  private static double lossWithPoissonArrivals(double rate, Law service, int capacity) {
    double load = rate * service.mean();
    double[] more = new double[3 * capacity + 50];
    Arrays.setAll(more, n -> moreThan(n, rate, service));
    double[] left = new double[more.length];
    left[0] = 1 - load;
    for (int n = 0; n + 1 < left.length; n++) {
      for (int j = 0; j <= n; j++) {
        left[n + 1] += left[j] * more[n + 1 - Math.max(1, j)] / (1 - more[0]);
      }
    }
    double tail = Arrays.stream(left, capacity, left.length).sum();
    return (1 - load) * tail / (1 - load * tail);
  }

  /** The chance of more than n Poisson events within a time of this law. */
  private static double moreThan(int n, double rate, Law law) {
    double logFactorial = IntStream.rangeClosed(1, n).mapToDouble(Math::log).sum();
    double end = (n + 12 * Math.sqrt(n) + 60) / rate;
    double[] points =
        DoubleStream.concat(
                DoubleStream.of(0, law.mean(), (n + 1) / rate, end),
                law.breakpoints().stream().mapToDouble(x -> x))
            .filter(x -> x <= end)
            .sorted()
            .toArray();
    return QUADRATURE
        .integrate(
            x ->
                rate
                    * law.survivalProbability(x)
                    * Math.exp(n * Math.log(rate * x) - rate * x - logFactorial),
            points)
        .value();
  }
}
