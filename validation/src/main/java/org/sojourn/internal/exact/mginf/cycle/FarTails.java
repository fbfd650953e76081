package org.sojourn.internal.exact.mginf.cycle;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.Tabulation;

/**
 * What the far tails of an M/G/∞ queue's cycles have in common: the functions of their renewal
 * equations, times e^ρ and with relative accuracy, and the errors that those leave.
 */
final class FarTails {
  /** Beyond this load e^ρ is too near overflow. */
  private static final double MAX_LOAD = 600;

  /** Below this load the shifted kernel is too near overflow. */
  private static final double MIN_LOAD = 1e-100;

  /** A tail that the plain method gives to this share needs no other. */
  private static final double PLAIN_ENOUGH = 1e-7;

  private final InfiniteServerQueue queue;

  FarTails(InfiniteServerQueue queue) {
    this.queue = queue;
  }

  /** Returns a plain result, or one with relative accuracy if that is needed and is better. */
  Approximation refined(Approximation plain, double t, DoubleFunction<Approximation> relative) {
    double load = queue.load().value();
    if (plain.relativeError() <= PLAIN_ENOUGH
        || !queue.functions().isExact()
        || load > MAX_LOAD
        || load < MIN_LOAD
        || !(t > 1e-290 && t < 1e300)) {
      return plain;
    }
    Approximation second = relative.apply(t);
    return second.error() < plain.error() ? second : plain;
  }

  /** Returns e^ρ·p(t) − 1. */
  double excess(double t) {
    return Math.expm1(queue.rate() * queue.functions().stopLoss(t));
  }

  /** Returns e^ρ·p(t)·P(S &gt; t). */
  double alone(double t) {
    double survival = queue.functions().survival(t);
    return survival == 0 ? 0 : survival * (1 + excess(t));
  }

  Tabulation table(DoubleUnaryOperator function) {
    return Tabulation.relative(
        function,
        queue.functions().breakpoints(),
        t -> queue.functions().survival(t) < Double.MIN_NORMAL);
  }

  /** Returns a shifted solution times exp(−exponent), with the errors of the equation's terms. */
  Approximation unshifted(Approximation shifted, double exponent, double t) {
    double factor = Math.exp(-exponent / 2);
    return withKernelError(shifted.times(factor).times(factor), exponent, t);
  }

  /**
   * Allows for the error of the kernel, which a solution takes on so many times, and for services
   * whose chance underflows. Each of a cycle's e^ρ customers may have one; since the mean is
   * finite, that chance goes on falling at least as 1/t.
   */
  Approximation withKernelError(Approximation solution, double times, double t) {
    double share = (2 + times) * (1e-11 + 4 * queue.functionError());
    double end = queue.scale();
    while (end < t && queue.functions().survival(end) > Double.MIN_NORMAL) {
      end *= 2;
    }
    Ball unseen = queue.load().customersPerCycle().times(Math.min(1, end / t));
    return solution.widened(
        share * Math.abs(solution.value()) + unseen.times(Double.MIN_NORMAL).over(64).value());
  }
}
