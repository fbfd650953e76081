package org.sojourn.internal.exact.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.internal.numerics.ball.Ball;

/** Each function is inverted from its transform, and must lie within an error that is small. */
class InversionTest {
  private static void assertHolds(double expected, Ball found, double greatestError) {
    assertEquals(expected, found.value(), found.error() + 8 * Math.ulp(expected));
    assertTrue(found.error() < greatestError, found::toString);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.3, 1, 12, 1e6})
  void invertsSmoothFunctionsAtAnyScale(double t) {
    assertHolds(1, Inversion.at(t, 0, Ball::reciprocal), 1e-10);
    assertHolds(Math.exp(-t), Inversion.at(t, 0, s -> s.plus(1).reciprocal()), 1e-10);
    assertHolds(t, Inversion.at(t, 0, s -> s.squared().reciprocal()), 1e-10 * Math.max(1, t));
    // A branch point: s^(−3/2) is the transform of 2√(t/π).
    double root = 2 * Math.sqrt(t / Math.PI);
    assertHolds(root, Inversion.at(t, 0, s -> s.log().times(-1.5).exp()), 1e-9 * Math.max(1, root));
  }

  @ParameterizedTest
  @ValueSource(doubles = {360, 400, 450})
  void resolvesTheSteepFallOfALongErlangTime(double t) {
    int phases = 400;
    double term = Math.exp(-t);
    double survival = 0;
    for (int n = 0; n < phases; n++) {
      survival += term;
      term *= t / (n + 1);
    }
    Ball found =
        Inversion.at(
            t, Math.sqrt(t), s -> Ball.ONE.phaseTransform(s).pow(phases).complement().over(s));
    assertHolds(survival, found, 1e-9);
  }

  @Test
  void sharpnessReachesARippleThatTheFirstTermsMiss() {
    double t = 300;
    UnaryOperator<Ball> cosine = s -> s.over(s.squared().plus(1));
    assertHolds(Math.cos(t), Inversion.at(t, t, cosine), 1e-9);
  }

  @Test
  void invertsAGeneratingFunctionFarFromItsStart() {
    double ratio = 0.999;
    Ball found =
        Inversion.at(2_000, 0, s -> s.negate().exp().times(ratio).complement().reciprocal());
    assertHolds(Math.pow(ratio, 2_000), found, 1e-9);
  }

  @Test
  void aShiftKeepsTheDigitsOfAFarTail() {
    ShiftedInversion twoPhases =
        ShiftedInversion.ofTime(
            s -> Ball.ONE.phaseTransform(s).squared().complement(), () -> 1, t -> 0);
    double expected = 501 * Math.exp(-500);
    assertHolds(expected, twoPhases.survival(500), 1e-8 * expected);
  }

  @Test
  void aTransformWithoutAValueGivesNone() {
    assertTrue(Inversion.at(1, 0, s -> Ball.UNDEFINED).isUndefined());
  }
}
