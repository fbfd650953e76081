package org.sojourn.internal.exact.conservation;

import java.util.function.Supplier;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.Visitors;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Feature;
import org.sojourn.model.internal.network.Network;

/** Which nodes are certain to be visited at the rates of the traffic equations, and to keep up. */
final class OfferedTraffic {
  private final Network network;

  /** Marks the nodes at which that may fail, and all that their customers might have reached. */
  private final Supplier<boolean[]> doubtful;

  OfferedTraffic(Network network) {
    this.network = network;
    doubtful = Memoized.of(() -> network.downstreamOf(this::isDoubtful));
  }

  /** Whether the nodes of a scope carry all that is offered to them. */
  boolean isCarried(Scope scope) {
    return !scope.any((each, j) -> doubtful.get()[j]);
  }

  private boolean isDoubtful(int j) {
    if (network.features().isEmpty()) {
      return !Flows.losesNobody(network, j);
    }
    return network.node(j).sources() != Node.INFINITE
        || isChosenByRule(j)
        || Visitors.at(network, j).classes().stream()
            .anyMatch(each -> each.isClosed() || network.canLeaveEarly(each, j))
        || (network.hasQueue(j) && (network.load(j) >= 1 || mayStarve(j)));
  }

  /** A round robin gives equal shares, if one class has it to itself. */
  private boolean isChosenByRule(int j) {
    return (network.has(Feature.SHORTEST_QUEUE)
            || (network.has(Feature.ROUND_ROBIN) && network.classes().size() > 1))
        && network.classes().stream()
            .anyMatch(
                each ->
                    network
                        .all()
                        .anyMatch(i -> each.routing(i, j) > 0 && each.dispatch(i).isPresent()));
  }

  /**
   * Queues that pass several classes back and forth can grow without bound, though each has a load
   * below 1 (Rybko and Stolyar, 1992; Bramson, 1994).
   */
  private boolean mayStarve(int j) {
    if (network.classes().size() == 1) {
      return false;
    }
    boolean[] before = network.upstreamOf(i -> i == j);
    boolean[] after = network.downstreamOf(i -> i == j);
    return network.all().anyMatch(i -> i != j && before[i] && after[i] && network.hasQueue(i));
  }
}
