package org.sojourn.simulation.internal.rare.tilting;

import java.io.DataInput;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Capabilities;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Experiment;
import org.sojourn.simulation.internal.rare.replication.Refusal;

/** Which metrics and models tilting takes. */
public final class Tilting {
  private static final Capabilities WAITS =
      new Capabilities(
          Set.of(),
          Set.of(Statistic.SURVIVAL, Statistic.QUANTILE),
          Set.of(Variable.WAIT, Variable.SOJOURN));
  private static final Capabilities LOSSES =
      new Capabilities(Set.of(), Set.of(Statistic.LOSS), Set.of());

  private Tilting() {}

  /** Whether the metric is of a kind that tilting estimates. */
  public static boolean knows(Metric metric) {
    return WAITS.covers(metric) || LOSSES.covers(metric);
  }

  /** Returns why such a metric cannot be estimated in a model. */
  public static Optional<String> obstacle(Network network, Metric metric) {
    boolean loss = LOSSES.covers(metric);
    Optional<Feature> undeclared = (loss ? LOSSES : WAITS).undeclared(network);
    if (undeclared.isPresent()) {
      return Optional.of("tilting does not know " + undeclared.get());
    }
    if (!network.isSingleVisit()) {
      return Optional.of("tilting needs one queue without feedback");
    }
    Node node = network.node(0);
    if (!loss && (node.servers() != 1 || node.capacity() != Node.INFINITE)) {
      return Optional.of("tilting a wait needs one server and unlimited room");
    }
    if (loss && node.capacity() == Node.INFINITE) {
      return Optional.of("nobody is lost where the room is unlimited");
    }
    if (!(network.load(0) < 1)) {
      return Optional.of("tilting needs a load below 1");
    }
    if (node.servers() != 1 && !MarkovLosses.applies(network)) {
      return Optional.of("tilting several servers needs Poisson arrivals and exponential services");
    }
    return TiltedInputs.obstacle(network);
  }

  /** Runs the pilot for one metric. */
  public static Experiment design(Network network, Metric metric, long seed, Effort effort)
      throws Refusal {
    return LOSSES.covers(metric)
        ? RareLoss.design(network, seed, effort)
        : RareWait.design(network, metric, seed, effort);
  }

  /** Reads what follows the name of an experiment, if that is one of tilting. */
  public static Optional<Experiment> read(String kind, DataInput in, Network network)
      throws IOException {
    return switch (kind) {
      case RareWait.KIND -> Optional.of(RareWait.read(in, network));
      case RareLoss.KIND -> Optional.of(RareLoss.read(in, network));
      default -> Optional.empty();
    };
  }
}
