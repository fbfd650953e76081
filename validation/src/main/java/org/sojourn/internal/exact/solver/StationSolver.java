package org.sojourn.internal.exact.solver;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.transform.Inversion;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** The theory of one station on its own, for which a node's metrics are the system's. */
public abstract class StationSolver implements Solver {
  private final Map<Variable, Marginal> marginals = new EnumMap<>(Variable.class);

  /** Returns what is known of a variable. It is asked once for each, and should compute little. */
  protected abstract Marginal marginal(Variable variable);

  /** Returns a metric that is not a statistic of a variable. */
  protected abstract Optional<ExactValue> other(Statistic statistic, double argument);

  @Override
  public final Optional<ExactValue> solve(Metric metric) {
    Variable variable = metric.variable();
    return variable == null
        ? other(metric.statistic(), metric.argument())
        : law(variable).solve(metric);
  }

  /** Returns the marginal of a variable, which is made once. */
  protected final Marginal law(Variable variable) {
    Marginal law = marginals.get(variable);
    if (law == null) {
      // Not computeIfAbsent: one marginal may be built on another.
      law = marginal(variable);
      marginals.put(variable, law);
    }
    return law;
  }

  /**
   * Returns the renewal function, the start at 0 included, from 1 minus the transform of a cycle.
   */
  protected static ExactValue renewals(
      double t, UnaryOperator<Ball> cycle, DoubleUnaryOperator sharpness) {
    Ball count =
        t == 0
            ? Ball.ONE
            : Inversion.at(
                t, sharpness.applyAsDouble(t), s -> cycle.apply(s).times(s).reciprocal());
    return Accuracy.moment(count, "renewal equation, inverted by Euler summation");
  }

  /**
   * Returns the chance of being empty at t with Poisson arrivals, from 1 minus the transform of a
   * busy period.
   */
  protected static ExactValue empty(
      double t, Ball lambda, UnaryOperator<Ball> busyPeriod, DoubleUnaryOperator sharpness) {
    Ball chance =
        t == 0
            ? Ball.ONE
            : Inversion.at(
                t,
                sharpness.applyAsDouble(t),
                s -> busyPeriod.apply(s).times(lambda).plus(s).reciprocal());
    return Accuracy.probability(chance, "alternating renewal process, inverted by Euler summation");
  }

  /**
   * Returns the entries into state n per cycle, from the shares of arrivals that find each state:
   * those from below are the arrivals that find n − 1, and those from above balance the ones that
   * find n and are let in.
   */
  protected static Ball entries(DoubleFunction<Ball> found, double n, int capacity) {
    Ball fromBelow = n == 0 ? Ball.ZERO : found.apply(n - 1);
    return fromBelow
        .plus(n < capacity || capacity == Node.INFINITE ? found.apply(n) : Ball.ZERO)
        .over(found.apply(0));
  }

  /** Returns Var Z/E[Z]³ from the mean and variance of a cycle. */
  protected static ExactValue renewalsVarianceRate(Ball mean, Ball variance) {
    return Accuracy.moment(variance.over(mean.pow(3)), "moments of the busy cycle");
  }
}
