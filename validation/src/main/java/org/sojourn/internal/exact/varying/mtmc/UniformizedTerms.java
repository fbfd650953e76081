package org.sojourn.internal.exact.varying.mtmc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sojourn.core.internal.numerics.ball.Approximation;

/**
 * Bounds on the sizes of the terms of a uniformized series (Jensen, 1953). With constant rates they
 * are the Poisson probabilities of so many events.
 */
final class UniformizedTerms {
  /** The most events expected in one step, so that the chance of none is far within a double. */
  static final double MAX_EVENTS = 500;

  private static final double NEGLIGIBLE = 1e-20;

  private final double events;
  private final double[] sizes;
  private final double remainder;

  /**
   * Takes the expected events, and bounds on what the powers 1, 2… of time add to them. The sizes
   * are the Taylor coefficients of the solution of y′ = (events + Σ changeⱼ·τʲ)·y, y(0) =
   * e^(−events).
   */
  UniformizedTerms(double events, double... changes) {
    this.events = events;
    double growth = events + Arrays.stream(changes).sum();
    double[] terms = new double[(int) usualCount(events)];
    terms[0] = Math.exp(-events);
    int k = 0;
    double rest;
    do {
      double sum = events * terms[k];
      double largest = terms[k];
      for (int j = 1; j <= Math.min(k, changes.length); j++) {
        sum += changes[j - 1] * terms[k - j];
        largest = Math.max(largest, terms[k - j]);
      }
      terms = ++k < terms.length ? terms : Arrays.copyOf(terms, 2 * k);
      terms[k] = sum / k;
      // From here on each term is at most this share of the largest that it is made from.
      double ratio = growth / k;
      rest = ratio < 1 ? (changes.length + 1) * largest * ratio / (1 - ratio) : 1;
    } while (rest > NEGLIGIBLE);
    sizes = Arrays.copyOf(terms, k);
    remainder = rest;
  }

  /** Returns about how many terms so many expected events need. */
  static double usualCount(double events) {
    return events + 10 * Math.sqrt(events) + 16;
  }

  int count() {
    return sizes.length;
  }

  double size(int k) {
    return sizes[k];
  }

  /** Returns the sum of the sizes, each times the number of terms up to it. */
  double meanCount() {
    return IntStream.range(0, count()).mapToDouble(k -> (k + 1) * sizes[k]).sum();
  }

  /** Returns a bound on the sum of the terms that are left out. */
  double remainder() {
    return remainder;
  }

  /** Returns ∫₀¹ e^(events·(1 − τ))·τᵏ dτ for each k: the weights that give a time average. */
  double[] averagingWeights() {
    double[] weights = new double[count()];
    double next = 0;
    double term = 1.0 / (count() + 1);
    for (int m = count() + 2; term > Approximation.EPSILON * next / 16; m++) {
      next += term;
      term *= events / m;
    }
    for (int k = count() - 1; k >= 0; k--) {
      next = (1 + events * next) / (k + 1);
      weights[k] = next;
    }
    return weights;
  }
}
