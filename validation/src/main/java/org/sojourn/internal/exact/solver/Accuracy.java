package org.sojourn.internal.exact.solver;

import java.util.Optional;
import java.util.function.BiFunction;
import org.sojourn.ExactValue;
import org.sojourn.ExactValue.Status;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Numbers;

/**
 * Turns a number into an answer according to its error. Each kind of number has an aim and a limit:
 * past the aim it carries a note, and past the limit it is withheld.
 */
public final class Accuracy {

  private static final double MOMENT_AIM = 1e-9;
  private static final double MOMENT_LIMIT = 1e-7;
  private static final double PROBABILITY_AIM = 1e-7;

  private static final double PROBABILITY_LIMIT = 1e-6;
  private static final double TAIL_AIM = 1e-6;
  private static final double QUANTILE_AIM = 1e-5;
  private static final double QUANTILE_LIMIT = 1e-4;

  /** A ball narrower than this has a size that can be told, even beyond a double. */
  private static final double NARROW = 1e-3;

  private Accuracy() {}

  /** Returns a moment, transform or rate. Its terms may have cancelled, if the ball is wide. */
  public static ExactValue moment(Ball ball, String method) {
    if (ball.relativeError() < NARROW) {
      return positiveSum(ball.real(), method);
    }
    return ball.size() + ball.error() < Double.MIN_NORMAL
        ? probability(ball, method)
        : beyondMethod(method);
  }

  /**
   * Returns a moment or a rate in which nothing has cancelled, so that the centre of even a wide
   * ball tells if it is beyond a double. One with an infinite error is taken as a lower bound.
   */
  public static ExactValue positiveSum(Ball number, String method) {
    double value = number.value();
    boolean underflows =
        number.size() < Double.MIN_NORMAL && (number.x() > 0 || number.error() < Double.MIN_NORMAL);
    if (!number.isZero() && (underflows || Double.isInfinite(value))) {
      if (number.relativeError() < NARROW) {
        return Exact.fromLogarithm(number.logOfSize(), number.relativeError(), method);
      }
      return underflows ? tooSmall(method) : tooLarge(method);
    }
    return judged(number.approximation(), MOMENT_AIM * value, MOMENT_LIMIT * value, method);
  }

  /**
   * Returns a mean or a rate from a method whose error is absolute. Its aim and its limit are those
   * of a probability, in units of the scale or of the value if that is greater.
   */
  public static ExactValue onScale(Approximation number, double scale, String method) {
    Approximation shown = significant(number);
    double unit = Math.max(scale, shown.value());
    return judged(shown, PROBABILITY_AIM * unit, PROBABILITY_LIMIT * unit, method);
  }

  /** Returns E[exp(−sX)], which is positive. Its aim is relative and its limit absolute. */
  public static ExactValue transform(Approximation number, String method) {
    if (number.value() + number.error() < 1e-300) {
      return tooSmall(method);
    }
    return judged(withinUnit(number), MOMENT_AIM * number.value(), MOMENT_LIMIT, method);
  }

  /** Returns a probability. One that underflows should be given as 0 with a tiny error. */
  public static ExactValue probability(Approximation number, String method) {
    if (number.error() > 0 && number.value() + number.error() < Double.MIN_NORMAL) {
      return tooSmall(method);
    }
    return judged(withinUnit(number), PROBABILITY_AIM, PROBABILITY_LIMIT, method);
  }

  /** Returns P(X &gt; t). Its aim is relative and its limit absolute. */
  public static ExactValue tail(Approximation number, String method) {
    if (number.error() > 0 && number.value() + number.error() < Double.MIN_NORMAL) {
      return tooSmall(method);
    }
    Approximation chance = withinUnit(number);
    return judged(chance, TAIL_AIM * chance.value(), PROBABILITY_LIMIT, method);
  }

  /** Returns a probability, with its size if that is below a double. */
  public static ExactValue probability(Ball ball, String method) {
    return chance(ball, method, Accuracy::probability);
  }

  /** Returns P(X &gt; t), with its size if that is below a double. */
  public static ExactValue tail(Ball ball, String method) {
    return chance(ball, method, Accuracy::tail);
  }

  private static ExactValue chance(
      Ball ball, String method, BiFunction<Approximation, String, ExactValue> tolerance) {
    if (!(ball.error() < 1)) {
      return beyondMethod(method);
    }
    if (ball.relativeError() < NARROW && ball.size() < Double.MIN_NORMAL) {
      return positiveSum(ball.real(), method);
    }
    double error = ball.radius() == 0 ? 0 : Math.max(ball.error(), Double.MIN_VALUE);
    return tolerance.apply(new Approximation(ball.value(), error), method);
  }

  /** Returns a quantile. That of a count may always be in doubt by 1. */
  public static ExactValue quantile(Approximation number, boolean isCount, String method) {
    double value = number.value();
    if (Double.isInfinite(value)) {
      return tooLarge(method);
    }
    if (value > 0 && value <= 4 * Double.MIN_NORMAL) {
      return tooSmall(method);
    }
    return judged(
        number, QUANTILE_AIM * value, Math.max(QUANTILE_LIMIT * value, isCount ? 1 : 0), method);
  }

  private static Approximation withinUnit(Approximation number) {
    Approximation shown = significant(number);
    return new Approximation(Math.min(1, shown.value()), shown.error());
  }

  /** A value smaller than its error has no true digit, and is shown as 0. */
  private static Approximation significant(Approximation number) {
    return number.value() <= number.error()
        ? new Approximation(0, number.error() + Math.abs(number.value()))
        : number;
  }

  private static ExactValue judged(Approximation number, double aim, double limit, String method) {
    ExactValue answer = Exact.finite(number.value(), number.error(), method);
    if (!answer.isFinite() || number.error() <= aim) {
      return answer;
    }
    String error = Numbers.rounded(number.error(), 2);
    if (number.error() > limit) {
      return Exact.unknown(
          method
              + " misses its tolerance here: it gives only "
              + Numbers.rounded(number.value(), 6)
              + " to within "
              + error);
    }
    return new ExactValue(
        Status.FINITE,
        number.value(),
        number.error(),
        method,
        Optional.of("known only to within " + error));
  }

  private static ExactValue beyondMethod(String method) {
    return Exact.unknown(
        "this value is beyond the size or the accuracy that " + method + " reaches");
  }

  private static ExactValue tooLarge(String method) {
    return Exact.finite(Double.POSITIVE_INFINITY, 0, method);
  }

  private static ExactValue tooSmall(String method) {
    Optional<String> note = Optional.of("positive, but too small for a double");
    return new ExactValue(Status.BEYOND_DOUBLE, Double.NaN, Double.NaN, method, note);
  }
}
