package org.sojourn.internal.exact.conservation;

import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.Network;

/** The solution of a network's traffic equations, with its error. It assumes nobody is lost. */
public final class Flows {
  private final Network network;

  /** The relative error that the rounding of the routing probabilities leaves in a rate. */
  private final double routingError;

  private Flows(Network network, double routingError) {
    this.network = network;
    this.routingError = routingError;
  }

  /** Allows for each visit of a customer taking on the rounding of a typed routing probability. */
  public static Flows of(Network network) {
    double visits = network.all().mapToDouble(network::flow).sum() / network.arrivalRate();
    return new Flows(network, 2 * visits * Ball.ROUNDING);
  }

  /** Takes the probabilities to be the doubles that hold them, as infinite-server theory does. */
  public static Flows withExactRouting(Network network) {
    return new Flows(network, 0);
  }

  /** Returns λ. Each stream's mean is inverted, and they are added with compensation. */
  public static Ball arrivalRate(Network network) {
    return Ball.rounded(network.arrivalRate()).blurred(3 * Ball.ROUNDING);
  }

  /**
   * Returns γⱼ. The equations never subtract, so their roundings, about four a node, only add up.
   */
  public Ball visitRate(int j) {
    double roundings = network.isSingleVisit() ? 1 : 4.0 * network.size() + 4;
    return Ball.rounded(network.flow(j)).blurred(roundings * Ball.ROUNDING + routingError);
  }

  /** Returns γⱼαⱼ, the mean number in service at node j (Little, 1961). */
  public Ball inService(int j) {
    return visitRate(j).times(new ServiceLaw(network.service(j)).moment(1));
  }

  /** Whether no node turns anybody away. */
  public static boolean isLossless(Network network) {
    return network.all().allMatch(j -> losesNobody(network, j));
  }

  static boolean losesNobody(Network network, int j) {
    return network.node(j).capacity() == Node.INFINITE || network.flow(j) == 0;
  }
}
