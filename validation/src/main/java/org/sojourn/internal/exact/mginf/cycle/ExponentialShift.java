package org.sojourn.internal.exact.mginf.cycle;

import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.numerics.laplace.LaplaceWindow.Masses;

/**
 * The exponential change of measure that makes a defective renewal equation proper: the rate θ with
 * θ∫exp(θx)h(x) dx = 1, where h is the kernel's tail over its defect.
 *
 * <p>A heavy tail has no such θ. But the solution up to a horizon does not depend on the kernel
 * beyond it, so h is faded out just after the horizon, and then θ always exists. The solution times
 * exp(θx) is near its greatest at the horizon, where an absolute error is thus a relative one.
 */
record ExponentialShift(double rate, double horizon) {
  /** From this θ times the horizon, Chernoff's bound puts the solution far below a double. */
  private static final double MAX_EXPONENT = 1_100;

  /** Returns the width of the rules with which to give h to {@link #of}. */
  static double finestResolution(double horizon) {
    return 4 * horizon / MAX_EXPONENT;
  }

  /** Finds θ, or the limit if that is less, to within a tenth over the horizon. */
  static ExponentialShift of(Consumer<Masses> tail, double horizon, double limit) {
    DoubleStream.Builder places = DoubleStream.builder();
    DoubleStream.Builder logarithms = DoubleStream.builder();
    tail.accept(
        (x, mass) -> {
          if (mass > 0) {
            places.add(x);
            logarithms.add(Math.log(mass));
          }
        });
    double[] xs = places.build().toArray();
    double[] logs = logarithms.build().toArray();
    ExponentialShift high = new ExponentialShift(Math.min(limit, MAX_EXPONENT / horizon), horizon);
    if (high.isDefective(xs, logs)) {
      return high;
    }
    ExponentialShift low = new ExponentialShift(0, horizon);
    while (high.exponent() - low.exponent() > 0.1) {
      ExponentialShift middle = new ExponentialShift((low.rate + high.rate) / 2, horizon);
      if (middle.isDefective(xs, logs)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns θ times the horizon. */
  double exponent() {
    return rate * horizon;
  }

  /** Whether the solution at the horizon is too small for a double. */
  boolean underflows() {
    return exponent() > MAX_EXPONENT - 1;
  }

  /** Returns the width of the rules that integrate the weight, even as it fades. */
  double resolution() {
    return fading() / 2;
  }

  /** Returns a receiver that passes masses on, shifted and faded. */
  Masses weighting(Masses masses) {
    return (x, mass) -> {
      double weighted = Math.copySign(Math.exp(Math.log(Math.abs(mass)) + logOfWeight(x)), mass);
      if (weighted != 0 && x < horizon + 2 * fading()) {
        masses.add(x, weighted);
      }
    };
  }

  private boolean isDefective(double[] xs, double[] logs) {
    double sum = 0;
    for (int i = 0; i < xs.length; i++) {
      sum += Math.exp(logs[i] + logOfWeight(xs[i]));
    }
    return rate * sum < 1;
  }

  /** The fading factor exp(−y⁸) has seven continuous derivatives where it begins. */
  private double logOfWeight(double x) {
    double y = Math.max(0, x - horizon) / fading();
    double fourth = y * y * y * y;
    return rate * x - fourth * fourth;
  }

  private double fading() {
    return Math.min(horizon / 8, 3 / rate);
  }
}
