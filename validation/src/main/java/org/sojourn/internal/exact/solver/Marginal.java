package org.sojourn.internal.exact.solver;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.internal.exact.transform.Inversion;
import org.sojourn.internal.exact.transform.ShiftedInversion;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;

/**
 * What a theory knows of one variable, and the one way from a law to its statistics. A solver
 * supplies the formulas that it has; the variance, the distribution function and the quantiles
 * follow from them where they can. A later formula replaces an earlier one, and none is evaluated
 * until it is asked for.
 */
public final class Marginal {
  /** The statistics that a marginal can be given. */
  public static final Set<Statistic> STATISTICS =
      Set.of(
          Statistic.MEAN,
          Statistic.VAR,
          Statistic.MOMENT,
          Statistic.CDF,
          Statistic.SURVIVAL,
          Statistic.PMF,
          Statistic.QUANTILE,
          Statistic.LST);

  /** Counts up to here are tabulated by recursion, and larger ones found by inversion. */
  public static final int MAX_TABULATED = 500;

  private static final String INVERSION = ", inverted by Euler summation";

  /** A tail that plain inversion gives to this share needs no shift. */
  private static final double PLAIN_ENOUGH = 1e-9;

  private static final ExactValue ONLY_MEAN =
      Exact.unknown("only the mean is known for this model");
  private static final ExactValue ONLY_ZERO =
      Exact.unknown("the distribution is known only at 0 for this model");

  /** Gives a statistic at its argument, under the name of its method. */
  private interface Formula {
    ExactValue at(double argument, String method);
  }

  private record Known(Formula formula, String method) {
    ExactValue at(double argument) {
      return formula.at(argument, method);
    }
  }

  private final Map<Statistic, Known> known = new EnumMap<>(Statistic.class);

  /** The method of the formulas that are supplied next. */
  private String method;

  private IntFunction<Ball> moments = n -> Ball.UNDEFINED;
  private Supplier<Ball> variance = () -> Ball.UNDEFINED;
  private boolean mayCancel = true;
  private double tailIndex = Double.POSITIVE_INFINITY;
  private Optional<ExactValue> infinite = Optional.empty();
  private Optional<ExactValue> refusal = Optional.empty();

  /** Starts with nothing known, and the method of the formulas that follow. */
  public Marginal(String method) {
    this.method = method;
  }

  /** Returns the law of which nothing is known. */
  public static Marginal unknown() {
    return new Marginal("");
  }

  /** Returns the same, with the reason to give for whatever is not then supplied. */
  public static Marginal unknown(String reason) {
    Marginal law = unknown();
    law.refusal = Optional.of(Exact.unknown(reason));
    return law;
  }

  /** Returns the law of a variable with one value. A time within rounding of it counts as equal. */
  public static Marginal constant(Ball value, String method) {
    double least = value.value() * (1 - LawStatistics.TIE);
    return new Marginal(method)
        .moments(value::pow)
        .variance(() -> Ball.ZERO)
        .transform(s -> s.times(value).negate().exp())
        .probability(Statistic.PMF, n -> Ball.of(n == value.value() ? 1 : 0))
        .probability(Statistic.CDF, t -> Ball.of(t >= least ? 1 : 0))
        .survival(t -> Ball.of(t >= least ? 0 : 1))
        .with(Statistic.QUANTILE, (p, how) -> Accuracy.moment(value, how));
  }

  /** Returns the law of the gap between Poisson arrivals, or of any exponential time. */
  public static Marginal exponential(Ball rate, String method) {
    return new Marginal(method)
        .moments(n -> Ball.factorial(n).over(rate.pow(n)))
        .transform(rate::phaseTransform)
        .probability(Statistic.CDF, t -> rate.times(-t).expm1().negate())
        .survival(t -> rate.times(-t).exp())
        .with(
            Statistic.QUANTILE,
            (p, how) -> Accuracy.moment(Ball.of(-p).log1p().negate().over(rate), how));
  }

  /** Whether a refusal says only that one solver knows a part, so that another's may say more. */
  public static boolean isPartial(ExactValue refusal) {
    return refusal.equals(ONLY_MEAN) || refusal.equals(ONLY_ZERO);
  }

  /** Returns a metric's statistic of this variable, whatever variable the metric names. */
  public Optional<ExactValue> solve(Metric metric) {
    boolean isInfinite =
        switch (metric.statistic()) {
          case MEAN -> 1 >= tailIndex;
          case VAR -> 2 >= tailIndex;
          case MOMENT -> metric.argument() >= tailIndex;
          default -> false;
        };
    if (isInfinite) {
      return infinite;
    }
    Known statistic = known.get(metric.statistic());
    return statistic == null ? refusal : Optional.of(statistic.at(metric.argument()));
  }

