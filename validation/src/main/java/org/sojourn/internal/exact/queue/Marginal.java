package org.sojourn.internal.exact.queue;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Accuracy;
import org.sojourn.internal.exact.Exact;
import org.sojourn.internal.exact.LawStatistics;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;

/**
 * What a theory knows of one variable. A solver supplies the formulas that it has; the variance,
 * the distribution function and the quantiles follow from them where they can.
 */
final class Marginal {
  /** Counts up to here are tabulated by recursion, and larger ones found by inversion. */
  static final int MAX_TABULATED = 500;

  private static final String INVERSION = ", inverted by Euler summation";
  private static final long LARGEST_EXACT_COUNT = 1L << 40;

  /**
   * An inverted function is costly and good to ten digits, so the search for a quantile drops the
   * other bits of its argument, and finds its last steps remembered.
   */
  private static final int DROPPED_BITS = 18;

  /** A tail that plain inversion gives to this share needs no shift. */
  private static final double PLAIN_ENOUGH = 1e-9;

  private final String method;
  private final Map<Statistic, DoubleFunction<ExactValue>> known = new EnumMap<>(Statistic.class);
  private double firstInfinite = Double.POSITIVE_INFINITY;
  private String whyInfinite = "";

  Marginal(String method) {
    this.method = method;
  }

  static Marginal unknown() {
    return new Marginal("");
  }

  /** Returns the law of a variable with one value. A time within rounding of it counts as equal. */
  static Marginal constant(Ball value, String method) {
    Marginal law =
        new Marginal(method)
            .moments(value::pow)
            .variance(() -> Ball.ZERO)
            .transform(s -> s.times(value).negate().exp());
    law.probabilities(Statistic.PMF, n -> Ball.of(n == value.value() ? 1 : 0));
    double least = value.value() * (1 - LawStatistics.TIE);
    law.probabilities(Statistic.CDF, t -> Ball.of(t >= least ? 1 : 0));
    law.survival(t -> Ball.of(t >= least ? 0 : 1));
    return law.with(Statistic.QUANTILE, p -> Answers.moment(value, method));
  }

  static Marginal exponential(Ball rate, String method) {
    return new Marginal(method)
        .moments(n -> Ball.factorial(n).over(rate.pow(n)))
        .transform(rate::phaseTransform)
        .probabilities(Statistic.CDF, t -> rate.times(-t).expm1().negate())
        .survival(t -> rate.times(-t).exp())
        .with(
            Statistic.QUANTILE,
            p -> Answers.moment(Ball.of(-p).log1p().negate().over(rate), method));
  }

  Optional<ExactValue> solve(Metric metric) {
    double order =
        switch (metric.statistic()) {
          case MEAN -> 1;
          case VAR -> 2;
          case MOMENT -> metric.argument();
          default -> Double.NaN;
        };
    if (order >= firstInfinite) {
      return Optional.of(Exact.infinite(method, whyInfinite));
    }
    return Optional.ofNullable(known.get(metric.statistic())).map(f -> f.apply(metric.argument()));
  }

  Marginal with(Statistic statistic, DoubleFunction<ExactValue> answer) {
    known.put(statistic, answer);
    return this;
  }

  Marginal mean(Supplier<Ball> mean) {
    DoubleFunction<ExactValue> higher =
        known.getOrDefault(
            Statistic.MOMENT, n -> Exact.unknown("only the mean is known for this model"));
    with(Statistic.MEAN, none -> Answers.moment(mean.get(), method));
    return with(
        Statistic.MOMENT, n -> n == 1 ? Answers.moment(mean.get(), method) : higher.apply(n));
  }

  Marginal moments(IntFunction<Ball> moment) {
    mean(() -> moment.apply(1));
    variance(() -> moment.apply(2).minus(moment.apply(1).squared()));
    return with(Statistic.MOMENT, n -> Answers.moment(moment.apply((int) n), method));
  }

  /** Supplies a variance that does not cancel as the difference of two moments may. */
  Marginal variance(Supplier<Ball> variance) {
    return with(Statistic.VAR, none -> Answers.moment(variance.get(), method));
  }

  /** Declares the moments infinite from this order on. */
  Marginal infiniteFrom(double order, String reason) {
    firstInfinite = order;
    whyInfinite = reason;
    return this;
  }

  Marginal transform(UnaryOperator<Ball> transform) {
    return with(
        Statistic.LST,
        s -> Answers.moment(s == 0 ? Ball.ONE : transform.apply(Ball.of(s)), method));
  }

  Marginal probabilities(Statistic statistic, DoubleFunction<Ball> probability) {
    return with(statistic, x -> Answers.probability(probability.apply(x), method));
  }

  private Marginal survival(DoubleFunction<Ball> survival) {
    return with(Statistic.SURVIVAL, t -> Answers.tail(survival.apply(t), method));
  }

  /** Supplies the one value of the distribution that is known, as P(X &gt; 0). */
  Marginal atZero(Supplier<Ball> positive) {
    ExactValue unknown = Exact.unknown("the distribution is known only at 0 for this model");
    DoubleFunction<ExactValue> atom =
        t -> t == 0 ? Answers.probability(positive.get().complement(), method) : unknown;
    return with(Statistic.CDF, atom)
        .with(Statistic.PMF, atom)
        .with(Statistic.SURVIVAL, t -> t == 0 ? Answers.tail(positive.get(), method) : unknown);
  }

  /** Supplies the survival function of a time, and a time near which to seek its quantiles. */
  Marginal time(DoubleFunction<Ball> survival, double typical) {
    return survival(survival).time(t -> survival.apply(t).complement(), typical, method, 0);
  }

