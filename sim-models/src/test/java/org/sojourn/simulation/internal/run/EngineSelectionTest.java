package org.sojourn.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.model.Refusals.assertRefused;
import static org.sojourn.simulation.internal.run.Runs.customers;
import static org.sojourn.simulation.internal.run.Runs.markovian;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.fcfs.FastPath;
import org.sojourn.simulation.internal.engine.general.GeneralEngine;
import org.sojourn.simulation.internal.engine.general.Policies;
import org.sojourn.simulation.internal.engine.policy.StandardPolicies;
import org.sojourn.simulation.internal.engine.selection.Engines;
import org.sojourn.simulation.internal.request.Monitor;
import org.sojourn.simulation.internal.request.Request;

/** No engine is given a model or a metric that it has not declared. */
class EngineSelectionTest {
  private static final Model QUEUE = markovian(0.5, 1);

  private static String chosen(Engines engines, Network network, Metric metric) {
    return engines
        .create(network, List.of(metric), new CollectorSet(network), () -> false)
        .getClass()
        .getSimpleName();
  }

  @Test
  void theFastestEngineThatUnderstandsIsChosen() {
    Network network = Network.of(QUEUE);
    Metric wait = Metric.mean(Variable.WAIT);
    assertEquals("Recursion", chosen(Engines.ALL, network, wait));
    assertEquals("EventEngine", chosen(Engines.ALL.allowedBy(Engine.CALENDAR), network, wait));
    assertEquals("EventEngine", chosen(Engines.ALL, network, Metric.mean(Variable.PEAK)));
    assertRefused(
        () -> chosen(Engines.of(FastPath.RECURSION), network, Metric.entries(2)),
        "no engine can simulate entries(2)");
  }

  /** These begin with the run itself, a transient path, a look for cycles and a warm-up. */
  private static List<Request> requests(Feature feature, Engines engines) {
    return Stream.of(
            Runs.request(QUEUE, customers(1_000), "mean(wait)"),
            Runs.request(QUEUE, customers(1_000), "empty(1)"),
            Runs.request(markovian(1, 2), customers(1_000), "var(wait)"),
            Runs.request(markovian(9, 20), customers(10_000), "mean(wait)"))
        .map(
            plain ->
                new Request(
                    plain.model(),
                    Network.of(plain.model(), Set.of(feature)),
                    plain.options(),
                    plain.metrics(),
                    plain.defaults(),
                    plain.runLengths(),
                    plain.rules(),
                    0,
                    engines))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void aFeatureThatNobodyDeclaresIsRefusedByName(Feature feature) {
    Policies silent =
        new StandardPolicies() {
          @Override
          public Set<Feature> features() {
            return Set.of();
          }
        };
    Engines engines =
        Engines.of(FastPath.RECURSION, FastPath.CALENDAR, new GeneralEngine.Factory(silent));
    for (Request request : requests(feature, engines)) {
      assertRefused(
          () -> Runs.run(request, Monitor.NONE), "no engine can simulate a model with " + feature);
    }
  }

  /** Declares what a fast path does, and fails if it is offered anything. */
  private record Forbidden(Capabilities capabilities) implements EngineFactory {
    @Override
    public Optional<PathEngine> create(
        Network network, CollectorSet collectors, BooleanSupplier cancelled) {
      throw new AssertionError("a fast path was offered " + network.features());
    }
  }

  @Test
  void anotherDisciplineNeverReachesAFastPath() {
    Engines engines =
        Engines.of(
            new Forbidden(FastPath.RECURSION.capabilities()),
            new Forbidden(FastPath.CALENDAR.capabilities()),
            new GeneralEngine.Factory(new StandardPolicies()));
    for (Request request : requests(Feature.LAST_COME, engines)) {
      assertTrue(Double.isFinite(Runs.values(Runs.run(request, Monitor.NONE))[0]));
    }
  }
}
