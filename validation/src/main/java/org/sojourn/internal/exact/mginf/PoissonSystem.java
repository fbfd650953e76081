package org.sojourn.internal.exact.mginf;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.conservation.Flows;
import org.sojourn.internal.exact.mginf.cycle.InfiniteServerQueue;
import org.sojourn.internal.exact.mginf.cycle.OfferedLoad;
import org.sojourn.internal.exact.mginf.cycle.QueueCycles;
import org.sojourn.internal.exact.mginf.holding.HoldingTime;
import org.sojourn.internal.exact.mginf.holding.ServiceTime;
import org.sojourn.internal.exact.mginf.sojourn.SojournTime;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * A network of infinite-server nodes with Poisson arrivals, or one node of it. The number present
 * is Poisson, and what more is known of its cycles is left to another solver.
 *
 * @param empty the chance of being empty at t after the network starts empty
 */
record PoissonSystem(
    OfferedLoad load, DoubleFunction<Ball> empty, String emptyMethod, Solver cycles)
    implements Solver {

  /** Returns the whole network: an M/G/∞ queue whose service is a customer's sojourn. */
  static PoissonSystem of(Network network, HoldingTime sojourn) {
    Ball rate = Flows.arrivalRate(network);
    OfferedLoad load = new OfferedLoad(rate, rate.times(sojourn.marginal().moment(1)));
    InfiniteServerQueue queue = new InfiniteServerQueue(load, sojourn);
    int[] visited = network.all().filter(j -> network.flow(j) > 0).toArray();
    boolean isMemoryless = visited.length == 1 && network.service(visited[0]).isExponential();
    return new PoissonSystem(
        load,
        queue::emptyChance,
        sojourn instanceof ServiceTime ? OfferedLoad.CLOSED_FORM : SojournTime.INVERSION,
        new QueueCycles(queue, isMemoryless));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    if (metric.variable() == Variable.IN_SYSTEM) {
      return PoissonCount.marginal(load.mean()).solve(metric);
    }
    double x = metric.argument();
    return switch (metric.statistic()) {
      case ENTRIES -> Optional.of(Accuracy.positiveSum(load.entries(x), OfferedLoad.CLOSED_FORM));
      case EMPTY -> Optional.of(emptyAt(x));
      default -> cycles.solve(metric);
    };
  }

  private ExactValue emptyAt(double t) {
    Ball chance = t == 0 || load.mean().isZero() ? Ball.ONE : empty.apply(t);
    return chance.value() < Double.MIN_NORMAL
        ? Accuracy.positiveSum(chance, emptyMethod)
        : Accuracy.probability(chance.approximation(), emptyMethod);
  }
}
