package org.sojourn.internal.exact;

import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Approximation;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** A non-negative variable whose whole law is known. */
public interface RandomVariable {
  /** Returns the name of the method by which a statistic is found. */
  String method(Statistic statistic);

  /** Returns the order from which moments are infinite. */
  default double tailIndex() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns E[Xⁿ], for n from 1 to below the tail index. */
  Ball moment(int n);

  /** Returns Var X, if the tail index is above 2. */
  Ball variance();

  /** Returns P(X ≤ t), for t ≥ 0. */
  Approximation cdf(double t);

  /** Returns P(X &gt; t), for t ≥ 0. */
  default Approximation survival(double t) {
    return cdf(t).complement();
  }

  /** Returns P(X = n), if X is a count. */
  default Approximation pmf(double n) {
    return n == 0 ? cdf(0) : cdf(n).minus(cdf(n - 1));
  }

  /** Returns the least x with P(X ≤ x) ≥ p; positive infinity if that passes a double. */
  Approximation quantile(double p);

  /** Returns E[exp(−sX)], for s &gt; 0. */
  Approximation transform(double s);

  /** Returns a metric's statistic of this variable, whatever variable the metric names. */
  default ExactValue answer(Metric metric) {
    Statistic statistic = metric.statistic();
    double x = metric.argument();
    String method = method(statistic);
    int order = statistic == Statistic.VAR ? 2 : statistic == Statistic.MOMENT ? (int) x : 1;
    if (order >= tailIndex()) {
      return Exact.infinite(
          "tail of the service time",
          "the service time has no finite moment of order "
              + Numbers.rounded(tailIndex(), 6)
              + " or more");
    }
    Variable variable = metric.variable();
    return switch (statistic) {
      case MEAN, MOMENT -> Accuracy.moment(moment(order), method);
      case VAR -> Accuracy.moment(variance(), method);
      case CDF -> Accuracy.probability(cdf(x), method);
      case SURVIVAL -> Accuracy.tail(survival(x), method);
      case PMF -> Accuracy.probability(pmf(x), method);
      case QUANTILE ->
          Accuracy.quantile(quantile(x), variable != null && variable.isCount(), method);
      case LST -> Accuracy.transform(x == 0 ? Approximation.exact(1) : transform(x), method);
      default -> throw new IllegalArgumentException(metric + " is not a statistic of a law");
    };
  }
}
