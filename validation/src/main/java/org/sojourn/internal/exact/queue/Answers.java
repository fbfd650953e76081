package org.sojourn.internal.exact.queue;

import org.sojourn.ExactValue;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.Exact;

/** Turns a ball into an answer, or into a refusal if it is wider than its tolerance. */
final class Answers {
  private static final double MOMENT_TOLERANCE = 1e-9;
  private static final double DISTRIBUTION_TOLERANCE = 1e-7;

  private Answers() {}

  /** Returns a moment, transform or rate, which is held to a relative tolerance. */
  static ExactValue moment(Ball ball, String method) {
    return relative(ball.real(), MOMENT_TOLERANCE, method);
  }

  /** Returns a value that comes of a distribution function, held to that tolerance relatively. */
  static ExactValue inverted(Ball ball, String method) {
    return relative(ball.real(), DISTRIBUTION_TOLERANCE, method);
  }

  /** Returns a probability, which is held to an absolute tolerance. */
  static ExactValue probability(Ball ball, String method) {
    if (ball.relativeError() <= MOMENT_TOLERANCE && ball.value() <= 1) {
      return moment(ball, method);
    }
    if (!(ball.error() <= DISTRIBUTION_TOLERANCE)) {
      return refusal(DISTRIBUTION_TOLERANCE, method);
    }
    double value = ball.value() <= ball.error() ? 0 : Math.min(1, ball.value());
    return Exact.finite(
        value, ball.error() + Math.abs(value - ball.value()) + Double.MIN_VALUE, method);
  }

  private static ExactValue relative(Ball ball, double tolerance, String method) {
    if (ball.isZero()) {
      return Exact.finite(0, 0, method);
    }
    boolean fits = ball.size() >= Double.MIN_NORMAL && ball.size() <= Double.MAX_VALUE;
    // Beyond a double only the size is reported, for which three digits are enough.
    if (!(ball.relativeError() <= (fits ? tolerance : 1e-3))) {
      return refusal(tolerance, method);
    }
    return fits
        ? Exact.finite(ball.value(), ball.error(), method)
        : Exact.fromLogarithm(ball.log().value(), ball.relativeError(), method);
  }

  private static ExactValue refusal(double tolerance, String method) {
    return Exact.unknown(method + " cannot give this value to " + Numbers.exact(tolerance));
  }
}