  /** Returns E[Xⁿ] for another formula to use, for n from 1 to below the tail index. */
  public Ball moment(int n) {
    return moments.apply(n);
  }

  /** Returns Var X for another formula to use, if the tail index is above 2. */
  public Ball variance() {
    return variance.get();
  }

  /** Supplies a variance that does not cancel as the difference of two moments may. */
  public Marginal variance(Supplier<Ball> formula) {
    variance = formula;
    return with(Statistic.VAR, (none, how) -> judged(formula.get(), how));
  }

  /** Returns the order from which moments are infinite. */
  public double tailIndex() {
    return tailIndex;
  }

  /** Returns the method by which a statistic is found; empty text if it is not. */
  public String methodOf(Statistic statistic) {
    Known found = known.get(statistic);
    return found == null ? "" : found.method();
  }

  /** Names the method of the formulas that follow. */
  public Marginal by(String name) {
    method = name;
    return this;
  }

  /** Supplies the mean, alone or in place of the first of the moments. */
  public Marginal mean(Supplier<Ball> mean) {
    Known first = new Known((none, how) -> judged(mean.get(), how), method);
    ExactValue onlyMean = refusal.orElse(ONLY_MEAN);
    Known higher = known.getOrDefault(Statistic.MOMENT, new Known((n, how) -> onlyMean, method));
    known.put(Statistic.MEAN, first);
    known.put(
        Statistic.MOMENT, new Known((n, how) -> (n == 1 ? first : higher).at(n), higher.method()));
    IntFunction<Ball> others = moments;
    moments = n -> n == 1 ? mean.get() : others.apply(n);
    return this;
  }

  /** Supplies every moment, and with them the mean and the variance. */
  public Marginal moments(IntFunction<Ball> moment) {
    moments = moment;
    return with(Statistic.MOMENT, (n, how) -> judged(moment.apply((int) n), how))
        .with(Statistic.MEAN, (none, how) -> judged(moment.apply(1), how))
        .variance(() -> moment.apply(2).minus(moment.apply(1).squared()));
  }

  /** Supplies the moments up to an order, and the variance if that is 2 or more. */
  public Marginal momentsUpTo(int highest, IntFunction<Ball> moment) {
    if (highest == 1) {
      return mean(() -> moment.apply(1));
    }
    ExactValue unknown =
        Exact.unknown("moments are known up to order " + highest + " for this model");
    return moments(moment)
        .with(
            Statistic.MOMENT,
            (n, how) -> n <= highest ? judged(moment.apply((int) n), how) : unknown);
  }

  /** Declares that the moments are positive sums, as {@link Accuracy#positiveSum} needs. */
  public Marginal withoutCancellation() {
    mayCancel = false;
    return this;
  }

  /** Declares the moments infinite from this order on. */
  public Marginal infiniteFrom(double order, String reason) {
    tailIndex = order;
    infinite = Optional.of(Exact.infinite(method, reason));
    return this;
  }

  /** Declares that each moment is a positive sum of those of a service time, up to its order. */
  public Marginal withServiceTail(double index) {
    tailIndex = index;
    if (Double.isFinite(index)) {
      String reason =
          "the service time has no finite moment of order "
              + Numbers.rounded(index, 6)
              + " or more";
      infinite = Optional.of(Exact.infinite("tail of the service time", reason));
    }
    return withoutCancellation();
  }

  /** Supplies E[exp(−sX)], for s &gt; 0. */
  public Marginal transform(UnaryOperator<Ball> transform) {
    return with(
        Statistic.LST,
        (s, how) -> Accuracy.moment(s == 0 ? Ball.ONE : transform.apply(Ball.of(s)), how));
  }

  /** Supplies the same from a method that works in doubles, and so may underflow. */
  public Marginal transformInDoubles(DoubleFunction<Approximation> transform) {
    return with(
        Statistic.LST,
        (s, how) -> Accuracy.transform(s == 0 ? Approximation.exact(1) : transform.apply(s), how));
  }

  /** Supplies the one value of the distribution that is known, as P(X &gt; 0). */
  public Marginal atZero(Supplier<Ball> positive) {
    Formula atom =
        (t, how) -> t == 0 ? Accuracy.probability(positive.get().complement(), how) : ONLY_ZERO;
    return with(Statistic.CDF, atom)
        .with(Statistic.PMF, atom)
        .with(
            Statistic.SURVIVAL,
            (t, how) -> t == 0 ? Accuracy.tail(positive.get(), how) : ONLY_ZERO);
  }

