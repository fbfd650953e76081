package org.sojourn.internal.exact.queue;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.LawStatistics;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/** What holds whatever the laws are: customers and work are conserved, and some never wait. */
final class FlowBalance implements Solver {
  private static final String METHOD = "flow balance";

  private static final String NO_ROOM = "no waiting room";

  private final Network network;
  private final boolean lossless;

  FlowBalance(Network network) {
    this.network = network;
    lossless = network.all().allMatch(this::losesNobody);
  }

  /** Returns γⱼ. The traffic equations never subtract, so their rounding only adds up. */
  static Ball flow(Network network, int j) {
    double roundings = network.isSingleVisit() ? 1 : 4.0 * network.size() + 4;
    double visits = network.all().mapToDouble(network::flow).sum() / network.arrivalRate();
    return Ball.rounded(network.flow(j)).blurred((roundings + 2 * visits) * Ball.ROUNDING);
  }

  /** Returns γⱼαⱼ, the mean number in service at node j. */
  static Ball offered(Network network, int j) {
    return flow(network, j).times(new ServiceLaw(network.service(j)).moment(1));
  }

  static Ball arrivalRate(Network network) {
    return Ball.rounded(network.arrivalRate()).blurred(3 * Ball.ROUNDING);
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    String name = metric.node();
    int j = name != null ? network.indexOf(name) : network.isSingleVisit() ? 0 : -1;
    Variable variable = metric.variable();
    if (variable != null) {
      return variable == Variable.SOJOURN && j >= 0 && !network.hasQueue(j)
          ? Optional.of(new LawStatistics(network.service(j), NO_ROOM).answer(metric))
          : marginal(variable, j).solve(metric);
    }
    Statistic statistic = metric.statistic();
    if (statistic == Statistic.LOSS && scope(j).allMatch(this::losesNobody)) {
      return Optional.of(Answers.moment(Ball.ZERO, "unlimited room"));
    }
    if (statistic == Statistic.THROUGHPUT && (lossless || (j >= 0 && network.flow(j) == 0))) {
      return Optional.of(Answers.moment(j < 0 ? arrivalRate(network) : flow(network, j), METHOD));
    }
    if (statistic == Statistic.EMPTY && j >= 0 && network.flow(j) == 0) {
      return Optional.of(Answers.moment(Ball.ONE, "nobody visits"));
    }
    return Optional.empty();
  }

  /** Returns what is known of a variable at node j, or for the whole system if j is negative. */
  private Marginal marginal(Variable variable, int j) {
    if (j >= 0 && network.flow(j) == 0) {
      return Marginal.constant(Ball.ZERO, "nobody visits");
    }
    if ((variable == Variable.WAIT || variable == Variable.IN_QUEUE)
        && scope(j).noneMatch(network::hasQueue)) {
      return Marginal.constant(Ball.ZERO, NO_ROOM);
    }
    if (variable == Variable.IDLE_PERIOD
        && (j < 0 || network.size() == 1)
        && network.hasPoissonArrivals()) {
      return Marginal.exponential(arrivalRate(network), "Poisson arrivals");
    }
    if (variable == Variable.IN_SYSTEM && j >= 0 && lossless && network.node(j).servers() == 1) {
      return new Marginal(METHOD).atZero(() -> offered(network, j));
    }
    return Marginal.unknown();
  }

  private IntStream scope(int j) {
    return j < 0 ? network.all() : IntStream.of(j);
  }

  private boolean losesNobody(int j) {
    return network.node(j).capacity() == Node.INFINITE || network.flow(j) == 0;
  }
}
