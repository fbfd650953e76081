package org.sojourn.simulation.internal.engine.general;

import java.util.List;
import java.util.Set;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * Gives each part of a network its behaviour. Every call returns new objects, for one engine. The
 * defaults are those of a model without features.
 */
public interface Policies {
  /** The policies of every model that can be written. */
  Policies STANDARD = new Policies() {};

  /** Returns the features that these policies carry out. */
  default Set<Feature> features() {
    return Set.of();
  }

  /** Returns the discipline that is to run a node's servers. */
  default Scheduler discipline(Network network, int index, ServiceNode node) {
    return new FirstComeFirstServed(node);
  }

  /** Returns the router of the jobs that a node has served. */
  default Router router(Network network, int index) {
    return new ProbabilisticRouter();
  }

  /**
   * Returns the outside arrivals. Simultaneous ones enter in this order, and a path that begins
   * with an arrival takes it from the first.
   */
  default List<ArrivalProcess> arrivals(Network network, RandomSources sources) {
    return List.of(new RenewalArrivals(sources.arrivals));
  }
}
