package org.sojourn.internal.claim.ball;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.expression.Elementary;

class BallTest {
  private static final MathContext WIDE = new MathContext(120);

  private static void assertHolds(BigDecimal truth, Ball ball) {
    BigDecimal unit = BigDecimal.valueOf(2).pow(ball.exponent(), WIDE);
    double miss = truth.divide(unit, WIDE).subtract(new BigDecimal(ball.middle())).doubleValue();
    double referenceRounding = 1e-100 * Math.abs(ball.middle());
    assertTrue(
        Math.abs(miss) <= ball.radius() * (1 + 1e-12) + referenceRounding,
        () -> ball + " misses by " + miss);
  }

  @Property(seed = "3", tries = 200)
  void arithmeticKeepsTheTrueValueFarBeyondDoubles(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Ball ball = Ball.ONE;
    BigDecimal truth = BigDecimal.ONE;
    for (int step = 0; step < 40; step++) {
      int scale = random.nextBoolean() ? 3 : random.nextInt(-200, 200);
      BigDecimal number = BigDecimal.valueOf(random.nextInt(1, 9999), scale);
      Ball operand = Ball.decimal(number.doubleValue());
      int operation = random.nextInt(4);
      ball =
          switch (operation) {
            case 0 -> ball.plus(operand);
            case 1 -> ball.minus(operand);
            case 2 -> ball.times(operand);
            default -> ball.dividedBy(operand);
          };
      truth =
          switch (operation) {
            case 0 -> truth.add(number, WIDE);
            case 1 -> truth.subtract(number, WIDE);
            case 2 -> truth.multiply(number, WIDE);
            default -> truth.divide(number, WIDE);
          };
      assertHolds(truth, ball);
    }
  }

  @Test
  void factorialsAndPowersHoldTheirTrueValues() {
    BigDecimal factorial = BigDecimal.ONE;
    for (int n = 1; n <= 1500; n++) {
      factorial = factorial.multiply(BigDecimal.valueOf(n), WIDE);
      Ball ball = BallFunctions.apply(Elementary.FACTORIAL, Ball.exact(n), Ball.ZERO);
      assertHolds(factorial, ball);
      assertTrue(ball.radius() < 1e-10 * ball.middle());
      assertHolds(
          new BigDecimal("-0.3").pow(n, WIDE),
          BallFunctions.power(Ball.decimal(-0.3), Ball.exact(n)));
    }
  }

  @Test
  void cancellationWidensAndADoubtfulDivisorGivesNoValue() {
    Ball nothing = Ball.decimal(0.1).plus(Ball.decimal(0.2)).minus(Ball.decimal(0.3));
    assertTrue(nothing.middle() != 0 && nothing.containsZero());
    assertTrue(Ball.ONE.dividedBy(nothing).isUndefined());
    assertEquals(Ball.exact(42), Ball.exact(6).times(Ball.exact(8)).minus(Ball.exact(6)));
  }
}
