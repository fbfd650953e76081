package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.ClaimVerdict;
import org.sojourn.core.InputException;

class ClaimsOverTimeTest {
  private static final String WAVE =
      "model: Mt/M/inf; arrivals: poisson(rate=8+b*sin(t), period=2*pi); let: {b: 5}; ";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model: M/M/inf; arrival_rate: 3; horizon: T; for: {T: [2, 4], t: [0.5, 2]}; claim: mean(in_system) at t = 3*(1 - exp(-t))"
            + " and (sd(in_system) at t)^2 = 3*(1 - exp(-t)) and derivative(s, t/2, mean(in_system) at s) = 3*exp(-t/2)"
            + " and T*(mean(in_system) during 0..T) = integral(s, 0, T, mean(in_system) at s)",
        WAVE
            + "for: {t: [0, 1, 6]}; claim: pmf(in_system, 0) at t = exp(-8 - b*(sin(t) - cos(t))/2)",
        "nodes: {q: {servers: 1, initial: 1, service: exponential(mean=1)}}; horizon: 2*h; for: {h: [1, 2]}; claim: utilization during 0..h = (1 - exp(-h))/h",
        "model: {horizon: 3, nodes: {q: {servers: 1, initial: 1, service: exponential(mean=1)}}}; claim: throughput = (1 - exp(-3))/3"
      })
  void knownLawsHold(String keys) {
    Claims.assertVerdict(ClaimVerdict.HOLDS, folder, keys);
  }

  @Test
  void aModelFileWithAScheduleIsSimulatedAndItsCommandHasTheHorizon() throws IOException {
    Files.writeString(
        folder.resolve("desk.yaml"),
        """
        nodes:
          desk:
            servers: schedule(counts=[3, 1], durations=[2, 2])
            arrivals: exponential(rate=1.5)
            service: lognormal(mean=1, cv=0.5)
        """);
    String keys =
        "model: desk.yaml; horizon: 2*half; let: {half: 2}; claim: mean(wait) during 0..1 %s mean(wait) during 2..3";
    Claims.assertVerdict(ClaimVerdict.HOLDS, folder, keys.formatted("<="));
    String refuted =
        Claims.assertVerdict(ClaimVerdict.REFUTED, folder, keys.formatted(">=")).toString();
    assertTrue(refuted.contains("--horizon 4 --metric 'mean(wait) during 0..1'"), refuted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        WAVE + "claim: mean(arrivals) = 1/8 | gaps have no one law",
        WAVE + "claim: mean(wait) at 1 = 0 | only in_system and in_queue",
        WAVE + "claim: density(service, 1) during 0..1 = 0 | same at all times",
        WAVE + "claim: mean(in_system) at 7 = 0 | phases of the period",
        WAVE + "claim: mean(in_system) during 2..1 = 0 | must end after it begins",
        "model: M/M/1; load: 0.5; claim: mean(service) during 0..1 = 1 | steady state",
        "nodes: {q: {servers: 1, initial: 1, service: exponential(mean=1)}}; horizon: -1; claim: throughput = 1 | 'horizon'",
        "horizon: 3; claim: 1 = 1 | needs a model"
      })
  void whatHasNoMeaningIsRefused(String keys, String reason) {
    String message =
        assertThrows(InputException.class, () -> Claims.check(folder, keys)).getMessage();
    assertTrue(message.contains("claims.yaml:") && message.contains(reason), message);
  }
}
