package org.sojourn.model.internal.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.expression.Arithmetic;
import org.sojourn.core.internal.expression.Expression;
import org.sojourn.core.internal.expression.ExpressionFault;
import org.sojourn.core.internal.expression.UnivariateFunction;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Schedule;

/** Reads {@code poisson(…)} and {@code schedule(…)}. Faults carry their offset. */
public final class TimeSyntax {
  private static final String RATE_USAGE =
      "write poisson(rates=[…], durations=[…]), or poisson(rate=EXPRESSION, period=P) with t for the time";
  private static final String SCHEDULE_USAGE = "write schedule(counts=[…], durations=[…])";

  private TimeSyntax() {}

  /** Whether an expression is a call of this name, in any letter case. */
  public static boolean isCall(Expression expression, String name) {
    return expression instanceof Expression.Call call && call.name().equalsIgnoreCase(name);
  }

  /**
   * Reads a call of poisson: a varying rate, or the law of the gaps if the rate is a plain number.
   */
  public static OutsideArrivals poisson(Expression.Call call, Map<String, Double> parameters) {
    Map<String, Expression> given = arguments(call, RATE_USAGE);
    Expression rate = given.get("rate");
    Expression period = given.get("period");
    if (rate == null) {
      double[][] lists = lists(call, "rates", parameters, RATE_USAGE);
      return OutsideArrivals.of(RateFunction.steps(lists[0], lists[1]));
    }
    if (given.size() != (period == null ? 1 : 2)) {
      throw ExpressionFault.at(call.offset(), RATE_USAGE);
    }
    if (period != null) {
      return OutsideArrivals.of(
          RateFunction.following(rate, parameters, Arithmetic.evaluate(period, parameters)));
    }
    if (!UnivariateFunction.of(rate, RateFunction.TIME, parameters).isConstant()) {
      throw ExpressionFault.at(
          call.offset(),
          "a rate that varies needs its period; if it does not repeat, give the horizon as period=…");
    }
    return OutsideArrivals.of(
        Law.of(Distributions.exponentialWithRate(Arithmetic.evaluate(rate, parameters))));
  }

  /** Reads a call of schedule. */
  public static Schedule schedule(Expression.Call call, Map<String, Double> parameters) {
    double[][] lists = lists(call, "counts", parameters, SCHEDULE_USAGE);
    return Schedule.of(
        Arrays.stream(lists[0]).mapToInt(count -> wholeNumber(count, "a count")).toArray(),
        lists[1]);
  }

  /** Returns a finite count that may be 0. */
  public static int wholeNumber(double value, String what) {
    double whole = Math.rint(value);
    if (!(whole >= 0 && whole <= 1e9 && Math.abs(value - whole) <= Timeline.ROUNDING * whole)) {
      throw new InputException(
          what + " must be a whole number from 0 to 1e9, not " + Numbers.exact(value));
    }
    return (int) whole;
  }

  /** Returns the values and their durations. One number may stand for equal durations. */
  private static double[][] lists(
      Expression.Call call, String key, Map<String, Double> parameters, String usage) {
    Map<String, Expression> given = arguments(call, usage);
    Expression durations = given.get("durations");
    if (given.size() != 2
        || durations == null
        || !(given.get(key) instanceof Expression.Sequence list)) {
      throw ExpressionFault.at(call.offset(), usage);
    }
    List<Expression> lengths =
        durations instanceof Expression.Sequence each
            ? each.items()
            : Collections.nCopies(list.items().size(), durations);
    return Stream.of(list.items(), lengths)
        .map(
            items ->
                items.stream().mapToDouble(item -> Arithmetic.evaluate(item, parameters)).toArray())
        .toArray(double[][]::new);
  }

  private static Map<String, Expression> arguments(Expression.Call call, String usage) {
    Map<String, Expression> given = new HashMap<>();
    for (Expression.Argument argument : call.arguments()) {
      if (argument.name() == null
          || given.put(argument.name().toLowerCase(Locale.ROOT), argument.value()) != null) {
        throw ExpressionFault.at(argument.offset(), "name each argument once; " + usage);
      }
    }
    return given;
  }
}