  /** Supplies the survival function of a time, and a time near which to seek its quantiles. */
  public Marginal time(DoubleFunction<Ball> survival, double typical) {
    return survival(survival).cdfAndQuantiles(t -> survival.apply(t).complement(), typical, 0);
  }

  /**
   * Does the same for a time that may have atoms, where a time within rounding of one counts as
   * that atom. A quantile's error allows for that.
   */
  public Marginal timeWithAtoms(DoubleFunction<Ball> survival, double typical) {
    return survival(survival)
        .cdfAndQuantiles(t -> survival.apply(t).complement(), typical, QuantileSearch.DROPPED_BITS);
  }

  /**
   * Supplies the law of a time from a method that works in doubles.
   *
   * @param quantile positive infinity where it passes a double
   */
  public Marginal timeInDoubles(
      DoubleFunction<Approximation> cdf,
      DoubleFunction<Approximation> survival,
      DoubleFunction<Approximation> quantile) {
    return with(Statistic.CDF, (t, how) -> Accuracy.probability(cdf.apply(t), how))
        .with(Statistic.SURVIVAL, (t, how) -> Accuracy.tail(survival.apply(t), how))
        .with(Statistic.QUANTILE, (p, how) -> Accuracy.quantile(quantile.apply(p), false, how));
  }

  /**
   * Supplies the transform of a time whose law is smooth but for an atom at 0.
   *
   * @param transform valid for complex s
   * @param sharpness that of {@link Inversion}, as a function of t
   */
  public Marginal smoothTime(
      UnaryOperator<Ball> transform,
      Supplier<Ball> atom,
      DoubleUnaryOperator sharpness,
      double typical,
      ShiftedInversion farTail) {
    UnaryOperator<Ball> tail = s -> transform.apply(s).complement().over(s);
    DoubleFunction<Ball> plain = t -> Inversion.at(t, sharpness.applyAsDouble(t), tail);
    String direct = method;
    return transform(transform)
        .by(direct + INVERSION)
        .survival(t -> t == 0 ? farTail.survival(0) : refined(plain, farTail, t))
        .cdfAndQuantiles(
            t -> t == 0 ? atom.get() : plain.apply(t).complement(),
            typical,
            QuantileSearch.DROPPED_BITS)
        .by(direct);
  }

  /** Supplies the law of a count. The functions are asked only at whole numbers. */
  public Marginal count(
      DoubleFunction<Ball> pmf, DoubleFunction<Ball> cdf, DoubleFunction<Ball> survival) {
    return probability(Statistic.PMF, pmf)
        .probability(Statistic.CDF, t -> cdf.apply(Math.floor(t)))
        .survival(t -> survival.apply(Math.floor(t)))
        .with(
            Statistic.QUANTILE,
            (p, how) -> QuantileSearch.ofCount(QuantileSearch.remembered(cdf), p, how));
  }

  /** Supplies the law of a count from a method that works in doubles. */
  public Marginal countInDoubles(
      DoubleFunction<Approximation> pmf,
      DoubleFunction<Approximation> cdf,
      DoubleFunction<Approximation> survival,
      DoubleFunction<Approximation> quantile) {
    return timeInDoubles(cdf, survival, quantile)
        .with(Statistic.PMF, (n, how) -> Accuracy.probability(pmf.apply(n), how))
        .with(Statistic.QUANTILE, (p, how) -> Accuracy.quantile(quantile.apply(p), true, how));
  }

  /**
   * Supplies the law of a count with a long, smooth tail.
   *
   * @param transform E[exp(−sN)], valid for complex s
   */
  public Marginal longCount(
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

  private Marginal cdfAndQuantiles(DoubleFunction<Ball> cdf, double typical, int droppedBits) {
    return probability(Statistic.CDF, cdf)
        .with(
            Statistic.QUANTILE,
            (p, how) ->
                QuantileSearch.ofTime(
                    QuantileSearch.remembered(cdf), p, typical, how, droppedBits));
  }

  private Marginal probability(Statistic statistic, DoubleFunction<Ball> probability) {
    return with(statistic, (x, how) -> Accuracy.probability(probability.apply(x), how));
  }

  private Marginal survival(DoubleFunction<Ball> survival) {
    return with(Statistic.SURVIVAL, (t, how) -> Accuracy.tail(survival.apply(t), how));
  }

  private Marginal with(Statistic statistic, Formula formula) {
    known.put(statistic, new Known(formula, method));
    return this;
  }

  private ExactValue judged(Ball moment, String how) {
    return mayCancel ? Accuracy.moment(moment, how) : Accuracy.positiveSum(moment, how);
  }
}
