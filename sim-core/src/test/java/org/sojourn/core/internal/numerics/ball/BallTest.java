package org.sojourn.core.internal.numerics.ball;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Balls against decimal arithmetic of 60 digits. */
class BallTest {
  private static final MathContext WIDE = new MathContext(60);

  private record Complex(BigDecimal x, BigDecimal y) {
    static final Complex ONE = of(1, 0);

    static Complex of(double x, double y) {
      return new Complex(new BigDecimal(x), new BigDecimal(y));
    }

    static Complex centreOf(Ball ball) {
      return of(ball.x(), ball.y()).shifted(ball.exponent());
    }

    Complex shifted(long twos) {
      return times(new Complex(BigDecimal.valueOf(2).pow((int) twos, WIDE), BigDecimal.ZERO));
    }

    Complex plus(Complex z) {
      return new Complex(x.add(z.x, WIDE), y.add(z.y, WIDE));
    }

    Complex minus(Complex z) {
      return plus(new Complex(z.x.negate(), z.y.negate()));
    }

    Complex times(Complex z) {
      return new Complex(
          x.multiply(z.x).subtract(y.multiply(z.y), WIDE),
          x.multiply(z.y).add(y.multiply(z.x), WIDE));
    }

    Complex over(Complex z) {
      BigDecimal square = z.x.pow(2).add(z.y.pow(2), WIDE);
      return times(new Complex(z.x.divide(square, WIDE), z.y.negate().divide(square, WIDE)));
    }

    double modulus() {
      return Math.hypot(x.doubleValue(), y.doubleValue());
    }

    /** Sums Taylor's series at a small fraction of this, and squares it back. */
    Complex exp() {
      int halvings = Math.max(0, Math.getExponent(modulus()) + 12);
      Complex small = shifted(-halvings);
      Complex sum = ONE;
      for (int n = 12; n > 0; n--) {
        sum = ONE.plus(sum.times(small).over(of(n, 0)));
      }
      for (int i = 0; i < halvings; i++) {
        sum = sum.times(sum);
      }
      return sum;
    }
  }

  /** The radius is itself rounded. */
  private static void assertHolds(Complex truth, Ball ball) {
    double miss = truth.shifted(-ball.exponent()).minus(Complex.of(ball.x(), ball.y())).modulus();
    assertTrue(
        miss <= ball.radius() * (1 + 1e-12) + 1e-45 * ball.modulus(),
        () -> ball + " misses by " + miss);
  }

  private static void assertHoldsTightly(Complex truth, Ball ball, double relativeError) {
    assertHolds(truth, ball);
    assertTrue(ball.relativeError() <= relativeError, ball::toString);
  }

  /** Returns a number without error, real or not, of about the given size. */
  private static Ball exact(SplittableRandom random, double size) {
    double y = random.nextBoolean() ? 0 : random.nextDouble(-size, size);
    return Ball.complex(random.nextDouble(-size, size), y).centre();
  }

  @Test
  void arithmeticKeepsTheTrueValueFarBeyondDoubles() {
    SplittableRandom random = new SplittableRandom(3);
    for (int chain = 0; chain < 150; chain++) {
      Ball ball = Ball.ONE;
      Complex truth = Complex.ONE;
      for (int step = 0; step < 30; step++) {
        int scale = random.nextBoolean() ? 3 : random.nextInt(-200, 200);
        BigDecimal x = BigDecimal.valueOf(random.nextInt(1, 9999), scale);
        BigDecimal y = BigDecimal.valueOf(chain % 2 * random.nextInt(-9999, 9999), scale);
        Complex number = new Complex(x, y);
        Ball operand =
            y.signum() == 0
                ? Ball.decimal(x.doubleValue())
                : Ball.complex(x.doubleValue(), y.doubleValue());
        int operation = random.nextInt(4);
        ball =
            List.of(
                    ball.plus(operand),
                    ball.minus(operand),
                    ball.times(operand),
                    ball.over(operand))
                .get(operation);
        truth =
            List.of(
                    truth.plus(number),
                    truth.minus(number),
                    truth.times(number),
                    truth.over(number))
                .get(operation);
        assertHoldsTightly(truth, ball, 1e-11);
      }
    }
  }

