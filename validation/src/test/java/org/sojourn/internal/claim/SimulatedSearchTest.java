package org.sojourn.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ClaimVerdict.HOLDS;
import static org.sojourn.ClaimVerdict.REFUTED;
import static org.sojourn.ClaimVerdict.UNDECIDED;
import static org.sojourn.internal.claim.Claims.assertVerdict;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.ClaimPoint;
import org.sojourn.ClaimResult;
import org.sojourn.simulation.internal.request.Monitor;

class SimulatedSearchTest {
  /** No solver covers this queue. The bound is Kingman's, with gaps of variance 1/(4ρ²). */
  private static final String KINGMAN =
      "model: G/G/1; arrivals: lognormal(mean=1/rho, cv=0.5); service: weibull(shape=1.5, mean=1); "
          + "for: {rho: 0.3..0.8}; let: {bound: rho*(var(arrivals) + var(service))/(2 - 2*rho)}; ";

  @Test
  void decidesWhereNoExactValueIsKnown(@TempDir Path folder) {
    ClaimResult holds = assertVerdict(HOLDS, folder, KINGMAN + "claim: mean(wait) <= bound");
    assertTrue(holds.tightest().orElseThrow().simulated());
    ClaimPoint point =
        assertVerdict(REFUTED, folder, KINGMAN + "claim: mean(wait) >= bound")
            .counterexample()
            .orElseThrow();
    assertTrue(point.simulated() && point.command().orElseThrow().contains("--seed"));
  }

  @Test
  void spendsMoreWhereTheMarginIsThin(@TempDir Path folder) {
    String keys = "model: M/M/1; method: simulation; load: 0.5; claim: mean(in_system) <= ";
    assertTrue(customers(folder, keys + "0.993") > customers(folder, keys + "0.5"));
  }

  /** The first claim is the Pollaczek–Khinchine formula, and in the second the mean wait is 11. */
  @Test
  void longServicesThatWereNeverMetDecideNothing(@TempDir Path folder) {
    String keys =
        "model: M/G/1; method: simulation; load: 0.5; "
            + "service: hyperexponential(probs=[1-%1$s, %1$s], means=[1, %2$s]); claim: %3$s";
    for (String claim :
        List.of(
            keys.formatted("1e-7", "1000", "mean(wait) = moment(service, 2) / (2*mean(service))"),
            keys.formatted("1e-9", "1e5", "mean(wait) <= 1.5"))) {
      String reason = assertVerdict(UNDECIDED, folder, claim).reason().orElseThrow();
      assertTrue(reason.contains("rare long services"), reason);
    }
  }

  @Test
  void aPointThatOnlyAPilotFindsUnstableIsOutOfRange(@TempDir Path folder) {
    ClaimResult result =
        assertVerdict(
            HOLDS,
            folder,
            "nodes: {a: {servers: 1, capacity: 2, arrivals: exponential(rate=2), "
                + "service: deterministic(1), routing: {b: 1}}, "
                + "b: {servers: 1, service: exponential(mean=m)}}; "
                + "for: {m: [0.5, 2]}; claim: b.throughput <= 1");
    assertTrue(result.notes().get(0).contains("'b' is unstable"), result::toString);
  }

  private static long customers(Path folder, String keys) {
    ClaimPoint point = assertVerdict(REFUTED, folder, keys).counterexample().orElseThrow();
    return Long.parseLong(point.command().orElseThrow().replaceAll(".*--customers (\\d+).*", "$1"));
  }

  @Test
  void anAttainedBoundHoldsWithItsResolutionStated(@TempDir Path folder) {
    ClaimResult result =
        assertVerdict(
            HOLDS,
            folder,
            "model: M/M/1; method: simulation; for: {load: [0.1, 0.2]}; "
                + "claim: mean(served) <= 1/(1 - load)");
    assertTrue(result.notes().get(0).contains("could be missed"), result::toString);
  }

  @Test
  void aMetricThatGetsNoIntervalIsUndecided(@TempDir Path folder) {
    assertVerdict(
        UNDECIDED, folder, "model: M/D/inf; load: 50; method: simulation; claim: mean(peak) <= 1");
  }

  @Test
  void threadsChangeNoFinding(@TempDir Path folder) {
    List<Path> file =
        List.of(
            Claims.write(
                folder,
                "claims: [{model: M/M/1, method: simulation, load: 0.5, claim: mean(wait) = 2}]"));
    assertEquals(
        Checker.check(file, new Checker.Options(7, 1, true), Monitor.NONE),
        Checker.check(file, new Checker.Options(7, 3, true), Monitor.NONE));
  }
}
