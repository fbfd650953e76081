package org.sojourn.internal.claim.calculus;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.expression.Elementary;
import org.sojourn.core.internal.numerics.ball.Ball;

class BallFunctionsTest {
  private static final MathContext WIDE = new MathContext(120);

  private static void assertHolds(BigDecimal truth, Ball ball) {
    BigDecimal unit = BigDecimal.valueOf(2).pow((int) ball.exponent(), WIDE);
    double miss = truth.divide(unit, WIDE).subtract(new BigDecimal(ball.x())).doubleValue();
    double referenceRounding = 1e-100 * Math.abs(ball.x());
    assertTrue(
        Math.abs(miss) <= ball.radius() * (1 + 1e-12) + referenceRounding,
        () -> ball + " misses by " + miss);
  }

  @Test
  void factorialsAndPowersHoldTheirTrueValues() {
    BigDecimal factorial = BigDecimal.ONE;
    for (int n = 1; n <= 1500; n++) {
      factorial = factorial.multiply(BigDecimal.valueOf(n), WIDE);
      Ball ball = BallFunctions.apply(Elementary.FACTORIAL, Ball.of(n), Ball.ZERO);
      assertHolds(factorial, ball);
      assertTrue(ball.radius() < 1e-10 * ball.x());
      assertHolds(
          new BigDecimal("-0.3").pow(n, WIDE), BallFunctions.power(Ball.decimal(-0.3), Ball.of(n)));
    }
  }
}
