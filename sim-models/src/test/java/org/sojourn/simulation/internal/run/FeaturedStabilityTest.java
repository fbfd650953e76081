package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.sojourn.core.InputException;
import org.sojourn.model.Syntax;
import org.sojourn.model.internal.network.ClassStability;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.network.NodeFault;
import org.sojourn.simulation.internal.request.LossPilot;

/** Stability with features: by rule where one is known, and else by the pilot. */
class FeaturedStabilityTest {
  private static String twoClasses(String discipline, double gold, double basic, String rest) {
    return "{classes: {gold: {priority: 1}, basic: {priority: 2}}, nodes: {q: {servers: 1, discipline: %s, arrivals: {gold: exponential(rate=%s), basic: exponential(rate=%s)}, service: exponential(mean=1)%s}}}"
        .formatted(discipline, gold, basic, rest);
  }

  /**
   * Two classes cross two nodes in opposite directions. At its second node each takes ten short
   * services, and so goes first under srpt.
   */
  private static String rybkoStolyar(String discipline, double each) {
    return """
        {classes: {x: {}, y: {}}, nodes: {
          a: {servers: 1, discipline: RULE, arrivals: {x: exponential(rate=1)},
              service: {x: deterministic(0.1), y: deterministic(EACH)}, routing: {x: {b: 1}, y: {a: 0.9}}},
          b: {servers: 1, discipline: RULE, arrivals: {y: exponential(rate=1)},
              service: {y: deterministic(0.1), x: deterministic(EACH)}, routing: {y: {a: 1}, x: {b: 0.9}}}}}"""
        .replace("RULE", discipline)
        .replace("EACH", Double.toString(each));
  }

  private static String dispatch(double rate, String rule) {
    return "{nodes: {door: {servers: inf, arrivals: exponential(rate=%s), service: deterministic(0), routing: '%s(slow, fast)'}, slow: {servers: 1, service: exponential(rate=1)}, fast: {servers: 1, service: exponential(rate=9)}}}"
        .formatted(rate, rule);
  }

  private static void accept(String text) {
    LossPilot.requireStable(Syntax.parseModel(text));
  }

  private static void assertRefused(String words, Executable attempt) {
    InputException refusal = assertThrows(InputException.class, attempt);
    assertTrue(refusal.getMessage().contains(words), refusal::getMessage);
    assertTrue(NodeFault.instability(refusal).isPresent());
  }

  @Test
  void aStarvingClassIsNamed() {
    assertRefused(
        "class 'basic' starves", () -> Syntax.parseModel(twoClasses("priority", 0.5, 0.6, "")));
    accept(twoClasses("priority", 0.5, 5, ", patience: {basic: exponential(mean=1)}"));
  }

  @Test
  void onlyThoseWhoStayInAnEndlessQueueCount() {
    String impatientGold = ", patience: {gold: exponential(mean=1)}";
    accept(twoClasses("fcfs", 5, 0.99, impatientGold));
    assertRefused(
        "its load is 1.01", () -> Syntax.parseModel(twoClasses("fcfs", 5, 1.01, impatientGold)));
    accept(twoClasses("fcfs", 1, 0.99, ", balking: [0, 0.5]"));
    assertRefused(
        "its load is 1.005",
        () -> Syntax.parseModel(twoClasses("fcfs", 1, 1.01, ", balking: [0, 0.5]")));
  }

  /**
   * With equal rates of service and patience gold is M/M/∞, which is empty a share 1/e of the time.
   */
  @Test
  void thePilotFindsWhatAnImpatientClassLeaves() {
    String impatientGold = ", patience: {gold: exponential(mean=1)}";
    accept(twoClasses("preemptive_priority", 1, 0.8 / Math.E, impatientGold));
    assertRefused(
        "class 'basic' grew",
        () -> accept(twoClasses("preemptive_priority", 1, 1.2 / Math.E, impatientGold)));
  }

  /** One member who thinks and works for equal means keeps the server half of the time. */
  @Test
  void aClosedClassGivesWayUnlessItGoesFirst() {
    String text =
        "{classes: {u: {priority: 1, population: 1, start: think}, o: {priority: 2}}, nodes: {think: {servers: inf, service: exponential(mean=1), routing: {u: {q: 1}}}, q: {servers: 1, discipline: %s, arrivals: {o: exponential(rate=%s)}, service: exponential(mean=1), routing: {u: {think: 1}}}}}";
    accept(text.formatted("fcfs", 0.99));
    accept(text.formatted("preemptive_priority", 0.4));
    assertRefused("'q' is unstable", () -> accept(text.formatted("preemptive_priority", 0.6)));
    assertRefused("'q' is unstable", () -> Syntax.parseModel(text.formatted("ps", 1)));
  }

  @Test
  void theShortestQueuePoolsItsServersAndARoundRobinDoesNot() {
    accept(dispatch(9, "shortest_queue"));
    assertRefused(
        "together their load is 1.01", () -> Syntax.parseModel(dispatch(10.1, "shortest_queue")));
    assertRefused("'slow' is unstable", () -> Syntax.parseModel(dispatch(2, "round_robin")));
  }

  /** The two second stages never work at once, so their loads must sum to less than 1. */
  @Test
  void aNetworkCanBeUnstableBelowLoadOneAtEveryNode() {
    assertRefused("although its offered load is below 1", () -> accept(rybkoStolyar("srpt", 0.07)));
    accept(rybkoStolyar("srpt", 0.04));
    assertTrue(
        new ClassStability(Network.of(Syntax.parseModel(rybkoStolyar("ps", 0.07)))).isProved(0));
  }
}
