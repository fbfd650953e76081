package org.sojourn.simulation.internal.engine.general;

import java.util.List;
import java.util.Set;
import org.sojourn.model.Dispatch;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/** Gives each part of a network its behaviour. Every call returns new objects, for one engine. */
public interface Policies {
  /** Returns the features that the engine carries out with these policies. */
  Set<Feature> features();

  /** Returns the scheduler that is to run a node's servers. */
  Scheduler scheduler(Network network, int index, ServiceNode node, RandomSources sources);

  /** Returns the router of a rule, for the first station that follows it. */
  Router router(Network network, Dispatch rule, int station, RandomSources sources);

  /**
   * Returns the outside arrivals, but for those of finite sources. Simultaneous ones enter in this
   * order, and a path that begins with an arrival takes it from the first.
   */
  List<ArrivalProcess> arrivals(Network network, RandomSources sources);
}
