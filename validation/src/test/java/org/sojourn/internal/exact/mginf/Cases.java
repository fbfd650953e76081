package org.sojourn.internal.exact.mginf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.sojourn.ExactValue;
import org.sojourn.core.Distribution;
import org.sojourn.core.Distributions;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.internal.syntax.DistributionSyntax;
import org.sojourn.model.internal.syntax.MetricSyntax;

/** Models and assertions that the tests of infinite-server theory share. */
public final class Cases {
  /** One of each kind of metric that depends on the whole law of the stay, for a mean near 1. */
  public static final String[] METRICS = {
    "var(busy_period)",
    "moment(busy_period, 4)",
    "moment(served, 3)",
    "lst(busy_cycle, 0.7)",
    "lst(served, 0.1)",
    "cdf(busy_period, 2)",
    "cdf(busy_period, 3.3)",
    "cdf(busy_cycle, 4)",
    "quantile(busy_period, 0.95)",
    "pmf(served, 4)",
    "renewals(2.5)",
    "empty(2)",
    "var(sojourn)",
    "moment(sojourn, 5)",
    "lst(sojourn, 2)",
    "cdf(sojourn, 1.5)",
    "quantile(sojourn, 0.9)"
  };

  private Cases() {}

  public static Distribution law(String text) {
    return DistributionSyntax.parse(text, Map.of(), Path.of(""));
  }

  public static Theory queue(double rate, String service) {
    return Theory.of(Model.infiniteServer(rate, law(service)));
  }

  public static Node node(String name, String service) {
    return Node.of(name, Node.INFINITE, law(service));
  }

  public static Node fed(Node node, double rate) {
    return node.withArrivals(Distributions.exponentialWithRate(rate));
  }

  public static Theory network(Node... nodes) {
    Model.Builder builder = Model.builder("test");
    for (Node node : nodes) {
      builder.add(node);
    }
    return Theory.of(builder.build());
  }

  /** Returns nodes n0, n1, … in a row, the last of which sends a share back to the first. */
  public static Theory loop(double rate, double feedback, String... services) {
    Node[] nodes = new Node[services.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] =
          node("n" + i, services[i])
              .withRoute("n" + (i + 1) % nodes.length, i + 1 < nodes.length ? 1 : feedback);
    }
    nodes[0] = fed(nodes[0], rate);
    return network(nodes);
  }

  public static ExactValue solve(Theory theory, String metric) {
    return theory.solve(MetricSyntax.parse(metric, Map.of()));
  }

  /**
   * Asserts that an answer meets its aim and lies within its own error of a value good to 1e-13.
   */
  public static void assertExact(double expected, Theory theory, String metric) {
    ExactValue found = solve(theory, metric);
    String message = metric + ": " + found;
    assertTrue(found.isFinite() && found.note().isEmpty(), message);
    assertEquals(expected, found.value(), found.error() + 1e-13 * Math.abs(expected), message);
  }

  /** Asserts that two answers exist, and differ by no more than their errors. */
  public static void assertAgree(ExactValue one, ExactValue other, String what) {
    String message = what + ": " + one + " against " + other;
    assertTrue(one.isFinite() && other.isFinite(), message);
    assertEquals(one.value(), other.value(), one.error() + other.error(), message);
  }

  public static void assertSameTheory(Theory one, Theory other) {
    for (String metric : METRICS) {
      assertAgree(solve(one, metric), solve(other, metric), metric);
    }
  }
}
