package org.sojourn.internal.exact.solver;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/**
 * The solvers for one kind of model, with what they understand. A solver is reached only through
 * its family, which shows it no network and no metric outside that declaration.
 */
public final class SolverFamily {
  private final Capabilities capabilities;
  private final Function<Network, Optional<Solver>> binding;

  /**
   * Declares a family.
   *
   * @param binding returns the solver of a network, if its laws and shape are of this kind. It
   *     should compute little.
   */
  public SolverFamily(Capabilities capabilities, Function<Network, Optional<Solver>> binding) {
    this.capabilities = capabilities;
    this.binding = binding;
  }

  /** Returns the capabilities of a family for models without features. */
  public static Capabilities basic(Set<Variable> variables, Statistic... withoutVariable) {
    return declaring(Set.of(), Set.of(), variables, withoutVariable);
  }

  /** Returns the capabilities of a family that understands some disciplines and other features. */
  public static Capabilities declaring(
      Set<Feature> disciplines,
      Set<Feature> others,
      Set<Variable> variables,
      Statistic... withoutVariable) {
    Set<Feature> features = new HashSet<>(disciplines);
    features.addAll(others);
    Set<Statistic> statistics = EnumSet.copyOf(Marginal.STATISTICS);
    statistics.addAll(List.of(withoutVariable));
    return new Capabilities(features, statistics, variables);
  }

  public Capabilities capabilities() {
    return capabilities;
  }

  /** Returns the solver of a network, if the network is understood and is of this kind. */
  public Optional<Solver> bind(Network network) {
    return capabilities.covers(network)
        ? binding.apply(network).map(this::restrict)
        : Optional.empty();
  }

  /** Returns one of this family's solvers, limited to the metrics that are declared. */
  public Solver restrict(Solver solver) {
    return metric -> capabilities.covers(metric) ? solver.solve(metric) : Optional.empty();
  }
}
