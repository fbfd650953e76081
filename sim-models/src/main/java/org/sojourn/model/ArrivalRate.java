package org.sojourn.model;

import java.util.Map;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.ExpressionParser;
import org.sojourn.model.internal.time.RateFunction;

/**
 * The rate of a Poisson process that varies with time, and repeats. Instances are immutable and
 * come from the factories here, which throw {@link InputException}; other implementations are not
 * supported. {@code toString()} gives the rate in the syntax of model files.
 */
public interface ArrivalRate {
  /** Returns the rate that takes each value in turn, for its duration. A value may be 0. */
  static ArrivalRate steps(double[] rates, double[] durations) {
    return RateFunction.steps(rates, durations);
  }

  /**
   * Returns the rate that follows an expression in t, such as {@code 8 + 5*sin(t)}, from 0 to the
   * period.
   */
  static ArrivalRate of(String expression, double period) {
    return RateFunction.following(ExpressionParser.parse(expression), Map.of(), period);
  }

  /** Returns the time after which the rate repeats. */
  double period();

  /** Returns the rate at a time. At a step it is the rate that begins there. */
  double at(double time);

  /** Returns the average over a period. */
  double mean();
}