  @Test
  void eachOperationCoversItsOwnRounding() {
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 1000; i++) {
      Ball a = exact(random, 2);
      Ball b = exact(random, 2);
      assertHoldsTightly(Complex.centreOf(a).plus(Complex.centreOf(b)), a.plus(b), 2e-16);
      assertHoldsTightly(Complex.centreOf(a).times(Complex.centreOf(b)), a.times(b), 5e-16);
      assertHoldsTightly(Complex.centreOf(a).over(Complex.centreOf(b)), a.over(b), 1e-15);
      Complex real = Complex.of(b.x(), 0);
      assertHoldsTightly(Complex.centreOf(a).plus(real), a.plus(b.x()), 2e-16);
      assertHoldsTightly(Complex.centreOf(a).over(real), a.over(b.x()), 2e-16);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-18, 1e-6, 0.35, 3, 400, 1e7})
  void exponentialsHoldTheImageOfTheWholeBall(double size) {
    SplittableRandom random = new SplittableRandom(5);
    for (int i = 0; i < 40; i++) {
      Ball z = exact(random, size);
      Complex truth = Complex.centreOf(z).exp();
      assertHoldsTightly(truth, z.exp(), 1e-15);
      assertHoldsTightly(truth.minus(Complex.ONE), z.expm1(), 1e-14);
      Ball nearby = z.times(1 + 0x1p-30).centre().blurred(0x1.01p-30);
      assertHolds(truth, nearby.exp());
      assertHolds(truth.minus(Complex.ONE), nearby.expm1());
    }
  }

  /** If w misses log z by d, then z/e^w is 1 + d, to far more digits than a double has. */
  private static void assertIsLogarithm(Complex z, Ball w) {
    double miss = z.over(Complex.centreOf(w).exp()).minus(Complex.ONE).modulus();
    assertTrue(miss <= w.error() && w.relativeError() < 1e-14, () -> w + " misses by " + miss);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-18, 1e-6, 0.35, 1e3, 1e300})
  void logarithmsUndoTheExponential(double size) {
    SplittableRandom random = new SplittableRandom(6);
    for (int i = 0; i < 40; i++) {
      Ball z = exact(random, size);
      assertIsLogarithm(Complex.centreOf(z), z.log());
      assertIsLogarithm(Complex.centreOf(z).plus(Complex.ONE), z.log1p());
    }
  }

  @Test
  void factorialsPowersAndGeometricSumsPassTheRangeOfADouble() {
    Complex factorial = Complex.ONE;
    for (int n = 2; n <= 1000; n++) {
      factorial = factorial.times(Complex.of(n, 0));
    }
    assertHoldsTightly(factorial, Ball.factorial(1000), 2e-13);
    Complex power = new Complex(BigDecimal.valueOf(3).pow(5001), BigDecimal.ZERO);
    assertHoldsTightly(power, Ball.of(3).pow(5001), 1e-12);
    assertHoldsTightly(power.minus(Complex.ONE).shifted(-1), Ball.of(3).geometricSum(5001), 1e-12);
  }

  @Test
  void cancellationWidensAndADoubtfulDivisorGivesNoValue() {
    Ball nothing = Ball.decimal(0.1).plus(Ball.decimal(0.2)).minus(Ball.decimal(0.3));
    assertTrue(nothing.x() != 0 && nothing.containsZero() && !nothing.isOnlyBounded());
    assertTrue(Ball.ONE.over(nothing).isUndefined());
    assertTrue(Ball.ONE.over(nothing).times(0).plus(1).exp().log().isUndefined());
    assertEquals(Ball.of(42), Ball.of(6).times(8).minus(Ball.of(6)));
  }

  @Test
  void whatPassesEvenItsRangeIsBoundedOrUndefined() {
    for (Ball tiny : List.of(Ball.of(-1e300).exp(), Ball.of(0.5).pow(1e300))) {
      assertTrue(tiny.containsZero() && !tiny.isZero() && tiny.error() == 0, tiny::toString);
    }
    Ball huge = Ball.of(1e300).exp();
    assertTrue(huge.isUndefined() && huge.value() == Double.POSITIVE_INFINITY);
    assertTrue(Ball.of(2).pow(1e300).isUndefined());
    Ball infinity = Ball.of(Double.POSITIVE_INFINITY);
    assertEquals(infinity, infinity.times(2).plus(1).exp().log());
    assertEquals(Ball.ZERO, infinity.reciprocal());
    assertTrue(infinity.minus(infinity).isUndefined() && infinity.times(0).isUndefined());
  }
}
