package org.sojourn.simulation.internal.engine.selection;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.sojourn.core.InputException;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.Engine;
import org.sojourn.simulation.internal.engine.CollectorSet;
import org.sojourn.simulation.internal.engine.EngineFactory;
import org.sojourn.simulation.internal.engine.EventDrivenEngine;
import org.sojourn.simulation.internal.engine.PathEngine;
import org.sojourn.simulation.internal.engine.fcfs.ClosedNetwork;
import org.sojourn.simulation.internal.engine.fcfs.FastPath;
import org.sojourn.simulation.internal.engine.general.GeneralEngine;
import org.sojourn.simulation.internal.engine.multiclass.MulticlassQueue;
import org.sojourn.simulation.internal.engine.policy.StandardPolicies;

/**
 * The engines to choose from. The first that declares a model's features and metrics, and suits its
 * shape, runs it; the choice depends on nothing else, so every worker of a job makes the same one.
 *
 * @param factories the candidates, fastest first
 */
public record Engines(List<EngineFactory> factories) {
  /** Every engine. */
  public static final Engines ALL =
      of(
          FastPath.RECURSION,
          FastPath.CALENDAR,
          MulticlassQueue.FACTORY,
          ClosedNetwork.FACTORY,
          new GeneralEngine.Factory(new StandardPolicies()));

  /** Copies the list. */
  public Engines {
    factories = List.copyOf(factories);
  }

  /** Returns these candidates, in order of preference. */
  public static Engines of(EngineFactory... factories) {
    return new Engines(List.of(factories));
  }

  /** Returns those that a user's choice leaves. */
  public Engines allowedBy(Engine choice) {
    return switch (choice) {
      case AUTO -> this;
      case CALENDAR ->
          new Engines(factories.stream().filter(each -> each != FastPath.RECURSION).toList());
    };
  }

  /**
   * Returns the engine for a steady-state path.
   *
   * @param metrics all that will be read from the collectors, whose observers are attached
   * @throws InputException if no engine understands the model and the metrics
   */
  public PathEngine create(
      Network network, List<Metric> metrics, CollectorSet collectors, BooleanSupplier cancelled) {
    return first(PathEngine.class, network, metrics, collectors, cancelled);
  }

  /** Returns, in the same way, an engine that can stop at a fixed time. */
  public EventDrivenEngine createTransient(
      Network network, List<Metric> metrics, CollectorSet collectors, BooleanSupplier cancelled) {
    return first(EventDrivenEngine.class, network, metrics, collectors, cancelled);
  }

  private <T extends PathEngine> T first(
      Class<T> kind,
      Network network,
      List<Metric> metrics,
      CollectorSet collectors,
      BooleanSupplier cancelled) {
    for (EngineFactory factory : factories) {
      Capabilities declared = factory.capabilities();
      if (declared.covers(network) && metrics.stream().allMatch(declared::covers)) {
        Optional<PathEngine> engine = factory.create(network, collectors, cancelled);
        if (engine.isPresent() && kind.isInstance(engine.get())) {
          return kind.cast(engine.get());
        }
      }
    }
    throw new InputException("no engine can simulate " + obstacle(network, metrics));
  }

  /** Names the feature or the metric that nobody declares, or else the whole combination. */
  private String obstacle(Network network, List<Metric> metrics) {
    List<Capabilities> declared = factories.stream().map(EngineFactory::capabilities).toList();
    for (Feature feature : network.features()) {
      if (declared.stream().noneMatch(each -> each.features().contains(feature))) {
        return "a model with " + feature;
      }
    }
    String model =
        network.features().isEmpty()
            ? "this model"
            : network.features().stream()
                .map(Feature::toString)
                .collect(Collectors.joining(" and ", "a model with ", ""));
    List<Capabilities> able = declared.stream().filter(each -> each.covers(network)).toList();
    for (Metric metric : metrics) {
      if (!able.isEmpty() && able.stream().noneMatch(each -> each.covers(metric))) {
        return metric + " in " + model;
      }
    }
    return able.isEmpty() ? model : metrics + " together in " + model;
  }
}
