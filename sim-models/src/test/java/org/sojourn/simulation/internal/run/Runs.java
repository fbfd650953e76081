package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Syntax;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.Estimate;
import org.sojourn.simulation.Interval;
import org.sojourn.simulation.Precision;
import org.sojourn.simulation.RunOptions;
import org.sojourn.simulation.internal.chunk.Backend;
import org.sojourn.simulation.internal.engine.fcfs.FastPath;
import org.sojourn.simulation.internal.engine.general.GeneralEngine;
import org.sojourn.simulation.internal.engine.policy.StandardPolicies;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.estimate.MetricEstimate;
import org.sojourn.simulation.internal.request.CycleReach;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** Short ways to set up and read a run. */
public final class Runs {
  static final Engines GENERAL_ENGINE =
      Engines.of(new GeneralEngine.Factory(new StandardPolicies()));

  private Runs() {}

  public static Node node(String name, int servers, String service) {
    return Node.of(name, servers, Syntax.parseDistribution(service));
  }

  public static Node fed(Node node, String gaps) {
    return node.withArrivals(Syntax.parseDistribution(gaps));
  }

  public static Model network(Node... nodes) {
    Model.Builder builder = Model.builder("test");
    Arrays.stream(nodes).forEach(builder::add);
    return builder.build();
  }

  public static Model queue(String gaps, String service, int servers) {
    return network(fed(node("queue", servers, service), gaps));
  }

  public static Model markovian(double rate, int servers) {
    return queue("exponential(rate=" + rate + ")", "exponential(mean=1)", servers);
  }

  public static RunOptions customers(long count) {
    return RunOptions.of(Precision.customers(count));
  }

  static Request request(Model model, RunOptions options, String... metrics) {
    return Request.of(model, options, Arrays.stream(metrics).map(Syntax::parseMetric).toList());
  }

  /** Its pilots may use the recursion, so it has the design of a run on either fast path. */
  static Outcome runOnGeneralEngine(Model model, RunOptions options, String... metrics) {
    Engines engines =
        Engines.of(FastPath.RECURSION, new GeneralEngine.Factory(new StandardPolicies()));
    Request request = request(model, options.withEngine(Engine.CALENDAR), metrics);
    return run(request.with(engines), Monitor.NONE);
  }

  static Outcome run(Model model, RunOptions options, Monitor monitor, String... metrics) {
    return run(request(model, options, metrics), monitor);
  }

  static Outcome run(Request request, Monitor monitor) {
    return new Cases(Backend.THREADS, monitor)
        .inTurn(List.of(request), List.of(CycleReach.UNKNOWN))
        .get(0);
  }

  static Outcome run(Model model, RunOptions options, String... metrics) {
    return run(model, options, Monitor.NONE, metrics);
  }

  static double[] values(Outcome outcome) {
    return outcome.readings().stream().mapToDouble(MetricEstimate::value).toArray();
  }

  /** Returns all that a user would see. */
  static List<Object> shown(Outcome outcome) {
    List<Estimate> estimates =
        outcome.readings().stream().map(reading -> reading.estimate(0.95)).toList();
    return List.of(
        outcome.customers(),
        outcome.cycles(),
        outcome.warmUp(),
        outcome.method(),
        outcome.completion(),
        estimates,
        outcome.warnings());
  }

  /** Checks each reading against a closed form, at 99.99% confidence. */
  static void assertCovers(Outcome outcome, double... expected) {
    for (int i = 0; i < expected.length; i++) {
      MetricEstimate reading = outcome.readings().get(i);
      Interval interval =
          reading.interval(0.9999).orElseThrow(() -> new AssertionError(reading.note()));
      assertTrue(
          interval.contains(expected[i]),
          "metric " + i + ": " + expected[i] + " is outside " + interval);
      assertTrue(
          interval.halfWidth() <= 0.2 * expected[i],
          "metric " + i + " is too vague to test: " + interval);
    }
  }
}
