package org.sojourn.simulation.internal.engine.general;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ClockTest {
  /** A double that held this time would have a last place of 0.125. */
  @Test
  void thePhaseKeepsItsDigitsInALongRun() {
    SplittableRandom random = new SplittableRandom(1);
    Clock clock = new Clock();
    BigDecimal exact = BigDecimal.ZERO;
    for (int step = 0; step < 2_000; step++) {
      clock.moveOrigin(clock.now);
      clock.now = step == 0 ? 1e15 : random.nextDouble();
      exact = exact.add(new BigDecimal(clock.now));
      if (step > 0) {
        assertEquals(
            exact.remainder(new BigDecimal(Math.PI)).doubleValue(), clock.phase(Math.PI), 2e-15);
        assertEquals(exact.doubleValue(), clock.time(), Math.ulp(1e15));
      }
    }
  }
}
