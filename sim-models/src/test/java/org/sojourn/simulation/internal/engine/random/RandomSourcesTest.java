package org.sojourn.simulation.internal.engine.random;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.sojourn.core.internal.random.PathId;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.run.Runs;

class RandomSourcesTest {
  @Test
  void everyPossibleKindHasStreamsOfItsOwnAtEveryNode() {
    boolean[] taken = new boolean[1 << 16];
    for (int index = 0; index < 32; index++) {
      for (int node = 0; node < Network.MAX_NODES; node++) {
        int number = RandomSources.Kind.number(index, node);
        assertFalse(taken[number]);
        taken[number] = true;
      }
    }
    RandomSources.Kind[] kinds = RandomSources.Kind.values();
    assertEquals(kinds.length, Arrays.stream(kinds).map(kind -> kind.at(0)).distinct().count());
  }

  /** A worker reuses its sources, and which paths it has run before depends on the threads. */
  @Test
  void simultaneousArrivalsComeInAnOrderThatNoEarlierPathChanges() {
    Network network =
        Network.of(
            Runs.network(
                Runs.fed(Runs.node("a", 1, "deterministic(0.1)"), "deterministic(2)"),
                Runs.fed(Runs.node("b", 1, "deterministic(0.1)"), "deterministic(2)"),
                Runs.fed(Runs.node("c", 1, "deterministic(0.1)"), "exponential(mean=2)")));
    RandomSources reused = new RandomSources(network);
    for (int chunk = 0; chunk < 20; chunk++) {
      assertArrayEquals(entries(new RandomSources(network), chunk), entries(reused, chunk));
    }
  }

  private static int[] entries(RandomSources sources, int chunk) {
    int[] nodes = new int[50];
    sources.restart(new PathId(1, chunk, 0));
    sources.arrivals.fill(nodes, new double[nodes.length], nodes.length);
    return nodes;
  }
}
