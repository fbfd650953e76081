package org.sojourn.simulation.internal.engine.fcfs;

import org.sojourn.core.internal.calendar.EventTree;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.random.RandomSources;
import org.sojourn.simulation.internal.engine.random.VisitBuffer;

/** Nodes with routing between them. A pending event's payload is its customer's row of visits. */
abstract sealed class NetworkState extends SystemState permits InfiniteServerState, QueueingState {
  final VisitBuffer draws;
  final VisitRows visits = new VisitRows();
  final int exit;

  /** The completions at this instant, by the order in which their services began. */
  private final EventTree tied = new EventTree();

  /** Routed customers who wait for the other completions at this instant. */
  private final WaitingLine inTransit = new WaitingLine();

  private double servicesBegun;

  NetworkState(Network network, RandomSources sources, OccupancySet occupancies) {
    super(network, sources, occupancies);
    draws = sources.draws;
    exit = network.size();
  }

  /** A service ends, now. */
  abstract void complete(int row);

  /** A routed customer reaches its next node; ~row stands for one who comes straight back. */
  abstract void reach(int transit);

  final void schedule(int row, double service) {
    completions.add(now + service, row);
    if (tolerance > 0) {
      visits.begun[row] = servicesBegun++;
    }
  }

  /** Returns true if a routed customer was kept back for the other completions at this instant. */
  final boolean keepsBack(int transit) {
    if (tolerance > 0) {
      inTransit.add(now, transit);
    }
    return tolerance > 0;
  }

  /** Equal completions go in the order in which they began, so that rounding decides nothing. */
  final void advanceWithTies(double time) {
    while (true) {
      while (completions.hasEventBy(now + tolerance)) {
        int row = completions.removeFirst();
        tied.add(visits.begun[row], row);
      }
      if (tied.size() > 0) {
        complete(tied.removeFirst());
      } else if (inTransit.size() > 0) {
        reach((int) inTransit.removeFirst());
      } else if (completions.hasEventBy(time + tolerance)) {
        now = completions.firstTime();
      } else {
        moveClock(time);
        return;
      }
    }
  }

  @Override
  final void advanceTo(double time) {
    if (tolerance > 0) {
      advanceWithTies(time);
      return;
    }
    while (completions.hasEventBy(time)) {
      now = completions.firstTime();
      complete(completions.removeFirst());
    }
    now = time;
  }

  @Override
  void clear() {
    super.clear();
    visits.clear();
  }
}
