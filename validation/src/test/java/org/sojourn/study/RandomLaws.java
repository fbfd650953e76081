package org.sojourn.study;

import java.util.SplittableRandom;
import org.sojourn.core.internal.text.Numbers;

/** Draws laws of every shape that has misled an interval: each is a text of the given mean. */
final class RandomLaws {
  private final SplittableRandom random;

  RandomLaws(SplittableRandom random) {
    this.random = random;
  }

  /**
   * Exponential times, of which a small share are far longer.
   *
   * @param chance the share of the long branch
   */
  record RareBranch(double chance, double shortMean, double longMean) {
    @Override
    public String toString() {
      return "hyperexponential(probs=[%s, %s], means=[%s, %s])"
          .formatted(
              Numbers.exact(1 - chance),
              Numbers.exact(chance),
              Numbers.exact(shortMean),
              Numbers.exact(longMean));
    }

    double mean() {
      return (1 - chance) * shortMean + chance * longMean;
    }
  }

  /** The long branch has a chance from 1e-7 to 0.03, and carries from 0.01% to half of the mean. */
  RareBranch rareBranch() {
    double chance = logUniform(1e-7, 0.03);
    return new RareBranch(chance, 1, round(Math.max(3, logUniform(1e-4, 1) / chance)));
  }

  /** Returns a law whose mean is about 1. */
  String any() {
    return switch (random.nextInt(10)) {
      case 0, 1, 2 -> rareBranch().toString();
      case 3, 4 -> "lognormal(mean=1, cv=" + uniform(0.5, 5) + ")";
      case 5, 6 -> "pareto(shape=" + logUniform(2.05, 8) + ", mean=1)";
      case 7, 8 -> "weibull(shape=" + logUniform(0.3, 1.5) + ", mean=1)";
      default -> "gamma(mean=1, cv=" + logUniform(0.3, 4) + ")";
    };
  }

  double uniform(double low, double high) {
    return round(random.nextDouble(low, high));
  }

  double logUniform(double low, double high) {
    return round(low * Math.pow(high / low, random.nextDouble()));
  }

  int whole(int low, int high) {
    return (int) Math.round(logUniform(low, high));
  }

  private static double round(double value) {
    return Double.parseDouble(Numbers.rounded(value, 3));
  }
}
