package org.sojourn.internal.exact.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.sojourn.ExactValue;
import org.sojourn.internal.exact.Theory;
import org.sojourn.model.Model;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;

/** The theory of a model that is written as on the command line. */
record OverTime(Model model, Theory theory) {
  static OverTime of(String text) {
    Model model = ModelSource.ofText(text, ModelFlags.NONE, Path.of("")).build(Map.of());
    return new OverTime(model, Theory.of(model));
  }

  /** Returns a steady state of one node. */
  static OverTime node(String fields) {
    return of("{nodes: {queue: {" + fields + "}}}");
  }

  static OverTime node(String fields, double horizon) {
    return of("{horizon: " + horizon + ", nodes: {queue: {" + fields + "}}}");
  }

  ExactValue solve(String metric) {
    return theory.solve(MetricSyntax.parse(metric, Map.of()));
  }

  double value(String metric) {
    ExactValue exact = solve(metric);
    assertTrue(exact.isFinite(), metric + ": " + exact);
    return exact.value();
  }

  /** Checks that the stated error is small, and holds a value that has its own. */
  void assertHolds(double expected, double error, String metric) {
    ExactValue exact = solve(metric);
    assertEquals(expected, exact.value(), exact.error() + error, metric + ": " + exact);
    assertTrue(exact.error() <= 1e-6 * Math.max(1, expected), metric + ": " + exact);
  }

  /** Does the same for a closed form. */
  void assertHolds(double expected, String metric) {
    assertHolds(expected, 1e-14 * expected, metric);
  }

  void assertAgrees(OverTime other, String... metrics) {
    for (String metric : metrics) {
      assertHolds(other.value(metric), other.solve(metric).error(), metric);
    }
  }

  void assertUnknown(String metric, String reason) {
    ExactValue exact = solve(metric);
    assertEquals(ExactValue.Status.UNKNOWN, exact.status(), metric);
    assertTrue(exact.note().orElseThrow().contains(reason), exact::toString);
  }
}
