package org.sojourn.internal.exact.infinite;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.Accuracy;
import org.sojourn.internal.exact.Solver;
import org.sojourn.model.Metric;
import org.sojourn.model.Variable;
import org.sojourn.model.internal.network.Network;

/**
 * A network of infinite-server nodes with Poisson arrivals, or one node of it. The number present
 * is Poisson, and what more is known of its cycles is left to another solver.
 *
 * @param empty the chance of being empty at t after the network starts empty
 */
record PoissonSystem(Load load, DoubleFunction<Ball> empty, String emptyMethod, Solver cycles)
    implements Solver {
  static final String CLOSED_FORM = "M/G/inf closed form";

  /** Returns the whole network: an M/G/∞ queue whose service is a customer's sojourn. */
  static PoissonSystem of(Network network, HoldingTime sojourn) {
    Ball rate = CustomerTimes.arrivalRate(network);
    Load load = new Load(rate, rate.times(sojourn.statistics().moment(1)));
    InfiniteServerQueue queue = new InfiniteServerQueue(load, sojourn);
    int[] visited = network.all().filter(j -> network.flow(j) > 0).toArray();
    boolean isMemoryless = visited.length == 1 && network.service(visited[0]).isExponential();
    return new PoissonSystem(
        load,
        queue::emptyChance,
        sojourn instanceof ServiceTime ? CLOSED_FORM : SojournTime.INVERSION,
        new QueueCycles(queue, isMemoryless));
  }

  @Override
  public Optional<ExactValue> solve(Metric metric) {
    if (metric.variable() == Variable.IN_SYSTEM) {
      return Optional.of(new PoissonCount(load.mean()).answer(metric));
    }
    double x = metric.argument();
    return switch (metric.statistic()) {
      case ENTRIES -> Optional.of(Accuracy.moment(load.entries(x), CLOSED_FORM));
      case EMPTY -> Optional.of(emptyAt(x));
      default -> cycles.solve(metric);
    };
  }

  private ExactValue emptyAt(double t) {
    Ball chance = t == 0 || load.mean().isZero() ? Ball.ONE : empty.apply(t);
    return chance.value() < Double.MIN_NORMAL
        ? Accuracy.moment(chance, emptyMethod)
        : Accuracy.probability(chance.approximation(), emptyMethod);
  }
}
