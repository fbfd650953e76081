package org.sojourn.internal.exact.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sojourn.core.internal.numerics.ball.Ball;

/**
 * Inverts a Laplace transform by the Fourier series of the damped function, with Euler summation
 * (Abate, Choudhury and Whitt, 2000). It suits functions that are smooth for t &gt; 0, as those of
 * Markov chains are, and that grow no faster than t. With z = exp(−s) it inverts the generating
 * function of a smooth sequence far from its start.
 */
public final class Inversion {
  /** The copies of the function that the series adds to it weigh exp(−DAMPING). */
  private static final double DAMPING = 34;

  /** Sampling the contour three times as densely takes the cube root of rounding's growth. */
  private static final int DENSITY = 3;

  /** The real part of s on the contour, times t. */
  static final double ABSCISSA = DAMPING / (2 * DENSITY);

  private static final int AVERAGED = 16;
  private static final int MAX_EXTENSIONS = 5;

  /**
   * The terms that a function without sharp features starts with. They alternate, and fall at worst
   * as 1/k, from the jump at 0. Averaging m partial sums from term n on then leaves about m!(n −
   * 1)!/(2^(m + 1)·(n + m)!), which for m = 16 is down to rounding, 2e-16, at n = 18.
   */
  private static final int MIN_TERMS = 18;

  /**
   * Term k has frequency πk/t, at which a bell of standard deviation t/sharpness has a transform of
   * exp(−(πk/sharpness)²/2). At k = 3·sharpness that is e^(−44), which is below rounding even when
   * magnified by exp(ABSCISSA). The bell is a model of a sum of many phases, so this only says
   * where to start: the error comes from how much further terms change the sum.
   */
  private static final double TERMS_PER_SHARPNESS = 3;

  private final UnaryOperator<Ball> transform;
  private final double t;
  private final List<Ball> terms = new ArrayList<>();

  private Inversion(UnaryOperator<Ball> transform, double t) {
    this.transform = transform;
    this.t = t;
  }

  /**
   * Returns the function at t &gt; 0.
   *
   * @param sharpness t over the width of the function's narrowest feature up to t. The terms can
   *     seem to have converged between the harmonics of a rippled function, so this sets their
   *     least number.
   */
  public static Ball at(double t, double sharpness, UnaryOperator<Ball> transform) {
    Inversion inversion = new Inversion(transform, t);
    int count = MIN_TERMS + (int) (TERMS_PER_SHARPNESS * sharpness);
    Ball value = inversion.eulerSum(count);
    Ball change = Ball.UNDEFINED;
    for (int i = 0; i < MAX_EXTENSIONS && !(change.size() <= value.error()); i++) {
      count += count / 3;
      Ball next = inversion.eulerSum(count);
      change = next.minus(value).centre();
      value = next;
      if (!Double.isFinite(value.radius())) {
        return Ball.UNDEFINED;
      }
    }
    // The first copy is the function at (2·DENSITY + 1)t, at most that many times its size at t,
    // and
    // one more covers all later copies. Twice the last change is an estimate of what the series
    // lacks: it is a bound if each extension leaves at most two thirds of the error before it.
    double copies = (2 * DENSITY + 2) * Math.exp(-DAMPING) * Math.max(1, value.size());
    return value.widened(change.times(2)).widened(Ball.of(copies));
  }

  /** Returns the binomial average of the partial sums from this many terms on. */
  private Ball eulerSum(int count) {
    while (terms.size() < count + AVERAGED) {
      terms.add(term(terms.size()));
    }
    Ball sum = Ball.ZERO;
    double weight = 0;
    double binomial = Math.scalb(1.0, -AVERAGED);
    for (int k = count + AVERAGED - 1, j = 0; k >= 0; k--, j++) {
      if (j <= AVERAGED) {
        weight += binomial;
        binomial = binomial * (AVERAGED - j) / (j + 1);
      }
      sum = sum.plus(terms.get(k).times(weight));
    }
    return sum.times(Ball.rounded(ABSCISSA).exp()).over(DENSITY).over(t);
  }

  private Ball term(int k) {
    Ball sum = Ball.ZERO;
    for (int j = 0; j < DENSITY; j++) {
      double turn = Math.PI * j / DENSITY;
      Ball s = Ball.complex(ABSCISSA, Math.PI * k + turn).over(t);
      Ball value = transform.apply(s).times(Ball.complex(Math.cos(turn), Math.sin(turn))).real();
      sum = sum.plus(k == 0 && j == 0 ? value.over(2) : value);
    }
    return k % 2 == 0 ? sum : sum.negate();
  }
}
