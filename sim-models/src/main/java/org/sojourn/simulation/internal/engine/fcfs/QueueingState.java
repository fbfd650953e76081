package org.sojourn.simulation.internal.engine.fcfs;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;
import org.sojourn.simulation.internal.engine.OccupancySet;
import org.sojourn.simulation.internal.engine.QueueLengthObserver;
import org.sojourn.simulation.internal.engine.random.RandomSources;

/**
 * A network in which customers may wait or be lost. A service and its route are drawn as it begins.
 */
final class QueueingState extends NetworkState {
  private final NodeState[] stations;
  private final boolean followsQueues;

  /** The exit, or the start node of a closed class. */
  private final int end;

  private final @Nullable QueueLengthObserver observer;

  QueueingState(
      Network network,
      RandomSources sources,
      OccupancySet occupancies,
      @Nullable QueueLengthObserver observer) {
    super(network, sources, occupancies);
    this.observer = observer;
    stations =
        network
            .all()
            .mapToObj(j -> new NodeState(network, j, occupancies.at(j), observer))
            .toArray(NodeState[]::new);
    end = network.has(Feature.CLOSED_CLASSES) ? network.classes().get(0).start() : exit;
    followsQueues = occupancies.watchesNodes() || system.collector.needsPath();
  }

  @Override
  void arrive(int node, double service) {
    system.collector.recordArrivals(1);
    NodeState station = stations[node];
    if (station.admit(now)) {
      int row = visits.open(node, 0);
      visits.waiting[row] = 0;
      system.enter(now);
      seekServer(station, row);
    } else {
      system.collector.recordLoss();
    }
  }

  @Override
  void complete(int row) {
    NodeState station = stations[visits.node[row]];
    if (station.line.size() > 0) {
      double wait = now - station.line.firstTime();
      changeQueue(station, -1);
      serve(station, (int) station.line.removeFirst(), wait);
    } else {
      station.busy--;
    }
    int next = visits.next[row];
    if (next == station.index) {
      station.revisit();
    } else {
      station.vacate(now);
    }
    if (next == end) {
      system.collector.recordCustomer(visits.waiting[row], visits.service[row]);
      visits.close(row);
      system.leave(now, true);
      return;
    }
    visits.node[row] = next;
    int transit = next == station.index ? ~row : row;
    if (!keepsBack(transit)) {
      reach(transit);
    }
  }

  /** One who comes straight back has kept its place. */
  @Override
  void reach(int transit) {
    int row = transit < 0 ? ~transit : transit;
    NodeState station = stations[visits.node[row]];
    if (transit < 0 || station.admit(now)) {
      seekServer(station, row);
      return;
    }
    system.collector.recordLoss(visits.waiting[row], visits.service[row]);
    visits.close(row);
    system.leave(now, false);
  }

  private void seekServer(NodeState station, int row) {
    if (station.busy < station.servers) {
      station.busy++;
      serve(station, row, 0);
    } else {
      station.line.add(now, row);
      changeQueue(station, 1);
    }
  }

  private void serve(NodeState station, int row, double wait) {
    int slot = draws.next(station.index);
    double service = draws.services[slot];
    visits.next[row] = draws.routes[slot];
    visits.waiting[row] += wait;
    visits.service[row] += service;
    schedule(row, service);
    if (observer != null) {
      observer.visit(station.index, service, draws.routes[slot]);
    }
    if (station.watch != null) {
      station.watch.recordVisit(wait, service);
    }
  }

  private void changeQueue(NodeState station, int change) {
    if (followsQueues) {
      system.changeQueue(now, change);
      if (station.watch != null) {
        station.watch.changeQueue(now, change);
      }
    }
  }

  @Override
  void rewindLines(double amount) {
    for (NodeState station : stations) {
      station.line.rewind(amount);
    }
  }

  @Override
  int queueLength(int node) {
    return stations[node].line.size();
  }

  @Override
  void clear() {
    super.clear();
    if (observer != null) {
      observer.clear();
    }
    for (NodeState station : stations) {
      station.clear();
    }
  }
}
