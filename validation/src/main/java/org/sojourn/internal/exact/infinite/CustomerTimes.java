package org.sojourn.internal.exact.infinite;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Accuracy;
import org.sojourn.internal.exact.LawStatistics;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * What holds whatever the arrivals are: the law of a customer's service in any model, and wherever
 * servers are infinite, no waiting, no loss and Little's law.
 */
final class CustomerTimes implements Solver {
  private static final String NO_WAITING = "nobody waits for infinitely many servers";

  private final Network network;
  private @Nullable HoldingTime total;

  CustomerTimes(Network network) {
    this.network = network;
  }

  /** Returns a customer's total service, if nobody is lost on the way. */
  HoldingTime total() {
    if (total == null) {
      int[] visited = network.all().filter(j -> network.flow(j) > 0).toArray();
      total =
          isSingleVisit()
              ? new ServiceTime(network.service(visited[0]), network.arrivalRate())
              : new SojournTime(Routes.through(network, visited));
    }
    return total;
  }

  private boolean isSingleVisit() {
    return network.all().filter(j -> network.flow(j) > 0).count() == 1
        && network.all().allMatch(j -> network.flow(j) == 0 || network.routing(j, j) == 0);
  }

  /** Returns γⱼαⱼ, the mean number in service at a node where nobody is lost on the way. */
  static Ball inService(Network network, int j) {
    return flow(network, j).times(new LawStatistics(network.service(j), "").moment(1));
  }

  static Ball flow(Network network, int j) {
    return Ball.of(network.flow(j)).blurred(Routes.roundingError(network.size()));
  }

  static Ball arrivalRate(Network network) {
    return Ball.of(network.arrivalRate()).blurred(Routes.roundingError(1));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    String name = metric.node();
    return Optional.ofNullable(name == null ? ofSystem(metric) : at(network.indexOf(name), metric));
  }

  private @Nullable ExactValue ofSystem(Metric metric) {
    Variable variable = metric.variable();
    boolean isLossless = network.all().allMatch(j -> network.node(j).capacity() == Node.INFINITE);
    if ((variable == Variable.SERVICE && (isLossless || isSingleVisit()))
        || (variable == Variable.SOJOURN && network.isInfiniteServer())) {
      return total().statistics().answer(metric);
    }
    if (!network.isInfiniteServer()) {
      return null;
    }
    Ball present = network.all().mapToObj(j -> inService(network, j)).reduce(Ball.ZERO, Ball::plus);
    return withoutWaiting(metric, arrivalRate(network), present);
  }

  private @Nullable ExactValue at(int j, Metric metric) {
    Variable variable = metric.variable();
    boolean isInfinite = network.node(j).servers() == Node.INFINITE;
    if (variable == Variable.SERVICE || (variable == Variable.SOJOURN && isInfinite)) {
      return new ServiceTime(network.service(j), 0).statistics().answer(metric);
    }
    boolean needsFlow =
        variable == Variable.IN_SYSTEM || metric.statistic() == Statistic.THROUGHPUT;
    if (!isInfinite || (needsFlow && isThinned(j))) {
      return null;
    }
    return withoutWaiting(metric, flow(network, j), inService(network, j));
  }

  private boolean isThinned(int j) {
    return Upstream.of(network, j).stream()
        .anyMatch(i -> network.node(i).capacity() != Node.INFINITE);
  }

  private static @Nullable ExactValue withoutWaiting(Metric metric, Ball flow, Ball present) {
    Variable variable = metric.variable();
    Statistic statistic = metric.statistic();
    if (variable == Variable.WAIT || variable == Variable.IN_QUEUE) {
      return LawStatistics.constant(0, NO_WAITING).answer(metric);
    }
    if (variable == Variable.IN_SYSTEM && present.isZero()) {
      return LawStatistics.constant(0, "nobody stays").answer(metric);
    }
    if (variable == Variable.IN_SYSTEM && isMean(metric)) {
      return Accuracy.moment(present, "Little's law");
    }
    return switch (statistic) {
      case THROUGHPUT -> Accuracy.moment(flow, "traffic equations");
      case LOSS -> Accuracy.moment(Ball.ZERO, "infinitely many servers turn nobody away");
      default -> null;
    };
  }

  static boolean isMean(Metric metric) {
    return metric.statistic() == Statistic.MEAN
        || (metric.statistic() == Statistic.MOMENT && metric.argument() == 1);
  }
}
