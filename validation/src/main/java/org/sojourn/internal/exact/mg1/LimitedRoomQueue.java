package org.sojourn.internal.exact.mg1;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.law.Law;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.embedded.DiscreteRenewal;
import org.sojourn.internal.exact.embedded.MixedPoisson;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.CountTable;
import org.sojourn.internal.exact.solver.CycleMeans;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.ServiceLaw;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/**
 * M/G/1/K, from the number that departures leave behind (Cooper, 1981, §5.9). Below K the time at
 * each level is in proportion to that law, and the time at K to the customers who are lost, which
 * is summed directly so that a small loss keeps its digits.
 */
public final class LimitedRoomQueue extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES,
              Statistic.THROUGHPUT,
              Statistic.LOSS),
          network -> SingleNode.of(network).flatMap(LimitedRoomQueue::bind));

  /** The work is quadratic in the capacity. */
  private static final int MAX_CAPACITY = 20_000;

  private static final String METHOD = "the chain at departures";

  private final Ball lambda;
  private final Law service;
  private final int capacity;
  private final Supplier<CountTable> occupancy = Memoized.of(this::findOccupancy);

  public LimitedRoomQueue(SingleNode node) {
    lambda = node.arrivalRate();
    service = node.service();
    capacity = node.capacity();
  }

  private static Optional<Solver> bind(SingleNode node) {
    boolean applies =
        node.servers() == 1
            && node.capacity() > 1
            && node.capacity() != Node.INFINITE
            && node.gaps().isExponential()
            && node.service().mean() > 0;
    if (!applies) {
      return Optional.empty();
    }
    return Optional.of(
        node.capacity() <= MAX_CAPACITY
            ? new LimitedRoomQueue(node)
            : Solver.beyondLimit(MAX_CAPACITY + " places"));
  }

  /** A service that begins with n present, or with 1 after an idle period, has room for K − n. */
  private CountTable findOccupancy() {
    MixedPoisson arrivals = new MixedPoisson(service, lambda, capacity + 1);
    DiscreteRenewal left =
        new DiscreteRenewal(arrivals.tails()::get, arrivals.tails(), arrivals.none());
    List<Ball> weights = new ArrayList<>(List.of(Ball.ONE));
    Ball lost = arrivals.excesses().get(capacity - 1);
    for (int n = 1; n < capacity; n++) {
      weights.add(left.at(n - 1));
      lost = lost.plus(weights.get(n).times(arrivals.excesses().get(capacity - n)));
    }
    weights.add(lost);
    return new CountTable(weights, Ball.ZERO);
  }

  @Override
  protected Marginal marginal(Variable variable) {
    Marginal law = new Marginal(METHOD);
    return switch (variable) {
      case IN_SYSTEM -> occupancy.get().marginal(METHOD);
      case IN_QUEUE -> occupancy.get().excess(1, capacity).marginal(METHOD);
      case WAIT ->
          law.mean(this::meanWait)
              .atZero(() -> occupancy.get().excess(0, capacity - 1).survival(0));
      case SOJOURN -> law.mean(() -> meanWait().plus(new ServiceLaw(service).moment(1)));
      default -> CycleMeans.marginal(variable, METHOD, this::cycleMeans);
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double n) {
    return switch (statistic) {
      case LOSS -> Optional.of(Accuracy.probability(occupancy.get().pmf(capacity), METHOD));
      case THROUGHPUT -> Optional.of(Accuracy.moment(throughput(), METHOD));
      case ENTRIES ->
          Optional.of(
              Accuracy.moment(
                  n > capacity ? Ball.ZERO : entries(occupancy.get()::pmf, n, capacity), METHOD));
      default -> Optional.empty();
    };
  }

  /** Counts those who are let in, or those who are served, whichever is known better. */
  private Ball throughput() {
    Ball served = occupancy.get().pmf(0).complement().over(new ServiceLaw(service).moment(1));
    return lambda.times(occupancy.get().cdf(capacity - 1)).orIfTighter(served);
  }

  private Ball meanWait() {
    return occupancy.get().excess(1, capacity).moment(1).over(throughput());
  }

  private CycleMeans cycleMeans() {
    Ball empty = occupancy.get().pmf(0);
    return new CycleMeans(
        empty.times(lambda).reciprocal(), empty, occupancy.get().survival(0), throughput());
  }
}
