package org.sojourn.simulation.internal.rare;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sojourn.model.Metric;
import org.sojourn.model.internal.network.Network;

/** Which metrics have a rare-event estimator, and the pilots that design one. */
@SuppressWarnings("DoNotCallSuggester")
public final class RareEvents {
  private RareEvents() {}

  /** Returns why a metric has no such estimator in this model. It simulates nothing. */
  public static Optional<String> obstacle(Network network, Metric metric) {
    return Optional.of("no rare-event estimator knows " + metric);
  }

  /** Sorts metrics that have no obstacle into those that share their replications, in order. */
  public static List<List<Metric>> groups(Network network, List<Metric> metrics) {
    return metrics.stream().map(List::of).toList();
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
    throw new Unsuitable(obstacle(network, group.get(0)).orElseThrow());
  }

  /** Reads a design that was made for this network. */
  public static RareEventDesign read(DataInput in, Network network) throws IOException {
    throw new IOException("unknown rare-event estimator " + in.readUTF());
  }

  /** A pilot's reason, in words for the user, why its estimator should not be used. */
  public static final class Unsuitable extends Exception {
    private static final long serialVersionUID = 1;

    Unsuitable(String reason) {
      super(reason);
    }
  }
}
