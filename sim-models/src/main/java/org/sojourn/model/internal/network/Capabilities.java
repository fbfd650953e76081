package org.sojourn.model.internal.network;

import java.util.Optional;
import java.util.Set;
import org.sojourn.model.Metric;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * What a solver, an engine or a planning formula declares that it understands. It is offered
 * nothing else. Each set is written out in full, never as "all", so that a new constant belongs to
 * none.
 *
 * <p>What nobody declares has no exact value, no sound interval or no engine, and the message names
 * it.
 */
public record Capabilities(
    Set<Feature> features, Set<Statistic> statistics, Set<Variable> variables) {
  /** Copies the sets. */
  public Capabilities {
    features = Set.copyOf(features);
    statistics = Set.copyOf(statistics);
    variables = Set.copyOf(variables);
  }

  /** Returns a feature of the network that is not declared, if there is one. */
  public Optional<Feature> undeclared(Network network) {
    return network.features().stream().filter(feature -> !features.contains(feature)).findFirst();
  }

  /** Whether every feature of the network is declared. */
  public boolean covers(Network network) {
    return undeclared(network).isEmpty();
  }

  /**
   * Whether the metric's statistic, its variable if it has one, and classes if it names one, are
   * declared.
   */
  public boolean covers(Metric metric) {
    return statistics.contains(metric.statistic())
        && (metric.customerClass() == null || features.contains(Feature.CLASSES))
        && (metric.variable() == null || variables.contains(metric.variable()));
  }
}
