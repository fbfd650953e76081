package org.sojourn.simulation.internal.time;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distributions;
import org.sojourn.model.ArrivalRate;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

/** Warm-ups, against relaxation times that are known. */
class PeriodPilotTest {
  private static Network network(Node... nodes) {
    Model.Builder model = Model.builder("day");
    Stream.of(nodes).forEach(model::add);
    return Network.of(model.build());
  }

  /** M/M/1/K at load 1 relaxes at the rate 2μ(1 − cos(π/(K + 1))). */
  @Test
  void aBusyNodeDoesNotHideASlowOne() {
    Node busy =
        Node.of("busy", 1, Distributions.exponentialWithRate(60))
            .withCapacity(400)
            .withArrivals(ArrivalRate.of("t", 2))
            .withBatch(Distributions.deterministic(30));
    Node slow =
        Node.of("slow", 1, Distributions.exponentialWithRate(0.5))
            .withArrivals(Distributions.exponentialWithRate(0.5))
            .withCapacity(8);
    double relaxation = 1 / (1 - Math.cos(Math.PI / 9));
    Network network = network(busy, slow);
    for (int seed = 1; seed <= 5; seed++) {
      long periods =
          PeriodPilot.lengths(network, seed, 100_000_000, () -> false).orElseThrow().warmUp();
      assertTrue(2 * periods >= 4 * relaxation, periods + " periods");
    }
  }

  /** At a load of 499.8, 500 servers take thousands of periods to fill, and 520 less than one. */
  @Test
  void aShortWarmUpIsNotCarriedOverToACountNearItsLoad() {
    Node desk =
        Node.of("desk", 520, Distributions.exponentialWithMean(1))
            .withArrivals(ArrivalRate.of("499.8 + 10*sin(pi*t/12)", 24));
    PeriodPilot.Lengths brief = new PeriodPilot.Lengths(3, 9);
    assertTrue(PeriodPilot.suits(network(desk), brief));
    assertFalse(PeriodPilot.suits(network(desk), new PeriodPilot.Lengths(300, 900)));
    Node tight = desk.withServers(500);
    assertFalse(PeriodPilot.suits(network(tight), brief));
    assertTrue(
        PeriodPilot.suits(
            network(tight.withPatience(Distributions.exponentialWithMean(2))), brief));
    assertFalse(
        PeriodPilot.suits(
            network(tight.withPatience(Distributions.exponentialWithMean(500))), brief));
  }
}
