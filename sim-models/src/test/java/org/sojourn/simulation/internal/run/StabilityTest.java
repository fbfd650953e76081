package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.fed;
import static org.sojourn.simulation.internal.run.Runs.markovian;
import static org.sojourn.simulation.internal.run.Runs.network;
import static org.sojourn.simulation.internal.run.Runs.node;
import static org.sojourn.simulation.internal.run.Runs.run;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.core.InputException;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.CarriedTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.simulation.Completion;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.LossPilot;

/** Queues behind a capacity, whose load is not that of the traffic equations. */
class StabilityTest {
  private static Model tandem(double rate, String service, int capacity, double secondMean) {
    return network(
        fed(node("front", 1, service), "exponential(rate=" + rate + ")")
            .withCapacity(capacity)
            .withRoute("back", 1),
        node("back", 1, "exponential(mean=" + secondMean + ")"));
  }

  private static void assertUnstable(Executable attempt) {
    InputException refusal = assertThrows(InputException.class, attempt);
    assertTrue(refusal.getMessage().contains("'back' is unstable"), refusal::getMessage);
    assertTrue(NodeFault.instability(refusal).isPresent());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.001, 1.5})
  void anOverloadThatLossesDoNotRelieveIsRefused(double load) {
    assertUnstable(() -> tandem(0.1, "exponential(mean=1)", 10, 10 * load));
    Model needsPilot = tandem(0.1, "deterministic(1)", 10, 10 * load);
    assertUnstable(() -> run(needsPilot, customers(1_000), "mean(wait)"));
  }

  /** M/M/1/K loses the share ρᴷ(1 − ρ)/(1 − ρᴷ⁺¹). */
  @ParameterizedTest
  @CsvSource({"0.9, 5", "2, 3", "1.5, 1", "0.5, 40", "3, 2000"})
  void theLimitIsTheExactThroughput(double rate, int capacity) {
    double throughput = rate * (1 - (1 - rate) / (Math.pow(rate, -capacity) - rate));
    Model stable = tandem(rate, "exponential(mean=1)", capacity, (1 - 1e-9) / throughput);
    assertEquals(1 - 1e-9, CarriedTraffic.of(Network.of(stable)).mostLoad(1), 1e-12);
    assertUnstable(() -> tandem(rate, "exponential(mean=1)", capacity, (1 + 1e-9) / throughput));
  }

  /** M/D/1/2 serves at the rate λ/(ρ + e^(−ρ)). */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.9, 0.98})
  void aPilotBoundsTheLoadWhereNoFormulaIsUsed(double load) {
    double throughput = 2 / (2 + Math.exp(-2));
    Model model = tandem(2, "deterministic(1)", 2, load / throughput);
    CarriedTraffic traffic = LossPilot.traffic(model, Network.of(model));
    assertTrue(traffic.leastLoad(1) < load && load < traffic.mostLoad(1));
    assertTrue(traffic.mostLoad(1) - traffic.leastLoad(1) <= 0.25 * (1 - load));
    Model over = tandem(2, "deterministic(1)", 2, (2 - load) / throughput);
    assertUnstable(() -> LossPilot.traffic(over, Network.of(over)));
  }

  /** The second node's load is 1.107 before losses, and 0.967 after. */
  @Test
  void aQueueRelaxesAtItsRealLoad() {
    Model model = tandem(0.9, "exponential(mean=1)", 5, 1.23);
    assertFalse(run(model, customers(50_000), "mean(back.in_system)").readings().get(0).isSound());
    MetricEstimate longer =
        run(model, customers(3_000_000), "mean(back.in_system)").readings().get(0);
    assertTrue(longer.isSound() && longer.interval(0.999).orElseThrow().contains(24.466));
  }

  @Test
  void aRunThatIsCutInItsLastCycleIsIncomplete() {
    RunOptions options = customers(1_000).withMaxCustomers(1_001);
    Outcome cut = run(markovian(0.9999, 1), options, "mean(service)");
    assertEquals(1_001, cut.customers());
    assertEquals(Completion.PRECISION_NOT_REACHED, cut.completion());
  }
}
