package org.sojourn.core.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.numerics.ball.Approximation;

class QuantilesTest {
  @Test
  void reachesQuantilesFarFromTheGuess() {
    Approximation low =
        Quantiles.fromCdf(x -> Approximation.relative(Math.pow(x, 0.01), 1e-15), 0.1, 1);
    assertEquals(1e-100, low.value(), low.error());
    assertTrue(low.relativeError() < 1e-11);
    Approximation high =
        Quantiles.fromSurvival(x -> Approximation.relative(Math.exp(-x / 1e200), 1e-15), 0.5, 1);
    assertEquals(1e200 * Math.log(2), high.value(), high.error());
    assertTrue(high.relativeError() < 1e-12);
  }

  @Test
  void errorCoversABiasedDistributionFunction() {
    Approximation median = Quantiles.fromCdf(x -> new Approximation(x / 10 + 9e-7, 1e-6), 0.5, 1);
    assertEquals(5, median.value(), median.error());
    assertTrue(median.error() < 1e-4);
  }

  @Test
  void stopsAtAtoms() {
    assertEquals(
        Approximation.exact(0), Quantiles.fromCdf(x -> Approximation.exact(0.6 + x), 0.5, 1));
    assertEquals(
        0.3, Quantiles.fromCdf(x -> Approximation.exact(x < 0.3 ? 0 : 1), 0.5, 7).value(), 1e-14);
  }

  @Test
  void saysWhenACountIsInDoubt() {
    assertEquals(
        Approximation.exact(3),
        Quantiles.ofCount(n -> new Approximation(n / 10.0, 1e-9), 0.25, 100));
    assertEquals(1, Quantiles.ofCount(n -> new Approximation(n / 10.0, 1e-9), 0.5, 100).error());
    assertTrue(Double.isNaN(Quantiles.ofCount(n -> Approximation.exact(0), 0.5, 100).value()));
  }
}
