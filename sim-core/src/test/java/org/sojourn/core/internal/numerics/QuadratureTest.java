package org.sojourn.core.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.numerics.ball.Approximation;

class QuadratureTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static void assertBounds(double expected, Approximation found) {
    assertEquals(expected, found.value(), found.error());
    assertTrue(found.error() <= 1e-10 * Math.abs(expected), found::toString);
  }

  @Test
  void integratesSmoothFunctions() {
    assertBounds(2, Quadrature.FINE.integrate(Math::sin, 0, Math.PI));
    assertBounds(1e-9, Quadrature.FINE.integrate(t -> Math.exp(-1e9 * t), 0, 1e-9, INFINITY));
  }

  @Test
  void boundsItsErrorAtSingularitiesAndInHeavyTails() {
    assertBounds(20, Quadrature.FINE.integrate(t -> Math.pow(t, -0.95), 0, 1));
    assertBounds(-1, Quadrature.FINE.integrate(Math::log, 0, 1));
    assertBounds(10, Quadrature.FINE.integrate(t -> Math.pow(t, -1.1), 1, INFINITY));
  }

  @Property(tries = 100, seed = "1")
  void findsJumpsAndKinksThatItWasNotToldOf(
      @ForAll @DoubleRange(min = 0.02, max = 0.98) @Scale(6) double at) {
    assertBounds(1 + at, Quadrature.FINE.integrate(t -> t < at ? 2 : 1, 0, 1));
    assertBounds(
        (at * at + (1 - at) * (1 - at)) / 2,
        Quadrature.FINE.integrate(t -> Math.abs(t - at), 0, 1));
  }

  @Test
  void givesNoUsefulBoundForADivergentIntegral() {
    assertFalse(Quadrature.FINE.integrate(t -> 1 / t, 1, INFINITY).relativeError() < 0.1);
    assertFalse(Quadrature.FINE.integrate(t -> 1 / (t * t), 0, 1).relativeError() < 0.1);
  }
}
