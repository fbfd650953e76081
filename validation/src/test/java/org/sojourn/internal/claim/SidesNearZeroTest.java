package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ClaimVerdict.HOLDS;
import static org.sojourn.ClaimVerdict.REFUTED;
import static org.sojourn.ClaimVerdict.UNDECIDED;
import static org.sojourn.internal.claim.Claims.assertVerdict;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ClaimResult;

/** A side that is too small to be seen is not thereby 0. */
class SidesNearZeroTest {
  private static final String LIGHT = "model: M/M/100; for: {load: 0.1..0.45}; ";
  private static final String NETWORK =
      "nodes: {a: {servers: inf, arrivals: exponential(rate=1), service: exponential(mean=1), "
          + "routing: {a: 0.5}}}; ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        LIGHT + "claim: survival(wait, 0) = 0",
        LIGHT + "claim: survival(wait, 0) <= 0",
        LIGHT + "claim: 1 - cdf(wait, 1) = 0",
        LIGHT + "claim: cdf(wait, 1) - 1 >= 0",
        LIGHT + "claim: cdf(wait, 1) = 1",
        LIGHT + "claim: cdf(wait, 2) - cdf(wait, 1) = 0",
        LIGHT + "claim: 1 - pmf(in_queue, 0) = 0",
        LIGHT + "let: {F(t): 'cdf(wait, t)', p: F(1)}; claim: 100*(1 - p) = 0",
        LIGHT + "claim: 1 - cdf(wait, 1) = 1 - cdf(wait, 2)",
        LIGHT + "claim: if(survival(wait, 0) > 0, 1, 0) = 0",
        "model: M/M/1; load: 0.5; claim: survival(busy_period, 1000) = 0",
        "model: M/M/1; load: 0.5; claim: 1 - cdf(service, 100) = 0",
        "model: M/M/inf; load: 1; claim: survival(busy_period, 200) = 0",
        "model: M/E20/1; load: 0.5; claim: cdf(service, 0.01) = 0",
        "model: M/E20/1; load: 0.5; claim: 1 - survival(service, 0.01) = 0",
        "claim: erfc(40) = 0",
        "claim: ceil(exp(-1000)) = 0",
      })
  void aKnownTailRefutes(String keys, @TempDir Path folder) {
    assertVerdict(REFUTED, folder, keys);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        NETWORK + "claim: survival(sojourn, 200) = 0",
        NETWORK + "claim: 1 - cdf(sojourn, 200) <= 0",
        NETWORK + "claim: survival(sojourn, 200) >= survival(sojourn, 100)",
        NETWORK + "claim: sqrt(abs(survival(sojourn, 200)))/1000 = 0",
        NETWORK + "claim: integral(t, 200, 201, survival(sojourn, t)) = 0",
        NETWORK + "claim: sign(survival(sojourn, 200)) = 0",
        "model: M/M/1; load: 0.5; claim: survival(wait, 5000) = survival(wait, 6000)",
        "model: M/M/1; load: 0.5; claim: pmf(in_system, 5000) = 0",
        "model: M/M/1; load: 0.5; claim: survival(service, 800) = 0",
        "model: M/M/1; load: 0.5; claim: density(service, 800) = stop_loss(service, 900)",
        "model: M/M/1; load: 0.5; claim: cdf(busy_cycle, 1e-9) = 0",
        "claim: exp(-1e16) = 0",
        "claim: betainc(0.01, 500, 2) = 0",
      })
  void aTailThatIsOnlyBoundedDecidesNothing(String keys, @TempDir Path folder) {
    String reason = assertVerdict(UNDECIDED, folder, keys).reason().orElseThrow();
    assertTrue(reason.startsWith("both sides are smaller than their error"), reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for: {x: 0..10}; claim: x - x = 0",
        "for: {k: {integers: 1..50}}; claim: sin(k*pi) = 0 = cos(pi/2)",
        "claim: ln(0.1 + 0.9) = lgamma(0.3/0.15)",
        "claim: sqrt(0.1 + 0.2 - 0.3) = 0",
        "claim: polylog(-2, -1) = 0",
        "for: {x: 1..300}; claim: exp(x)^2 - exp(2*x) = 0",
        "for: {x: 1..300}; claim: 3*(exp(-x)^2 - exp(-2*x))/x = 0",
        "claim: sum(k, 0, inf, (-1)^k*pi^(2*k + 1)/(2*k + 1)!) = 0",
        "claim: integral(t, 0, 2*pi, sin(t)) = 0",
        "claim: integral(t, 0, 1, sin(t)^2 + cos(t)^2 - 1) = 0",
        "claim: derivative(t, 0, cos(t)) = 0 = derivative(t, 0, t^3)",
        "claim: limit(t, inf, exp(-t)) = 0 = limit(t, 0, t*sin(t))",
        LIGHT + "claim: mean(sojourn) - mean(service) - mean(wait) = 0",
        LIGHT + "claim: survival(wait, 1) + cdf(wait, 1) = 1",
        LIGHT + "claim: 1 - cdf(wait, 1) = survival(wait, 0)*exp(-100*(1 - load))",
        LIGHT + "claim: 0 < survival(wait, 0) and cdf(wait, 0) < 1",
        LIGHT + "tolerance: 1e-9; claim: survival(wait, 0) = 0",
        NETWORK + "tolerance: 1e-6; claim: survival(sojourn, 200) = 0",
        "model: M/M/3/3; load: 0.5; claim: survival(wait, 0) = 0 = survival(in_system, 3)",
        "model: M/M/2; load: 0.3; claim: quantile(wait, 0.5) = 0",
        "model: M/D/inf; load: 1; claim: cdf(busy_period, 0.5) = 0 = 1 - cdf(service, 1)",
        "model: M/G/1; load: 0.5; service: uniform(min=0.1, max=0.3); "
            + "claim: cdf(service, 0.1) = 0 = survival(service, 0.3) = density(service, 1)",
        "model: D/D/1; load: 0.5; method: simulation; claim: 1 - cdf(wait, 0) = 0",
      })
  void aTrueZeroHolds(String keys, @TempDir Path folder) {
    assertVerdict(HOLDS, folder, keys);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "service: weibull(shape=0.2, scale=1); claim: cdf(service, exp(-1000)) = exp(-200)",
        "service: pareto(shape=1.5, min=1); claim: survival(service, exp(800)) = exp(-1200)",
      })
  void anArgumentBeyondADoubleRefutesNothing(String keys, @TempDir Path folder) {
    assertVerdict(UNDECIDED, folder, "model: M/G/1; load: 0.5; " + keys);
  }

  @Test
  void aTermLostInAMagnifiedErrorIsNotCancelled(@TempDir Path folder) {
    assertVerdict(UNDECIDED, folder, "claim: (exp(1e-20) - 1)/1e-20 - 5 = 0");
  }

  @Test
  void pointsThatUnderflowAreLeftOutWithANote(@TempDir Path folder) {
    ClaimResult result =
        assertVerdict(
            HOLDS,
            folder,
            "model: M/M/1; load: 0.5; for: {t: [1, 1000, 5000]}; "
                + "claim: survival(wait, t) = survival(sojourn, t)/2");
    assertEquals(2, result.points());
    assertTrue(result.notes().get(0).startsWith("1 point left out: both sides"), result::toString);
  }
}