  private Marginal time(DoubleFunction<Ball> cdf, double typical, String how, int droppedBits) {
    with(Statistic.CDF, t -> Answers.probability(cdf.apply(t), how));
    return with(
        Statistic.QUANTILE, p -> timeQuantile(remembered(cdf), p, typical, how, droppedBits));
  }

  /**
   * Supplies the transform of a time whose law is smooth but for an atom at 0.
   *
   * @param transform valid for complex s
   * @param sharpness that of {@link Inversion}, as a function of t
   */
  Marginal smoothTime(
      UnaryOperator<Ball> transform,
      Supplier<Ball> atom,
      DoubleUnaryOperator sharpness,
      double typical,
      ShiftedInversion farTail) {
    UnaryOperator<Ball> tail = s -> transform.apply(s).complement().over(s);
    DoubleFunction<Ball> plain = t -> Inversion.at(t, sharpness.applyAsDouble(t), tail);
    String how = method + INVERSION;
    return transform(transform)
        .with(
            Statistic.SURVIVAL,
            t -> Answers.tail(t == 0 ? farTail.survival(0) : refined(plain, farTail, t), how))
        .time(t -> t == 0 ? atom.get() : plain.apply(t).complement(), typical, how, DROPPED_BITS);
  }

  /** Supplies the law of a count. The functions are asked only at whole numbers. */
  Marginal count(
      DoubleFunction<Ball> pmf, DoubleFunction<Ball> cdf, DoubleFunction<Ball> survival) {
    probabilities(Statistic.PMF, pmf).probabilities(Statistic.CDF, t -> cdf.apply(Math.floor(t)));
    return survival(t -> survival.apply(Math.floor(t)))
        .with(Statistic.QUANTILE, p -> countQuantile(remembered(cdf), p));
  }

  /**
   * Supplies the law of a count with a long, smooth tail.
   *
   * @param transform E[exp(−sN)], valid for complex s
   */
  Marginal longCount(
      IntFunction<Ball> pmf,
      IntFunction<Ball> cdf,
      IntFunction<Ball> survival,
      UnaryOperator<Ball> transform,
      ShiftedInversion farTail) {
    UnaryOperator<Ball> tail = s -> transform.apply(s).plus(-1).over(s.negate().expm1());
    DoubleFunction<Ball> plain = n -> Inversion.at(n, 0, tail);
    return transform(transform)
        .count(
            n -> n <= MAX_TABULATED ? pmf.apply((int) n) : Inversion.at(n, 0, transform),
            n -> n <= MAX_TABULATED ? cdf.apply((int) n) : plain.apply(n).complement(),
            n -> {
              // With no room to wait beside one server, the count is 1 and its tail exactly 0.
              boolean isTabulated = n <= MAX_TABULATED || survival.apply(1).isZero();
              return isTabulated
                  ? survival.apply((int) Math.min(n, MAX_TABULATED))
                  : refined(plain, farTail, n);
            });
  }

  /** Returns a tail by plain inversion, or by a shifted one where that has the smaller error. */
  private static Ball refined(DoubleFunction<Ball> plain, ShiftedInversion farTail, double t) {
    Ball first = plain.apply(t);
    if (first.relativeError() <= PLAIN_ENOUGH) {
      return first;
    }
    Ball second = farTail.survival(t);
    return second.error() <= first.error() || Double.isNaN(first.error()) ? second : first;
  }

  private static DoubleFunction<Approximation> remembered(DoubleFunction<Ball> function) {
    Map<Double, Approximation> values = new HashMap<>();
    return x -> values.computeIfAbsent(x, at -> function.apply(at).approximation());
  }

  private static ExactValue timeQuantile(
      DoubleFunction<Approximation> cdf, double p, double typical, String how, int droppedBits) {
    Approximation found =
        Quantiles.fromCdf(
            x ->
                cdf.apply(
                    Double.longBitsToDouble(
                        Double.doubleToLongBits(x) >> droppedBits << droppedBits)),
            p,
            typical);
    Approximation quantile =
        found.widened(found.value() * Math.scalb(Approximation.EPSILON, droppedBits));
    if (quantile.value() <= quantile.error() && quantile.error() <= LawStatistics.TIE * typical) {
      Approximation atom = cdf.apply(0);
      if (atom.value() + atom.error() >= p) {
        return Exact.finite(0, quantile.value() + quantile.error(), how);
      }
    }
    if (Double.isNaN(quantile.value()) && isBeyondDouble(cdf, p)) {
      return Exact.finite(Double.POSITIVE_INFINITY, 0, how);
    }
    return Accuracy.quantile(quantile, false, how);
  }

  private static boolean isBeyondDouble(DoubleFunction<Approximation> cdf, double p) {
    Approximation last = cdf.apply(Double.MAX_VALUE);
    return last.value() + last.error() < p;
  }

  private ExactValue countQuantile(DoubleFunction<Approximation> cdf, double p) {
    // Where the function equals p to within its error, it is taken to have reached p.
    DoubleFunction<Approximation> generous =
        n -> cdf.apply(n).plus(cdf.apply(n).error()).widened(cdf.apply(n).error());
    if (cdf.apply((double) LARGEST_EXACT_COUNT).value() < p) {
      double guess = isBeyondDouble(cdf, p) ? Double.MAX_VALUE : (double) LARGEST_EXACT_COUNT;
      return timeQuantile(n -> cdf.apply(Math.floor(n)), p, guess, method, DROPPED_BITS);
    }
    Approximation quantile =
        Quantiles.ofCount(n -> generous.apply((double) n), p, LARGEST_EXACT_COUNT);
    return Accuracy.quantile(quantile, true, method);
  }
}
