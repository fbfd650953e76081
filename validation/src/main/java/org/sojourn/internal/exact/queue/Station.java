package org.sojourn.internal.exact.queue;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** The theory of one station on its own, for which a node's metrics are the system's. */
abstract class Station implements Solver {
  private final Map<Variable, Marginal> marginals = new EnumMap<>(Variable.class);

  /** Returns what is known of a variable. It is asked once for each, and should compute little. */
  abstract Marginal marginal(Variable variable);

  /** Returns a metric that is not a statistic of a variable. */
  abstract Optional<ExactValue> other(Statistic statistic, double argument);

  @Override
  public final Optional<ExactValue> solve(Metric metric) {
    Variable variable = metric.variable();
    return variable == null
        ? other(metric.statistic(), metric.argument())
        : marginals.computeIfAbsent(variable, this::marginal).solve(metric);
  }

  /**
   * Returns the renewal function, the start at 0 included, from 1 minus the transform of a cycle.
   */
  static ExactValue renewals(double t, UnaryOperator<Ball> cycle, DoubleUnaryOperator sharpness) {
    Ball count =
        t == 0
            ? Ball.ONE
            : Inversion.at(
                t, sharpness.applyAsDouble(t), s -> cycle.apply(s).times(s).reciprocal());
    return Answers.moment(count, "renewal equation, inverted by Euler summation");
  }

  /**
   * Returns the chance of being empty at t with Poisson arrivals, from 1 minus the transform of a
   * busy period.
   */
  static ExactValue empty(
      double t, Ball lambda, UnaryOperator<Ball> busyPeriod, DoubleUnaryOperator sharpness) {
    Ball chance =
        t == 0
            ? Ball.ONE
            : Inversion.at(
                t,
                sharpness.applyAsDouble(t),
                s -> busyPeriod.apply(s).times(lambda).plus(s).reciprocal());
    return Answers.probability(chance, "alternating renewal process, inverted by Euler summation");
  }

  /** Returns Var Z/E[Z]³ from the mean and variance of a cycle. */
  static ExactValue renewalsVarianceRate(Ball mean, Ball variance) {
    return Answers.moment(variance.over(mean.pow(3)), "moments of the busy cycle");
  }
}
