package org.sojourn.simulation.internal.engine.general;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.core.internal.random.Variates;
import org.sojourn.model.Discipline;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.Occupancy;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/** One class at one node: how it behaves there, and who is watching. */
final class Station {
  /** Its number, as in {@link RandomSources}. */
  final int number;

  /** The number of its node. */
  final int here;

  /** The number of its class's station at node 0. */
  final int base;

  /** The node at which a closed class's cycle ends; for an open class, the exit. */
  final int end;

  final boolean closed;
  final ServiceNode node;
  final @Nullable Router router;
  final @Nullable Variates patience;
  final @Nullable Variates freshPatience;
  final Watch inSystem;
  final @Nullable Watch atNode;

  /** Where visits are recorded: with the system, if a visit is all of a customer's stay. */
  final @Nullable Watch visits;

  /** Those who count the waiting of this class alone; null if nobody does. */
  private final Occupancy @Nullable [] queues;

  private final double[] balking;
  private final @Nullable Variates balkingDraws;

  Station(
      Network network,
      int number,
      ServiceNode node,
      @Nullable Router router,
      RandomSources sources,
      OccupancySet occupancies) {
    this.number = number;
    this.node = node;
    this.router = router;
    int customerClass = number / network.size();
    ClassTraffic traffic = network.classes().get(customerClass);
    here = number % network.size();
    base = number - here;
    closed = traffic.isClosed();
    end = closed ? traffic.start() : network.size();
    patience =
        traffic
            .patience(here)
            .map(law -> sources.add(RandomSources.Kind.PATIENCE, number, law))
            .orElse(null);
    freshPatience =
        traffic
            .patience(here)
            .filter(law -> network.node(here).schedule().isPresent())
            .map(law -> sources.add(RandomSources.Kind.FRESH_PATIENCE, number, law))
            .orElse(null);
    balking = traffic.balking(here).stream().mapToDouble(Double::doubleValue).toArray();
    balkingDraws =
        balking.length == 0 ? null : sources.addUniform(RandomSources.Kind.BALKING, number);
    Occupancy ownInSystem = occupancies.ofClass(customerClass);
    Occupancy ownAtNode = occupancies.ofClassAt(customerClass, here);
    inSystem = new Watch(occupancies.system, ownInSystem);
    atNode = Watch.of(occupancies.at(here), ownAtNode);
    visits = network.isSingleVisit() ? inSystem : atNode;
    Occupancy[] counting =
        Stream.of(ownInSystem, ownAtNode)
            .filter(each -> each != null && each.followsQueue())
            .toArray(Occupancy[]::new);
    queues = counting.length == 0 || network.discipline(here) == Discipline.PS ? null : counting;
  }

  /** Whether an arrival refuses to join this many. */
  boolean balks(int present) {
    return balkingDraws != null
        && balkingDraws.next() < balking[Math.min(present, balking.length - 1)];
  }

  /** A job of this class begins or ceases to wait. */
  void changeQueue(double now, int change) {
    if (queues != null) {
      for (Occupancy queue : queues) {
        queue.changeQueue(now, change);
      }
    }
  }
}
