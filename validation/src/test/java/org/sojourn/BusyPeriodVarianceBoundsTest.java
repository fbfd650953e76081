package org.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

class BusyPeriodVarianceBoundsTest {
  @Property(seed = "4", tries = 100)
  void matchesThePublishedForms(
      @ForAll @DoubleRange(min = 0.2, max = 30) double rho,
      @ForAll @DoubleRange(min = 0, max = 9) double scv) {
    BusyPeriodVarianceBounds bounds = BusyPeriodVarianceBounds.of(2, rho / 2, scv * rho * rho / 4);
    double e = Math.exp(rho);
    assertNear(e * e + e * rho * rho * scv - 2 * rho * e - 1, 4 * bounds.lower());
    assertNear(2 * e * (scv + 1) * (e - 1 - rho) - (e - 1) * (e - 1), 4 * bounds.upper());
    assertNear(
        Math.max(0, e * (rho * rho * (scv + 1) + 2 - e - 1 / e)), 4 * bounds.ramalhotoLower());
    assertNear(e * (rho * (e - 1) * (scv + 1) + 2 - e - 1 / e), 4 * bounds.ramalhotoUpper());
  }

  private static void assertNear(double expected, double actual) {
    assertEquals(expected, actual, 1e-10 * expected);
  }

  @Test
  void keepsItsDigitsAtALightLoad() {
    BusyPeriodVarianceBounds bounds = BusyPeriodVarianceBounds.of(1e-12, 1, 0);
    assertNear(1e-12 / 3, bounds.lower());
    assertNear(1e-12 / 2, bounds.ramalhotoUpper());
  }

  @Test
  void enclosesTheExactVariance() {
    Model model = Model.infiniteServer(2, Distributions.lognormal(1, 1.5));
    double exact = Sojourn.solve(model, Metric.variance(Variable.BUSY_PERIOD)).value();
    BusyPeriodVarianceBounds bounds = BusyPeriodVarianceBounds.of(model);
    assertTrue(bounds.lower() < exact && exact < bounds.upper(), bounds::toString);
  }

  @Test
  void refusesAFeatureByName() {
    Model model = Model.infiniteServer(2, Distributions.lognormal(1, 1.5));
    Network network = Network.of(model, Set.of(Feature.OTHER_ARRIVALS));
    InputException refusal =
        assertThrows(InputException.class, () -> BusyPeriodVarianceBounds.ofNetwork(network));
    assertTrue(refusal.getMessage().contains("not a renewal process"), refusal::getMessage);
  }

  @Test
  void refusesWhatIsNoRateOrVariance() {
    assertThrows(InputException.class, () -> BusyPeriodVarianceBounds.of(0, 1, 1));
    assertThrows(InputException.class, () -> BusyPeriodVarianceBounds.of(1, Double.NaN, 1));
    assertThrows(InputException.class, () -> BusyPeriodVarianceBounds.of(1, 1, -1));
  }
}
