package org.sojourn.internal.exact.conservation;

import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Scope;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.model.Node;
import org.sojourn.model.internal.network.ClassTraffic;
import org.sojourn.model.internal.network.Network;

/**
 * The solution of a network's traffic equations, with its error. It assumes nobody is lost, and
 * leaves out closed classes, whose rates the equations do not fix.
 */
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
    return network.features().isEmpty()
        ? Ball.rounded(network.arrivalRate()).blurred(3 * Ball.ROUNDING)
        : network.classes().stream()
            .map(each -> arrivalRate(network, each))
            .reduce(Ball.ZERO, Ball::plus);
  }

  /** Returns the rate of one open class's customers from outside. */
  public static Ball arrivalRate(Network network, ClassTraffic traffic) {
    return network
        .all()
        .filter(j -> traffic.gaps(j).isPresent())
        .mapToObj(
            j -> batchRate(traffic, j).times(traffic.batch(j).map(Flows::mean).orElse(Ball.ONE)))
        .reduce(Ball.ZERO, Ball::plus);
  }

  /** Returns the rate of a class's outside arrivals at node j, a batch counting as one. */
  public static Ball batchRate(ClassTraffic traffic, int j) {
    return traffic.gaps(j).map(gaps -> mean(gaps).reciprocal()).orElse(Ball.ZERO);
  }

  public static Ball meanService(ClassTraffic traffic, int j) {
    return mean(traffic.service(j));
  }

  private static Ball mean(Law law) {
    return new ServiceLaw(law).moment(1);
  }

  /**
   * Returns a class's mean visits to node j in a stay or a cycle. It has the roundings of the
   * equations, of the shares of the entrances, and of a typed probability for each visit.
   */
  public static Ball visits(Network network, ClassTraffic traffic, int j) {
    if (network.isSingleVisit()) {
      return Ball.ONE;
    }
    double all = network.all().mapToDouble(traffic::visitRatio).sum();
    double entrances = traffic.isClosed() ? 0 : 2 * arrivalRate(network, traffic).relativeError();
    return Ball.rounded(traffic.visitRatio(j))
        .blurred((4.0 * network.size() + 8 + 2 * all) * Ball.ROUNDING + entrances);
  }

  /** Returns the rate of one open class's visits to node j. */
  public static Ball visitRate(Network network, ClassTraffic traffic, int j) {
    return arrivalRate(network, traffic).times(visits(network, traffic, j));
  }

  /**
   * Returns γⱼ. The equations never subtract, so their roundings, about four a node, only add up.
   */
  public Ball visitRate(int j) {
    if (!network.features().isEmpty()) {
      return openClassesAt(j).sum((each, at) -> visitRate(network, each, at));
    }
    double roundings = network.isSingleVisit() ? 1 : 4.0 * network.size() + 4;
    return Ball.rounded(network.flow(j)).blurred(roundings * Ball.ROUNDING + routingError);
  }

  /** Returns γⱼαⱼ, the mean number in service at node j (Little, 1961). */
  public Ball inService(int j) {
    return network.features().isEmpty()
        ? visitRate(j).times(mean(network.service(j)))
        : openClassesAt(j)
            .sum((each, at) -> visitRate(network, each, at).times(meanService(each, at)));
  }

  private Scope openClassesAt(int j) {
    return new Scope(
        network, j, network.classes().stream().filter(each -> !each.isClosed()).toList());
  }

  /** Whether no node turns anybody away. */
  public static boolean isLossless(Network network) {
    return network.all().allMatch(j -> losesNobody(network, j));
  }

  static boolean losesNobody(Network network, int j) {
    return network.node(j).capacity() == Node.INFINITE || network.flow(j) == 0;
  }
}
