package org.sojourn.core.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sojourn.core.InputException;

/** Random expressions, against the plain evaluator. */
class UnivariateFunctionTest {
  private static final Map<String, Double> PARAMETERS = Map.of("a", -1.5);

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return List.of("t", "t", "t", "a", "2", "0.5", "pi").get(random.nextInt(7));
    }
    String x = expression(random, random.nextInt(depth));
    String y = expression(random, depth - 1);
    Elementary f = Elementary.values()[random.nextInt(Elementary.values().length)];
    List<String> operators = List.of("+", "-", "*", "/", "^", "<", ">=", "!=", " and ", " or ");
    return switch (random.nextInt(5)) {
      case 0, 1 -> f + "(" + (f.arity() == 2 ? x + ", " : "") + y + ")";
      case 2 -> "(-" + y + ")";
      default -> "(" + x + operators.get(random.nextInt(operators.size())) + y + ")";
    };
  }

  private static double plainly(Expression expression, Map<String, Double> parameters, double t) {
    Map<String, Double> values = new HashMap<>(parameters);
    values.put("t", t);
    try {
      return Arithmetic.evaluate(expression, values);
    } catch (InputException e) {
      return Double.NaN;
    }
  }

  @Test
  void valuesBoundsAndTextAgreeWithThePlainEvaluator() {
    Random random = new Random(1);
    int checked = 0;
    for (int trial = 0; trial < 3_000; trial++) {
      String text = expression(random, 3);
      Expression tree = ExpressionParser.parse(text);
      Expression rewritten = ExpressionParser.parse(ExpressionText.of(tree, PARAMETERS));
      UnivariateFunction function = UnivariateFunction.of(tree, "t", PARAMETERS);
      double from = 8 * random.nextDouble();
      double width = Math.pow(10, random.nextDouble(-3, 1));
      Enclosure range = function.over(from, from + width);
      for (int k = 0; k <= 8; k++) {
        double t = from + width * k / 8;
        double expected = plainly(tree, PARAMETERS, t);
        if (Double.isFinite(expected)) {
          double rounding = 1e-9 * (1 + Math.abs(expected));
          assertEquals(expected, function.at(t), 0, text);
          assertEquals(expected, plainly(rewritten, Map.of(), t), 0, text);
          assertTrue(
              !(range.low() > expected + rounding || range.high() < expected - rounding),
              () -> text + " is " + expected + " at " + t + ", outside " + range);
          checked++;
        }
      }
    }
    assertTrue(checked > 15_000, checked + " values");
  }
}
