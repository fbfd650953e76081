package org.sojourn.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.core.Distributions.exponentialWithRate;
import static org.sojourn.model.Refusals.assertRefused;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class NodeTest {
  private final Node node = Node.of("a", 2, exponentialWithMean(1));

  @Test
  void routingThatSumsToOneInDecimalHasNoExit() {
    assertEquals(
        0, node.withRoute("x", 0.33).withRoute("y", 0.56).withRoute("z", 0.11).exitProbability());
    Node tenths = node;
    for (int i = 0; i < 10; i++) {
      tenths = tenths.withRoute("n" + i, 0.1);
    }
    assertEquals(0, tenths.exitProbability());
    assertEquals(1e-9, node.withRoute("x", 1 - 1e-9).exitProbability(), 1e-15);
  }

  @Test
  void refusesImpossibleValues() {
    assertRefused(() -> node.withRoute("x", 0.5).withRoute("y", 0.6), "sums to 1.1");
    assertRefused(() -> node.withRoute("x", 0.1).withRoute("x", 0.1), "twice");
    assertRefused(() -> node.withRoute("x", Double.NaN), "from 0 to 1");
    assertRefused(() -> node.withCapacity(1), "counts those in service");
    assertRefused(() -> Node.of("a", 0, node.service()), "1 or more");
    assertRefused(() -> Node.of(" ", 1, node.service()), "needs a name");
  }

  @Test
  void neitherANodeNorAModelChangesAfterItIsMade() {
    Model.Builder builder = Model.builder("m").add(node.withArrivals(exponentialWithRate(1)));
    Model model = builder.build();
    builder.add(node.withRoute("a", 0.5)).parameter("x", 1);
    assertEquals(1, model.nodes().size());
    assertEquals(Map.of(), model.parameters());
    assertEquals(Map.of(), node.routing());
    assertEquals(Optional.empty(), node.arrivals());
  }
}
