package org.sojourn.internal.exact.queue;

import java.util.function.BiFunction;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Accuracy;
import org.sojourn.internal.exact.Exact;

/** Turns a ball into an answer, under the tolerances of {@link Accuracy}. */
final class Answers {
  /** A ball narrower than this has a size that can be told, even beyond a double. */
  private static final double NARROW = 1e-3;

  private Answers() {}

  /** Returns a moment, transform or rate. */
  static ExactValue moment(Ball ball, String method) {
    if (ball.relativeError() < NARROW) {
      return Accuracy.moment(ball.real(), method);
    }
    return ball.size() + ball.error() < Double.MIN_NORMAL
        ? probability(ball, method)
        : beyondMethod(method);
  }

  static ExactValue probability(Ball ball, String method) {
    return probability(ball, method, Accuracy::probability);
  }

  /** Returns P(X &gt; t). */
  static ExactValue tail(Ball ball, String method) {
    return probability(ball, method, Accuracy::tail);
  }

  private static ExactValue probability(
      Ball ball, String method, BiFunction<Approximation, String, ExactValue> tolerance) {
    if (!(ball.error() < 1)) {
      return beyondMethod(method);
    }
    if (ball.relativeError() < NARROW && ball.size() < Double.MIN_NORMAL) {
      return Accuracy.moment(ball.real(), method);
    }
    double error = ball.radius() == 0 ? 0 : Math.max(ball.error(), Double.MIN_VALUE);
    return tolerance.apply(new Approximation(ball.value(), error), method);
  }

  private static ExactValue beyondMethod(String method) {
    return Exact.unknown(
        "this value is beyond the size or the accuracy that " + method + " reaches");
  }
}
