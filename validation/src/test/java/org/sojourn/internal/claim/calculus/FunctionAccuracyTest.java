package org.sojourn.internal.claim.calculus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.core.internal.expression.Elementary;
import org.sojourn.core.internal.numerics.ball.Ball;

/** Every function, against the values of {@code scripts/function-reference-values.py}. */
class FunctionAccuracyTest {
  private static final Path VALUES =
      Path.of(System.getProperty("functionValues", "src/test/resources/function-values.csv"));

  /** A function's true value, fraction · 2^exponent, at exact arguments. */
  private record Row(String text, BigDecimal fraction, int exponent, List<Ball> arguments) {
    static Row of(String line) {
      List<String[]> cells =
          Arrays.stream(line.split(",", -1))
              .skip(1)
              .map(cell -> cell.split("\\*2\\^", -1))
              .toList();
      return new Row(
          line,
          new BigDecimal(cells.get(0)[0]),
          Integer.parseInt(cells.get(0)[1]),
          cells.stream()
              .skip(1)
              .map(cell -> Ball.scaled(Double.parseDouble(cell[0]), 0, Integer.parseInt(cell[1])))
              .toList());
    }

    void assertIsIn(Ball ball) {
      double head = fraction.doubleValue();
      Ball rest =
          Ball.scaled(fraction.subtract(new BigDecimal(head)).doubleValue(), 1e-23, exponent);
      Ball miss = ball.minus(Ball.scaled(head, 0, exponent)).minus(rest);
      assertTrue(miss.containsZero(), () -> text + " is not in " + ball);
    }
  }

  static Stream<String> functions() {
    return Stream.concat(Elementary.names().stream(), Stream.of("polylog", "betainc"));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void holdsTheTrueValueAndIsMostlyNarrow(String function) throws IOException {
    List<Row> rows = rows(function);
    int narrow = 0;
    for (Row row : rows) {
      Ball ball = apply(function, row.arguments());
      row.assertIsIn(ball);
      narrow += ball.resolution() < 1e-7 ? 1 : 0;
    }
    // Only these two may underflow, and they do so at many of their random arguments.
    double share = function.equals("betainc") || function.equals("binomial") ? 0.6 : 0.9;
    assertTrue(narrow >= share * rows.size(), narrow + " of " + rows.size());
  }

  @ParameterizedTest
  @MethodSource("functions")
  void holdsItWhenTheArgumentsAreOffByTheirRadii(String function) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int defined = 0;
    for (Row row : rows(function)) {
      for (double share : new double[] {1e-15, 1e-12, 1e-9}) {
        Ball ball =
            apply(function, row.arguments().stream().map(x -> moved(x, share, random)).toList());
        // An argument within its error of a whole number is taken to be that number.
        if (!ball.isUndefined() && !ball.equals(Ball.of(Math.rint(ball.value())))) {
          row.assertIsIn(ball);
          defined++;
        }
      }
    }
    assertEquals(function.equals("sign"), defined == 0);
  }

  private static Ball moved(Ball x, double share, SplittableRandom random) {
    double middle = x.x() * (1 + (random.nextBoolean() ? share : -share));
    return Ball.scaled(middle, Math.abs(middle - x.x()), x.exponent());
  }

  private static List<Row> rows(String function) throws IOException {
    List<Row> rows =
        Files.readAllLines(VALUES).stream()
            .filter(line -> line.startsWith(function + ","))
            .map(Row::of)
            .toList();
    assertTrue(rows.size() >= 15, function + " needs reference values");
    return rows;
  }

  private static Ball apply(String function, List<Ball> x) {
    return switch (function) {
      case "polylog" -> SpecialFunctions.polylogarithm(x.get(0), x.get(1));
      case "betainc" -> SpecialFunctions.incompleteBeta(x.get(0), x.get(1), x.get(2));
      default ->
          BallFunctions.apply(
              Elementary.named(function).orElseThrow(),
              x.get(0),
              x.size() > 1 ? x.get(1) : Ball.ZERO);
    };
  }
}
