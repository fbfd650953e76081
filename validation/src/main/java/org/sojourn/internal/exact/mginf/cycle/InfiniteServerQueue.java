package org.sojourn.internal.exact.mginf.cycle;

import static org.sojourn.core.internal.numerics.ball.Approximation.EPSILON;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.numerics.Quadrature;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.numerics.laplace.Tabulation;
import org.sojourn.internal.exact.mginf.holding.HoldingTime;
import org.sojourn.internal.exact.mginf.holding.LawFunctions;
import org.sojourn.internal.exact.solver.LawStatistics;

/**
 * An M/G/∞ queue of positive load, seen through p(t) = exp(−λE[min(S, t)]), the chance of being
 * empty at t after an empty start.
 */
public final class InfiniteServerQueue {
  private static final Quadrature ROUGH = new Quadrature(0.2, 0, 30);

  private final OfferedLoad load;
  private final HoldingTime time;
  private @Nullable Tabulation emptiness;
  private @Nullable Tabulation solitude;

  public InfiniteServerQueue(OfferedLoad load, HoldingTime time) {
    this.load = load;
    this.time = time;
  }

  OfferedLoad load() {
    return load;
  }

  HoldingTime time() {
    return time;
  }

  LawFunctions functions() {
    return time.functions();
  }

  /** Returns λ. */
  double rate() {
    return load.rate().value();
  }

  /** Returns the shorter of the mean stay and the mean gap: the first scale on which p changes. */
  double scale() {
    return Math.min(load.value(), 1) / rate();
  }

  /** Returns p(t), for integrating. */
  double empty(double t) {
    return Math.exp(-rate() * functions().limitedMean(t));
  }

  /** Returns P(S &gt; t)·p(t), the chance that a busy period's first customer is alone at t. */
  double alone(double t) {
    double survival = functions().survival(t);
    return survival == 0 ? 0 : survival * empty(t);
  }

  Tabulation emptyTable() {
    if (emptiness == null) {
      emptiness = new Tabulation(this::empty, functions().breakpoints());
    }
    return emptiness;
  }

  Tabulation aloneTable() {
    if (solitude == null) {
      solitude = new Tabulation(this::alone, functions().breakpoints());
    }
    return solitude;
  }

  /** Returns p(t), with its error. */
  public Ball emptyChance(double t) {
    return Ball.of(time.limitedMean(t).times(load.rate().approximation()).times(-1)).exp();
  }

  /** Returns p(t) + λ∫p, the mean number of busy periods begun in [0, t]. */
  Ball renewals(double t) {
    Approximation integral =
        integrate(this::empty, scale(), t, 0)
            .widened(rate() * errorIntegral(this::empty, scale(), t));
    return emptyChance(t).plus(Ball.of(integral).times(load.rate())).blurred(functionError());
  }

  /**
   * Returns E[exp(−sB)·z^N] for the busy period B and the number served N, given 1 − z. It is
   * z∫wG/∫w with w(t) = p(t)·exp(−st − (1 − z)λ∫G): a ratio of positive integrals, which keeps the
   * relative accuracy that the usual form 1 + (s − 1/∫w)/λ loses.
   */
  Approximation jointTransform(double s, double z, double complement) {
    double decay = s + complement * rate();
    DoubleUnaryOperator weight =
        t -> {
          double limitedMean = functions().limitedMean(t);
          return Math.exp(-s * t - rate() * (complement * t + z * limitedMean));
        };
    DoubleUnaryOperator ended = t -> weight.applyAsDouble(t) * ended(t, s, z);
    double start = Math.min(scale(), 1 / decay);
    double end = start;
    double greatest = 0;
    double tail;
    do {
      end = Math.min(4 * end, Double.MAX_VALUE);
      greatest = Math.max(greatest, ended.applyAsDouble(end) * end);
      tail =
          weight.applyAsDouble(end)
              * (1 / decay + functions().stopLoss(end))
              * (2 + Math.min(s * end, 1e3));
    } while (tail > 1e-16 * greatest && end < Double.MAX_VALUE);
    Approximation all = integrate(weight, start, end, 0).widened(tail);
    double noise = functions().isExact() ? 0 : 1e-14 * all.value();
    Approximation ratio = integrate(ended, start, end, noise).widened(tail).over(all);
    double inexact = z * (s + 2 * rate()) * errorIntegral(weight, start, end) / all.value();
    return ratio.widened(inexact + ratio.value() * (functionError() + 1e3 * EPSILON));
  }

  /**
   * Returns zG(t). The error of inexact functions is known only for the stop-loss function, so for
   * those it returns what integration by parts puts in the place of zG.
   */
  private double ended(double t, double s, double z) {
    double cumulative = functions().cumulative(t);
    if (functions().isExact() || cumulative == 0) {
      return z * cumulative;
    }
    return -(s / rate() + 1) * Math.expm1(-z * gone(t));
  }

  /** Returns λE[(t − S)⁺], the mean number who have come and gone by t after an empty start. */
  double gone(double t) {
    return rate() * Math.max(0, t - functions().limitedMean(t));
  }

  /** Returns the relative error that p has from the law's own functions, wherever p matters. */
  double functionError() {
    return (LawStatistics.FUNCTION_ERROR + load.rate().relativeError())
        * (1 + Math.min(load.value(), 750));
  }

  /** Returns an integral from 0 of a function that is as smooth as the law. */
  Approximation integrate(DoubleUnaryOperator function, double scale, double end, double enough) {
    double[] breakpoints = functions().breakpoints();
    // Inexact functions have noise in their last digits, which no halving would remove.
    double tolerance = functions().isExact() ? 2e-12 * Math.max(1, load.value() / 100) : 5e-11;
    return new Quadrature(tolerance, enough, 3_000)
        .integrateBounded(function, LawStatistics.points(scale, end, Arrays.stream(breakpoints)));
  }

  /** Returns a bound on the integral of a weight times the error of the stop-loss function. */
  double errorIntegral(DoubleUnaryOperator weight, double scale, double end) {
    if (functions().isExact()) {
      return 0;
    }
    boolean isSteep = scale < scale() / 10;
    Approximation integral =
        ROUGH.integrateBounded(
            t ->
                weight.applyAsDouble(t)
                    * (isSteep ? functions().worstError(t) : functions().smoothError(t)),
            LawStatistics.points(scale, end, DoubleStream.empty()));
    return integral.value() + Math.min(integral.error(), integral.value());
  }

  /**
   * Returns how far inexact functions can move a probability that depends on the queue up to t. An
   * error in p enters the renewal equation convolved with at most four unit masses.
   *
   * @param lasting the share of an error from before t/2 that can last until t
   */
  double probabilityError(double t, double lasting) {
    double worst = 0;
    for (double u = t; !functions().isExact() && u > Math.min(t, scale()) / 64; u /= 2) {
      double empty = empty(u / 2);
      double cycles = Math.min(1, rate() * empty * u);
      double error = empty * functions().worstError(u) + cycles * functions().smoothError(u);
      worst = Math.max(worst, u < t / 2 ? lasting * error : error);
    }
    return 4 * rate() * worst;
  }
}
