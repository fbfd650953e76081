package org.sojourn.internal.approximate;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.ApproximateValue;
import org.sojourn.core.internal.numerics.IncompleteGamma;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.model.Metric;
import org.sojourn.model.Model;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.MetricRules;
import org.sojourn.model.internal.network.Network;

/**
 * The means of the wait, the sojourn and the counts by the Allen–Cunneen formula (Allen, 1978), at
 * each queue of a {@link Decomposition}. It caches, and is not thread-safe.
 */
public final class TwoMomentMeans {
  private static final Capabilities CAPABILITIES =
      new Capabilities(
          Set.of(),
          Set.of(Statistic.MEAN),
          Set.of(Variable.WAIT, Variable.SOJOURN, Variable.IN_QUEUE, Variable.IN_SYSTEM));

  private final Network network;
  private final Supplier<Decomposition> decomposition;

  public TwoMomentMeans(Model model) {
    network = Network.of(model);
    decomposition = Memoized.of(() -> new Decomposition(network));
  }

  /** Returns nothing for another metric, or a model with a capacity or an infinite variance. */
  public Optional<ApproximateValue> of(Metric metric) {
    MetricRules.check(network, metric);
    if (!CAPABILITIES.covers(network) || !CAPABILITIES.covers(metric) || !applies()) {
      return Optional.empty();
    }
    String name = metric.node();
    int[] scope =
        (name == null ? network.all() : IntStream.of(network.indexOf(name)))
            .filter(j -> network.flow(j) > 0)
            .toArray();
    if (scope.length == 0) {
      return Optional.empty();
    }
    // Little's law gives the other three from the number waiting.
    Variable variable = metric.variable();
    double inService =
        variable == Variable.SOJOURN || variable == Variable.IN_SYSTEM
            ? Arrays.stream(scope).mapToDouble(this::offered).sum()
            : 0;
    double rate = name == null ? network.arrivalRate() : network.flow(scope[0]);
    double divisor = variable == Variable.WAIT || variable == Variable.SOJOURN ? rate : 1;
    double value = (Arrays.stream(scope).mapToDouble(this::waiting).sum() + inService) / divisor;
    boolean isAlone = Arrays.stream(scope).allMatch(this::isFedFromOutsideOnly);
    OptionalDouble bound =
        isAlone
            ? OptionalDouble.of(
                (Arrays.stream(scope).mapToDouble(this::mostWaiting).sum() + inService) / divisor)
            : OptionalDouble.empty();
    String method = isAlone ? "Allen–Cunneen approximation" : "Whitt's decomposition approximation";
    return Optional.of(new ApproximateValue(value, method, bound))
        .filter(any -> Double.isFinite(value));
  }

  private boolean applies() {
    return network
        .all()
        .filter(j -> network.flow(j) > 0)
        .allMatch(
            j ->
                network.node(j).capacity() == Node.INFINITE
                    && (!network.hasQueue(j) || network.load(j) < 1));
  }

  private boolean isFedFromOutsideOnly(int j) {
    return network.all().allMatch(i -> network.flow(i) * network.routing(i, j) == 0);
  }

  private double offered(int j) {
    return network.flow(j) * network.service(j).mean();
  }

  /** Returns the mean number waiting in M/M/c, times the mean of the two variabilities. */
  private double waiting(int j) {
    if (!network.hasQueue(j) || offered(j) == 0) {
      return 0;
    }
    // Erlang's loss formula is P(N = c)/P(N ≤ c) for a Poisson count, and gives his delay formula.
    IncompleteGamma gamma = new IncompleteGamma(network.node(j).servers() + 1.0);
    double blocked = gamma.kernel(offered(j)) / offered(j) / gamma.upper(offered(j));
    double load = network.load(j);
    double delayed = blocked / (1 - load * (1 - blocked));
    double variability =
        decomposition.get().gapVariability(j) + decomposition.get().serviceVariability(j);
    return delayed * load / (1 - load) * variability / 2;
  }

  /** Returns λ²(Var gap + Var S/c + (c − 1)E[S]²/c²)/(2(1 − ρ)), the bound of Kingman (1970). */
  private double mostWaiting(int j) {
    if (!network.hasQueue(j)) {
      return 0;
    }
    double load = network.load(j);
    double servers = network.node(j).servers();
    double gaps = network.gaps(j).orElseThrow().variance() * network.flow(j) * network.flow(j);
    double services =
        load * load * (servers * decomposition.get().serviceVariability(j) + servers - 1);
    return (gaps + services) / (2 * (1 - load));
  }
}
