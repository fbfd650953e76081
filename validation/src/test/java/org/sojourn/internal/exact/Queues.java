package org.sojourn.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sojourn.ExactValue;
import org.sojourn.ReferenceValues;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.internal.network.Network;
import org.sojourn.model.internal.syntax.MetricSyntax;
import org.sojourn.model.internal.syntax.ModelFlags;
import org.sojourn.model.internal.syntax.ModelSource;

/** Models by their short forms, and assertions that hold an answer to its own error bound. */
public final class Queues {
  private Queues() {}

  public static Model model(String form, double load, String service) {
    return ModelSource.of(form, new ModelFlags(null, "" + load, null, service, List.of()))
        .build(Map.of());
  }

  /** Returns a model file among the test resources. */
  public static Model file(String name) {
    return ModelSource.of("src/test/resources/models/" + name, ModelFlags.NONE).build(Map.of());
  }

  public static SingleNode node(String form, double load) {
    return SingleNode.of(Network.of(model(form, load, null))).orElseThrow();
  }

  /** Returns one family's solver of a node with unlimited room. */
  public static Solver solver(SolverFamily family, SingleNode node) {
    return family
        .bind(Network.of(Model.queue(node.gaps(), node.service(), node.servers())))
        .orElseThrow();
  }

  public static Theory theory(String form, double load) {
    return Theory.of(model(form, load, null));
  }

  /** Returns the theory of a command line's model, or of a file on one line, with values put in. */
  public static Theory theoryOf(String format, Object... values) {
    return Theory.of(networkOf(format, values));
  }

  /** Returns one family's solver of such a model. */
  public static Solver solverOf(SolverFamily family, String format, Object... values) {
    return family.bind(networkOf(format, values)).orElseThrow();
  }

  @SuppressWarnings("AnnotateFormatMethod") // Tests keep their formats in constants and variables.
  private static Network networkOf(String format, Object... values) {
    String text = String.format(Locale.ROOT, format, values);
    return Network.of(ReferenceValues.model(text.startsWith("{") ? "'" + text + "'" : text));
  }

  /** Asserts that a metric of one theory and one of another agree within their bounds. */
  public static void assertSame(Theory first, String its, Theory second, String theirs) {
    ExactValue a = finite(first, its);
    ExactValue b = finite(second, theirs);
    assertEquals(a.value(), b.value(), a.error() + b.error(), its + ": " + a + b);
  }

  public static void assertUnknown(Theory theory, String... metrics) {
    for (String text : metrics) {
      assertEquals(ExactValue.Status.UNKNOWN, theory.solve(metric(text)).status(), text);
    }
  }

  public static Metric metric(String text) {
    return MetricSyntax.parse(text, Map.of());
  }

  public static ExactValue finite(Theory theory, String metric) {
    ExactValue value = theory.solve(metric(metric));
    assertTrue(value.isFinite(), metric + ": " + value);
    return value;
  }

  public static double value(Theory theory, String metric) {
    return finite(theory, metric).value();
  }

  /** The expected value is taken to be right to its last few bits. */
  public static void assertHolds(double expected, Theory theory, String metric) {
    ExactValue value = finite(theory, metric);
    assertEquals(expected, value.value(), value.error() + 4 * Math.ulp(expected), metric);
  }

  /** Asserts that two methods both give each metric, and agree within their bounds. */
  public static void assertAgree(Solver first, Solver second, String... metrics) {
    for (String text : metrics) {
      ExactValue a = first.solve(metric(text)).orElseThrow();
      ExactValue b = second.solve(metric(text)).orElseThrow();
      assertTrue(a.isFinite() && b.isFinite(), text + ": " + a + b);
      assertEquals(a.value(), b.value(), a.error() + b.error(), text);
    }
  }

  public static void assertOverlap(Ball a, Ball b, double relativeError, String what) {
    assertTrue(a.relativeError() + b.relativeError() <= relativeError, what + ": " + a + b);
    assertEquals(a.value(), b.value(), a.error() + b.error(), what);
  }
}
