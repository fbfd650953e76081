package org.sojourn.core.internal.expression;

import java.util.Map;
import java.util.stream.Collectors;
import org.sojourn.core.internal.text.Numbers;

/** Writes an arithmetic expression as text that parses to the same value, to the last bit. */
public final class ExpressionText {
  // How tightly each form binds.
  private static final int COMPARISON = 3;
  private static final int SIGN = 6;
  private static final int ATOM = 8;

  private ExpressionText() {}

  /** Returns the text, with numbers in place of the parameters. */
  public static String of(Expression expression, Map<String, Double> parameters) {
    return write(expression, parameters, 0);
  }

  private static String write(Expression expression, Map<String, Double> parameters, int least) {
    if (expression instanceof Expression.Literal number) {
      return number(number.value(), least);
    }
    if (expression instanceof Expression.Name name) {
      Double value = parameters.get(name.name());
      return value == null ? name.name() : number(value, least);
    }
    if (expression instanceof Expression.Negation negation) {
      return grouped("-" + write(negation.operand(), parameters, SIGN + 1), SIGN, least);
    }
    if (expression instanceof Expression.Binary binary) {
      int binding = binding(binary.operator());
      boolean isPower = binary.operator() == Expression.Operator.POWER;
      return grouped(
          write(binary.left(), parameters, isPower ? ATOM : binding)
              + symbol(binary.operator())
              + write(binary.right(), parameters, binding + 1),
          binding,
          least);
    }
    if (expression instanceof Expression.Comparison chain) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < chain.operands().size(); i++) {
        text.append(i == 0 ? "" : " " + chain.relations().get(i - 1) + " ")
            .append(write(chain.operands().get(i), parameters, COMPARISON + 1));
      }
      // Within a call, t = 1 would read as a named argument.
      return "(" + text + ")";
    }
    if (expression instanceof Expression.Call call) {
      return call.arguments().stream()
          .map(argument -> write(argument.value(), parameters, 0))
          .collect(Collectors.joining(", ", call.name() + "(", ")"));
    }
    throw new IllegalArgumentException("not arithmetic: " + expression);
  }

  private static String number(double value, int least) {
    return grouped(Numbers.exact(value), value < 0 ? SIGN : ATOM, least);
  }

  private static String grouped(String text, int binding, int least) {
    return binding < least ? "(" + text + ")" : text;
  }

  private static int binding(Expression.Operator operator) {
    return switch (operator) {
      case OR -> 1;
      case AND -> 2;
      case ADD, SUBTRACT -> 4;
      case MULTIPLY, DIVIDE -> 5;
      case POWER -> 7;
    };
  }

  private static String symbol(Expression.Operator operator) {
    return switch (operator) {
      case OR -> " or ";
      case AND -> " and ";
      case ADD -> " + ";
      case SUBTRACT -> " - ";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case POWER -> "^";
    };
  }
}
