package org.sojourn.core.internal.numerics.laplace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.internal.numerics.ball.Approximation;

class LaplaceWindowTest {
  /**
   * Checks the stated error across the window, and returns the greatest miss. The leak from the
   * next period is the caller's to allow for where the function more than doubles.
   */
  private static double assertHolds(
      LaplaceWindow window, InverseTransform inverse, DoubleUnaryOperator truth) {
    double greatest = 0;
    for (int i = 1; i <= 200; i++) {
      double t = window.cutoff() / 3 * (1 + i / 200.0);
      Approximation found = inverse.at(t);
      double expected = truth.applyAsDouble(t);
      double later = truth.applyAsDouble(t + 3 * window.cutoff());
      double leak = later > 2 * expected ? Math.exp(-30) * later : 0;
      assertEquals(expected + leak, found.value(), found.error(), "at " + t);
      greatest = Math.max(greatest, Math.abs(found.value() - expected));
    }
    return greatest;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 0.1, 1, 1.33, 1.34, 2, 7e200})
  void aTimeLiesInTheMiddleThirdOfItsWindow(double time) {
    double cutoff = new LaplaceWindow(LaplaceWindow.octaveOf(time), 128).cutoff();
    assertTrue(time > cutoff / 3 && time <= 2 * cutoff / 3);
  }

  /** With time in cutoffs, 1/(s + 3) is the transform of e^(−3t), and its square of t·e^(−3t). */
  @ParameterizedTest
  @ValueSource(ints = {-900, 0, 5, 900})
  void invertsAndConvolvesExponentialsToTwelveDigitsAtAnyScale(int octave) {
    LaplaceWindow window = new LaplaceWindow(octave, LaplaceWindow.MIN_TERMS);
    double cutoff = window.cutoff();
    DoubleUnaryOperator decay = t -> Math.exp(-3 * t / cutoff);
    Spectrum formula = window.delay(0).over(window.arguments().affine(3, 1));
    assertTrue(assertHolds(window, window.invert(formula), decay) < 1e-12);
    Spectrum tabulated = window.transform(new Tabulation(decay, new double[0]));
    InverseTransform convolution = window.invertContinuous(tabulated.times(tabulated));
    assertTrue(assertHolds(window, convolution, t -> t / cutoff * decay.applyAsDouble(t)) < 1e-12);
  }

  @Test
  void transformsPointMassesAtItsOwnArgumentsAndAtOthers() {
    LaplaceWindow window = new LaplaceWindow(3, LaplaceWindow.MIN_TERMS);
    Consumer<LaplaceWindow.Masses> mass = masses -> masses.add(0.7, 2);
    Spectrum own = window.arguments();
    Spectrum others = own.affine(-4, 0.5);
    assertIsMass(own, window.transform(mass), 0.7 / 8, 2);
    assertIsMass(others, window.transform(mass, others), 0.7 / 8, 2);
    assertIsMass(own, window.delay(0.7), 0.7 / 8, 1);
  }

  /**
   * Sixteen-point interpolation of a wave n points long misses by 0.2·sin(π/n)¹⁶, and the last term
   * has n = 8. The rest of the tolerance is for the rounding of the phases.
   */
  private static void assertIsMass(Spectrum s, Spectrum found, double time, double mass) {
    for (int k = 0; k < s.size(); k++) {
      double size = mass * Math.exp(-s.real(k) * time);
      double tolerance =
          mass * (0.2 * Math.pow(Math.sin(Math.PI * k / (8 * s.size())), 16) + 1e-14);
      assertEquals(size * Math.cos(s.imaginary(k) * time), found.real(k), tolerance);
      assertEquals(-size * Math.sin(s.imaginary(k) * time), found.imaginary(k), tolerance);
    }
  }

  /** e^(−sd)/s is a step at d, and e^(−sd)/s² a ramp from there. */
  @ParameterizedTest
  @ValueSource(ints = {128, 512, 4096})
  void theErrorCoversAJumpAndAKink(int terms) {
    LaplaceWindow window = new LaplaceWindow(0, terms);
    double delay = 0.4567;
    Spectrum step = window.delay(delay).over(window.arguments());
    assertHolds(window, window.invert(step), t -> t < delay ? 0 : 1);
    Spectrum ramp = step.over(window.arguments());
    double error = assertHolds(window, window.invertContinuous(ramp), t -> Math.max(0, t - delay));
    assertTrue(error < window.resolution());
  }

  @Test
  void aJumpSpoilsOnlyItsNeighbourhood() {
    LaplaceWindow window = new LaplaceWindow(0, 4096);
    Approximation far = window.invert(window.delay(0.4).over(window.arguments())).at(0.6);
    assertEquals(1, far.value(), far.error());
    assertTrue(far.error() < 1e-10);
  }
}
