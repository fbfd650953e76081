package org.sojourn.simulation.internal.rare;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sojourn.core.internal.text.Numbers;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.rare.replication.Effort;
import org.sojourn.simulation.internal.rare.replication.Experiment;
import org.sojourn.simulation.internal.rare.replication.Refusal;
import org.sojourn.simulation.internal.rare.splitting.Splitting;
import org.sojourn.simulation.internal.rare.tilting.Tilting;

/** Which metrics have a rare-event estimator, and the pilots that design one. */
public final class RareEvents {
  /** A pilot may take this share of the budget, or this many customers if that is more. */
  private static final int PILOT_PARTS = 4;

  private static final long MIN_PILOT = 3_000_000;

  private RareEvents() {}

  /** Whether a metric is of a kind that has such an estimator in some models. */
  public static boolean knows(Metric metric) {
    return Splitting.knows(metric) || Tilting.knows(metric);
  }

  /** Returns why a metric has no such estimator in this model. It simulates nothing. */
  public static Optional<String> obstacle(Network network, Metric metric) {
    if (Splitting.knows(metric)) {
      return Splitting.obstacle(network, metric);
    }
    if (Tilting.knows(metric)) {
      return Tilting.obstacle(network, metric);
    }
    return Optional.of("no rare-event estimator knows " + metric);
  }

  /**
   * Returns fewer customers than any design would take to a relative standard error, without a
   * pilot. Splitting crosses about ρ levels, each of which adds to both its cost and its variance;
   * the cheapest law, a constant, takes 1.5 times this.
   */
  public static double fewestCustomers(Network network, Metric metric, double relativeError) {
    return Splitting.knows(metric) ? Math.pow(network.offeredLoad() / relativeError, 2) : 0;
  }

  /** Sorts metrics that have no obstacle into those that share their replications, in order. */
  public static List<List<Metric>> groups(Network network, List<Metric> metrics) {
    Map<Object, List<Metric>> groups = new LinkedHashMap<>();
    for (Metric metric : metrics) {
      Object key = Splitting.knows(metric) ? Splitting.group(metric) : metric;
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(metric);
    }
    return groups.values().stream().map(List::copyOf).toList();
  }

  /**
   * Runs the pilot for one group, on streams that no replication uses.
   *
   * @param budget the most customers that the run may take, of which the pilot takes a small share
   * @throws Unsuitable if the pilot finds that the estimator would not be sound, or not in budget
   */
  public static RareEventDesign design(
      Network network, List<Metric> group, long seed, long budget, BooleanSupplier cancelled)
      throws Unsuitable {
    Optional<String> obstacle =
        group.stream().flatMap(metric -> obstacle(network, metric).stream()).findFirst();
    if (obstacle.isPresent()) {
      throw new Unsuitable(obstacle.get());
    }
    Effort effort = new Effort(cancelled);
    effort.restart(Math.max(MIN_PILOT, budget / PILOT_PARTS));
    try {
      Experiment experiment =
          Splitting.knows(group.get(0))
              ? Splitting.design(network, group, seed, budget, effort)
              : Tilting.design(network, group.get(0), seed, effort);
      Refusal.unlessAffordable(experiment.length(), budget);
      return new ReplicatedDesign(experiment);
    } catch (Refusal e) {
      throw new Unsuitable(String.valueOf(e.getMessage()));
    } catch (Effort.Exhausted e) {
      throw new Unsuitable(
          "the pilot of the rare-event estimator needs more than "
              + Numbers.rounded((double) effort.customers(), 2)
              + " customers, which is too much of the "
              + Numbers.rounded((double) budget, 2)
              + " that the run may take");
    }
  }

  /** Reads a design that was made for this network. */
  public static RareEventDesign read(DataInput in, Network network) throws IOException {
    String kind = in.readUTF();
    return new ReplicatedDesign(
        kind.equals(Splitting.KIND)
            ? Splitting.read(in, network)
            : Tilting.read(kind, in, network)
                .orElseThrow(() -> new IOException("unknown rare-event estimator " + kind)));
  }

  /** A pilot's reason, in words for the user, why its estimator should not be used. */
  public static final class Unsuitable extends Exception {
    private static final long serialVersionUID = 1;

    Unsuitable(String reason) {
      super(reason);
    }
  }
}
