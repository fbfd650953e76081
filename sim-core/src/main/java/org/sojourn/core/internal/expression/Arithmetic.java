package org.sojourn.core.internal.expression;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.sojourn.core.internal.expression.Expression.Binary;
import org.sojourn.core.internal.expression.Expression.Call;
import org.sojourn.core.internal.expression.Expression.Comparison;
import org.sojourn.core.internal.expression.Expression.Literal;
import org.sojourn.core.internal.expression.Expression.Name;
import org.sojourn.core.internal.expression.Expression.Negation;
import org.sojourn.core.internal.expression.Expression.Sequence;
import org.sojourn.core.internal.expression.Expression.Text;
import org.sojourn.core.internal.text.Names;

/** Evaluates an expression of numbers, parameters and {@link Elementary} functions. */
public final class Arithmetic {
  /** The names that need no definition. A parameter of the same name hides one. */
  public static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E, "inf", Double.POSITIVE_INFINITY);

  private Arithmetic() {}

  /**
   * Returns the value, which may be infinite but is never NaN. A comparison is 1 or 0. Faults carry
   * their offset: see {@link ExpressionFault}.
   */
  public static double evaluate(Expression expression, Map<String, Double> parameters) {
    double value = valueOf(expression, parameters);
    if (Double.isNaN(value)) {
      throw ExpressionFault.at(
          expression.offset(), "this has no value, like 0/0 or sqrt(-1); check its arguments");
    }
    return value;
  }

  private static double valueOf(Expression expression, Map<String, Double> parameters) {
    if (expression instanceof Literal literal) {
      return literal.value();
    }
    if (expression instanceof Name name) {
      return lookUp(name, parameters);
    }
    if (expression instanceof Negation negation) {
      return -evaluate(negation.operand(), parameters);
    }
    if (expression instanceof Binary binary) {
      double left = evaluate(binary.left(), parameters);
      double right = evaluate(binary.right(), parameters);
      return binary.operator().apply(left, right);
    }
    if (expression instanceof Comparison comparison) {
      return compare(comparison, parameters) ? 1 : 0;
    }
    if (expression instanceof Call call) {
      return call(call, parameters);
    }
    String found =
        expression instanceof Text
            ? "quoted text; remove the quotes"
            : expression instanceof Sequence
                ? "a list; group with ( and )"
                : expression instanceof Expression.Timed
                    ? "a time after 'at' or 'during', which only a metric has"
                    : "a name with a dot or brackets; write a number or a parameter";
    throw ExpressionFault.at(expression.offset(), "expected a number, but found " + found);
  }

  private static double lookUp(Name name, Map<String, Double> parameters) {
    Double value = parameters.get(name.name());
    if (value == null) {
      value = CONSTANTS.get(name.name());
    }
    if (value == null) {
      String advice =
          parameters.isEmpty()
              ? "write a number, or define it as a parameter"
              : Names.advice(name.name(), new TreeSet<>(parameters.keySet()));
      throw ExpressionFault.at(name.offset(), "unknown name '" + name.name() + "'; " + advice);
    }
    return value;
  }

  private static boolean compare(Comparison comparison, Map<String, Double> parameters) {
    double[] values =
        comparison.operands().stream().mapToDouble(side -> evaluate(side, parameters)).toArray();
    for (int i = 1; i < values.length; i++) {
      if (!comparison.relations().get(i - 1).test(values[i - 1], values[i])) {
        return false;
      }
    }
    return true;
  }

  private static double call(Call call, Map<String, Double> parameters) {
    Elementary function =
        Elementary.named(call.name())
            .orElseThrow(
                () ->
                    ExpressionFault.at(
                        call.offset(),
                        "unknown function '"
                            + call.name()
                            + "'; "
                            + (parameters.containsKey(call.name())
                                ? "write a product with *"
                                : Names.advice(call.name(), Elementary.names()))));
    List<Expression> operands = function.operands(call);
    double value = evaluate(operands.get(0), parameters);
    if (function.arity() == 1) {
      return function.apply(value, 0);
    }
    for (Expression operand : operands.subList(1, operands.size())) {
      value = function.apply(value, evaluate(operand, parameters));
    }
    return value;
  }
}
