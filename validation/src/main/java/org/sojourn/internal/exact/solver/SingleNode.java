package org.sojourn.internal.exact.solver;

import java.util.Optional;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

/** A model of one node that every customer visits once, as Kendall's notation describes. */
public record SingleNode(Law gaps, Law service, int servers, int capacity) {
  /** Returns the node of a network, if it is all there is. */
  public static Optional<SingleNode> of(Network network) {
    Node node = network.node(0);
    return network.isSingleVisit()
        ? network
            .gaps(0)
            .map(gaps -> new SingleNode(gaps, network.service(0), node.servers(), node.capacity()))
        : Optional.empty();
  }

  /** Returns λ. */
  public Ball arrivalRate() {
    return new ServiceLaw(gaps).moment(1).reciprocal();
  }

  /** Whether customers may wait, and nobody is turned away. */
  public boolean hasUnlimitedQueue() {
    return servers != Node.INFINITE && capacity == Node.INFINITE;
  }

  /** Whether gaps and services are both exponential. */
  public boolean isMarkov() {
    return gaps.isExponential() && service.isExponential();
  }

  /** Whether gaps and services are both Erlang times, of one phase or more. */
  public boolean isErlang() {
    return gaps.erlangPhases() > 0 && service.erlangPhases() > 0;
  }

  /** Returns the phases of a gap or of a service, whichever has more. */
  public int maxPhases() {
    return Math.max(gaps.erlangPhases(), service.erlangPhases());
  }
}
