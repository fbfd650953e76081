package org.sojourn.model.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.core.Distributions.exponentialWithMean;
import static org.sojourn.core.Distributions.exponentialWithRate;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.model.Syntax.parseDistribution;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sojourn.core.Distribution;
import org.sojourn.model.Model;
import org.sojourn.model.Node;

class NetworkTest {
  private static Node node(String name, int servers, double service) {
    return Node.of(name, servers, exponentialWithMean(service));
  }

  private static Node fed(Node node, double rate) {
    return node.withArrivals(exponentialWithRate(rate));
  }

  private static Network network(Node... nodes) {
    Model.Builder model = Model.builder("test");
    Arrays.stream(nodes).forEach(model::add);
    return Network.of(model.build());
  }

  @Test
  void solvesALoopOfTwoNodes() {
    // γa = 1 + γb/2 and γb = γa/2.
    Network network =
        network(
            fed(node("a", Node.INFINITE, 3), 1).withRoute("b", 0.5),
            node("b", 2, 1.5).withRoute("a", 0.5));
    assertEquals(4.0 / 3, network.flow(0), 1e-15);
    assertEquals(2.0 / 3, network.flow(1), 1e-15);
    assertEquals(0.5, network.load(1), 1e-15);
    assertEquals(5, network.meanTotalService(), 1e-14);
    assertTrue(network.hasPoissonArrivals());
    assertFalse(network.isInfiniteServer() || network.isSingleVisit() || network.hasQueue(0));
  }

  @Test
  void keepsItsAccuracyWhenCustomersRarelyLeave() {
    double exit = 0x1p-36;
    Network network =
        network(
            fed(node("a", Node.INFINITE, 1), 1).withRoute("a", 0.3).withRoute("b", 0.7),
            node("b", Node.INFINITE, 1).withRoute("a", 1 - exit));
    assertEquals(1, network.flow(1) * exit, 1e-15);
  }

  @Property(seed = "17", tries = 100)
  void flowsBalanceAtEveryNode(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(12);
    Node[] nodes = new Node[size];
    for (int i = 0; i < size; i++) {
      nodes[i] = node("n" + i, Node.INFINITE, 1);
      nodes[i] = i == 0 || random.nextBoolean() ? fed(nodes[i], 1 + i) : nodes[i];
      for (int j = 0; j < size; j++) {
        nodes[i] = nodes[i].withRoute("n" + j, random.nextInt(100) / (100.0 * size));
      }
    }
    Network network = network(nodes);
    for (int j = 0; j < size; j++) {
      double entering = network.outsideRate(j);
      for (int i = 0; i < size; i++) {
        entering += network.flow(i) * network.routing(i, j);
      }
      assertEquals(entering, network.flow(j), 1e-13 * entering);
    }
  }

  @Test
  void refusesOnlyWhatIsCertainToBeUnstable() {
    Node busy = fed(node("a", 1, 1), 2);
    assertRefused(() -> network(busy), "'a' is unstable: its load is 2");
    assertEquals(2, network(busy.withCapacity(3)).load(0));
    assertEquals(1, network(busy.withCapacity(1).withRoute("b", 1), node("b", 1, 0.5)).load(1));
    Distribution one = parseDistribution("deterministic(1)");
    assertTrue(Network.of(Model.queue(one, one, 1)).isDeterministic());
    assertRefused(() -> Model.queue(one, exponentialWithMean(1), 1), "unstable");
  }

  @Test
  void refusesMalformedModels() {
    Node a = fed(node("a", Node.INFINITE, 1), 1);
    assertRefused(() -> network(), "nobody arrives");
    assertRefused(() -> network(a, a), "two nodes are named 'a'");
    assertRefused(() -> network(a.withRoute("aa", 0.5)), "did you mean 'a'?");
    assertRefused(() -> network(a.withRoute("a", 1)), "can never leave");
    assertRefused(() -> network(fed(node("a", Node.INFINITE, 1e300), 1e300)), "beyond a double");
  }

  @Test
  void twoStreamsAreARenewalProcessOnlyIfBothArePoisson() {
    Node poisson = fed(node("a", Node.INFINITE, 1), 1);
    Node regular = node("b", Node.INFINITE, 1).withArrivals(parseDistribution("deterministic(1)"));
    assertTrue(network(regular).hasRenewalArrivals());
    assertTrue(network(poisson, fed(regular, 1)).hasRenewalArrivals());
    assertFalse(network(poisson, regular).hasRenewalArrivals());
  }
}
