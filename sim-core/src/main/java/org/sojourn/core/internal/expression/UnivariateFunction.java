package org.sojourn.core.internal.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * An expression in one variable, compiled so that it can be evaluated often and bounded over an
 * interval. It is immutable.
 */
public final class UnivariateFunction {
  private final DoubleUnaryOperator value;
  private final UnaryOperator<Enclosure> range;
  private final boolean constant;

  private UnivariateFunction(
      DoubleUnaryOperator value, UnaryOperator<Enclosure> range, boolean constant) {
    this.value = value;
    this.range = range;
    this.constant = constant;
  }

  /**
   * Compiles an expression. The variable hides a parameter of its name. Faults carry their offset.
   */
  public static UnivariateFunction of(
      Expression expression, String variable, Map<String, Double> parameters) {
    if (expression instanceof Expression.Name name && name.name().equals(variable)) {
      return new UnivariateFunction(x -> x, x -> x, false);
    }
    if (expression instanceof Expression.Negation negation) {
      UnivariateFunction inner = of(negation.operand(), variable, parameters);
      return inner.join(inner, (x, y) -> -x, (x, y) -> x.negated(), true);
    }
    if (expression instanceof Expression.Binary binary) {
      return of(binary.left(), variable, parameters)
          .join(binary.operator(), of(binary.right(), variable, parameters));
    }
    if (expression instanceof Expression.Comparison chain) {
      return comparison(chain, variable, parameters);
    }
    if (expression instanceof Expression.Call call && Elementary.named(call.name()).isPresent()) {
      Elementary f = Elementary.named(call.name()).orElseThrow();
      List<UnivariateFunction> operands =
          f.operands(call).stream().map(each -> of(each, variable, parameters)).toList();
      return f.arity() == 1
          ? operands.get(0).join(operands.get(0), f::apply, (x, y) -> x.apply(f, y), true)
          : balanced(f, operands);
    }
    Map<String, Double> known = new HashMap<>(parameters);
    known.put(variable, 0.0); // So that a misspelling is advised of it.
    return constant(Arithmetic.evaluate(expression, known));
  }

  /** A min or max may have any number of arguments, which must not make the tree deep. */
  private static UnivariateFunction balanced(Elementary f, List<UnivariateFunction> operands) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : balanced(f, operands.subList(0, half))
            .join(
                balanced(f, operands.subList(half, operands.size())),
                f::apply,
                (x, y) -> x.apply(f, y),
                false);
  }

  private static UnivariateFunction comparison(
      Expression.Comparison chain, String variable, Map<String, Double> parameters) {
    List<UnivariateFunction> sides =
        chain.operands().stream().map(each -> of(each, variable, parameters)).toList();
    UnivariateFunction all = constant(1);
    for (int i = 1; i < sides.size(); i++) {
      Expression.Relation relation = chain.relations().get(i - 1);
      UnivariateFunction link =
          sides
              .get(i - 1)
              .join(
                  sides.get(i),
                  (x, y) ->
                      Double.isNaN(x) || Double.isNaN(y) ? Double.NaN : relation.test(x, y) ? 1 : 0,
                  (x, y) -> x.compare(relation, y),
                  false);
      all = all.join(Expression.Operator.MULTIPLY, link);
    }
    return all;
  }

  private static UnivariateFunction constant(double number) {
    Enclosure only = Enclosure.of(number);
    return new UnivariateFunction(x -> number, x -> only, true);
  }

  private UnivariateFunction join(Expression.Operator operator, UnivariateFunction right) {
    return join(right, operator::apply, (x, y) -> x.apply(operator, y), false);
  }

  private UnivariateFunction join(
      UnivariateFunction right,
      DoubleBinaryOperator ofValues,
      BiFunction<Enclosure, Enclosure, Enclosure> ofRanges,
      boolean unary) {
    if (constant && right.constant) {
      return constant(ofValues.applyAsDouble(at(0), right.at(0)));
    }
    return unary
        ? new UnivariateFunction(
            x -> ofValues.applyAsDouble(at(x), 0), x -> ofRanges.apply(range.apply(x), x), false)
        : new UnivariateFunction(
            x -> ofValues.applyAsDouble(at(x), right.at(x)),
            x -> ofRanges.apply(range.apply(x), right.range.apply(x)),
            false);
  }

  /** Returns the value at x; NaN where there is none. */
  public double at(double x) {
    return value.applyAsDouble(x);
  }

  /** Returns bounds on the values from one point to another, both included. */
  public Enclosure over(double from, double to) {
    return range.apply(new Enclosure(from, to, true));
  }

  /** Whether the expression does not use its variable. */
  public boolean isConstant() {
    return constant;
  }
}
