package org.sojourn.internal.exact.varying;

import java.util.Optional;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.Quantiles;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.model.Metric;

/** The law of a count at one time, or averaged over a stretch. Its arguments are whole numbers. */
public interface CountLaw {
  Approximation moment(int order);

  Approximation variance();

  /** Returns E[exp(−sN)]. */
  Approximation transform(double s);

  Approximation pmf(double n);

  Approximation cdf(double n);

  Approximation survival(double n);

  /** Returns a count above every quantile. */
  long ceiling();

  /** Returns a metric's statistic of this count, whatever variable and time the metric names. */
  default Optional<ExactValue> solve(Metric metric, String method) {
    double x = metric.argument();
    return Optional.ofNullable(
        switch (metric.statistic()) {
          case MEAN -> Accuracy.onScale(moment(1), 1, method);
          case MOMENT -> Accuracy.onScale(moment((int) x), 1, method);
          case VAR -> Accuracy.onScale(variance(), 1, method);
          case LST -> Accuracy.probability(x == 0 ? Approximation.exact(1) : transform(x), method);
          case PMF -> Accuracy.probability(pmf(x), method);
          case CDF -> Accuracy.probability(cdf(Math.floor(x)), method);
          case SURVIVAL -> Accuracy.tail(survival(Math.floor(x)), method);
          case QUANTILE ->
              Accuracy.quantile(
                  Quantiles.ofCount(n -> cdf((double) n), x, ceiling()), true, method);
          default -> null;
        });
  }
}
