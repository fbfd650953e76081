package org.sojourn.internal.exact.varying.mtginf;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.mginf.PoissonCount;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.transform.FactorialMoments;
import org.sojourn.internal.exact.varying.CountLaw;
import org.sojourn.internal.exact.varying.CountVector;
import org.sojourn.internal.exact.varying.WorkLimit;

/** The law of a Poisson count plus independent binomial ones. */
final class PoissonPlusBinomials implements CountLaw {
  /** A term of a table this far below its mode is left out, with all beyond it. */
  private static final double NEGLIGIBLE = 1e-30;

  /** Up to this relative error of a Poisson mean, first-order bounds on its effect hold. */
  private static final double SMALL_ERROR = 1e-7;

  /** About so many products take as long as one value of a law's function. */
  private static final double PRODUCTS_PER_VALUE = 50;

  private final Approximation poissonMean;
  private final List<Occupants.Cohort> cohorts;
  private final WorkLimit work;
  private final Supplier<CountVector> table = Memoized.of(this::tabulate);

  PoissonPlusBinomials(Approximation poissonMean, List<Occupants.Cohort> cohorts, WorkLimit work) {
    this.poissonMean = new Approximation(Math.max(0, poissonMean.value()), poissonMean.error());
    this.cohorts = cohorts;
    this.work = work;
  }

  /** The factorial moments of a sum are the binomial convolution of those of its terms. */
  @Override
  public Approximation moment(int order) {
    Ball[] factorial = new Ball[order + 1];
    Arrays.setAll(factorial, k -> k == 0 ? Ball.ONE : Ball.ZERO);
    for (int k = 1; k <= order; k++) {
      factorial[k] = factorial[k - 1].times(Ball.of(poissonMean));
    }
    for (Occupants.Cohort cohort : cohorts) {
      for (int k = order; k > 0; k--) {
        Ball factor = Ball.ONE;
        for (int j = 1; j <= Math.min(k, cohort.size()); j++) {
          factor =
              factor
                  .times(Ball.of(cohort.chance()))
                  .times((cohort.size() - j + 1.0) * (k - j + 1))
                  .over(j);
          factorial[k] = factorial[k].plus(factor.times(factorial[k - j]));
        }
      }
    }
    return FactorialMoments.rawMoment(order, k -> factorial[k]).approximation();
  }

  @Override
  public Approximation variance() {
    return cohorts.stream()
        .map(each -> each.chance().times(each.chance().complement()).times(each.size()))
        .reduce(poissonMean, Approximation::plus);
  }

  @Override
  public Approximation transform(double s) {
    return isPoisson()
        ? poisson().transform(s).widened(Double.MIN_VALUE)
        : table.get().transform(s);
  }

  @Override
  public Approximation pmf(double n) {
    return isPoisson() ? poisson().pmf(n) : table.get().pmf(n);
  }

  @Override
  public Approximation cdf(double n) {
    return isPoisson() ? poisson().cdf(n) : table.get().cdf(n);
  }

  @Override
  public Approximation survival(double n) {
    return isPoisson() ? poisson().survival(n) : table.get().survival(n);
  }

  /** Twelve standard deviations and 100 more leave a Poisson tail below 1e-30. */
  @Override
  public long ceiling() {
    double mean = poissonMean.value();
    return (long) (mean + 12 * Math.sqrt(mean) + 100)
        + cohorts.stream().mapToLong(Occupants.Cohort::size).sum();
  }

  private boolean isPoisson() {
    return cohorts.isEmpty()
        && poissonMean.value() > 0
        && poissonMean.relativeError() < SMALL_ERROR;
  }

  private PoissonCount poisson() {
    return new PoissonCount(Ball.of(poissonMean));
  }

  /** By coupling, an error in a mean moves a law by no more than itself in total variation. */
  private CountVector tabulate() {
    WorkLimit.require(ceiling() < 1e9, "a billion customers present");
    int ceiling = (int) ceiling();
    double mean = poissonMean.value();
    CountVector sum =
        fromMode((int) mean, ceiling, n -> mean / (n + 1)).widened(poissonMean.error());
    for (Occupants.Cohort cohort : cohorts) {
      int size = cohort.size();
      double p = Math.max(0, Math.min(1, cohort.chance().value()));
      CountVector binomial =
          p == 1
              ? CountVector.at(size, ceiling)
              : fromMode((int) ((size + 1) * p), size, n -> (size - n) * p / ((n + 1) * (1 - p)));
      sum = convolved(sum, binomial).widened(size * cohort.chance().error());
    }
    return sum;
  }

  /** Tabulates a law with one mode from the ratio of each probability to the one before. */
  private static CountVector fromMode(int mode, int most, IntToDoubleFunction ratio) {
    int first = Math.min(mode, most);
    double weight = 1;
    while (first > 0 && weight > NEGLIGIBLE) {
      weight /= ratio.applyAsDouble(--first);
    }
    DoubleStream.Builder terms = DoubleStream.builder().add(weight);
    for (int n = first; n < most && (n < mode || weight > NEGLIGIBLE); n++) {
      weight *= ratio.applyAsDouble(n);
      terms.add(weight);
    }
    double[] weights = terms.build().toArray();
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / total);
    // A ratio has five roundings, and an error counts once more in the total.
    double rounding = 5 * weights.length * Approximation.EPSILON;
    return new CountVector(first, weights, most, rounding, weight == 0 ? 0 : most * NEGLIGIBLE);
  }

  private CountVector convolved(CountVector a, CountVector b) {
    int first = a.first() + b.first();
    double[] sums = new double[a.last() + b.last() - first + 1];
    work.spend((a.last() - a.first() + 1.0) * (b.last() - b.first() + 1) / PRODUCTS_PER_VALUE);
    for (int i = a.first(); i <= a.last(); i++) {
      for (int j = b.first(); j <= b.last(); j++) {
        sums[i + j - first] += a.weight(i) * b.weight(j);
      }
    }
    return new CountVector(
        first,
        sums,
        (int) ceiling(),
        a.relativeError() + b.relativeError() + sums.length * Approximation.EPSILON,
        a.absoluteError() + b.absoluteError());
  }
}
