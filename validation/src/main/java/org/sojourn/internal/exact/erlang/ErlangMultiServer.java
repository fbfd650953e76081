package org.sojourn.internal.exact.erlang;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.ExactValue;
import org.sojourn.core.internal.numerics.ball.Ball;
import org.sojourn.internal.exact.solver.Accuracy;
import org.sojourn.internal.exact.solver.Marginal;
import org.sojourn.internal.exact.solver.Memoized;
import org.sojourn.internal.exact.solver.SingleNode;
import org.sojourn.internal.exact.solver.Solver;
import org.sojourn.internal.exact.solver.SolverFamily;
import org.sojourn.internal.exact.solver.StationSolver;
import org.sojourn.internal.exact.transform.PowerSeries;
import org.sojourn.model.Node;
import org.sojourn.model.Statistic;
import org.sojourn.model.Variable;

/** E_l/E_k/c: the means, the chance of waiting and the laws of the counts. */
public final class ErlangMultiServer extends StationSolver {
  public static final SolverFamily FAMILY =
      new SolverFamily(
          SolverFamily.basic(
              Set.of(
                  Variable.BUSY_PERIOD,
                  Variable.IDLE_PERIOD,
                  Variable.BUSY_CYCLE,
                  Variable.SERVED,
                  Variable.IN_SYSTEM,
                  Variable.IN_QUEUE,
                  Variable.WAIT,
                  Variable.SOJOURN),
              Statistic.ENTRIES),
          network -> SingleNode.of(network).flatMap(ErlangMultiServer::bind));

  private static final int MAX_STATES = 300;
  private static final int MAX_SERVERS = 1_000;

  /** The work is that of one inversion for each server. */
  private static final long MAX_WORK = 3_000_000_000L;

  private static final String LIMIT =
      "m = l·C(c + k − 1, c) ≤ " + MAX_STATES + ", c ≤ " + MAX_SERVERS + " and c·m³ ≤ " + MAX_WORK;

  private static final String METHOD = "matrix-geometric solution";

  private final ErlangWalk walk;
  private final int servers;
  private final Supplier<MatrixGeometric> cycle;

  public ErlangMultiServer(ErlangWalk walk, int servers) {
    this.walk = walk;
    this.servers = servers;
    cycle = Memoized.of(() -> new MatrixGeometric(walk, servers));
  }

  private static Optional<Solver> bind(SingleNode node) {
    if (!node.hasUnlimitedQueue() || !node.isErlang() || node.isMarkov()) {
      return Optional.empty();
    }
    ErlangWalk walk = ErlangWalk.of(node);
    return Optional.of(
        isWithinLimit(walk.l(), walk.k(), node.servers())
            ? new ErlangMultiServer(walk, node.servers())
            : Solver.beyondLimit(LIMIT));
  }

  private static boolean isWithinLimit(int l, int k, int servers) {
    double states = ErlangLevels.states(l, k, servers);
    return states < MAX_STATES + 0.5
        && servers <= MAX_SERVERS
        && servers * Math.pow(states, 3) <= MAX_WORK;
  }

  @Override
  protected Marginal marginal(Variable variable) {
    Marginal law = new Marginal(METHOD);
    return switch (variable) {
      case BUSY_PERIOD -> law.mean(() -> cycle.get().timeFrom(1).times(walk.meanService()));
      case IDLE_PERIOD -> law.mean(() -> cycle.get().timeAt(0).times(walk.meanService()));
      case BUSY_CYCLE -> law.mean(() -> length().times(walk.meanService()));
      case SERVED -> law.mean(this::served);
      case IN_SYSTEM -> count(law, 0);
      case IN_QUEUE -> count(law, servers);
      case WAIT ->
          law.mean(this::meanWait).atZero(() -> cycle.get().delayedArrivals().over(served()));
      case SOJOURN -> law.mean(() -> meanWait().plus(walk.meanService()));
      default -> Marginal.unknown();
    };
  }

  @Override
  protected Optional<ExactValue> other(Statistic statistic, double n) {
    if (statistic != Statistic.ENTRIES) {
      return Optional.empty();
    }
    Ball entries = entries(i -> cycle.get().arrivalsAt((int) i), n, Node.INFINITE);
    return Optional.of(Accuracy.moment(entries, METHOD));
  }

  private Ball length() {
    return cycle.get().timeFrom(0);
  }

  private Ball served() {
    return length().times(walk.load());
  }

  private Ball meanWait() {
    return cycle.get().binomialMomentOfQueue(1).over(length()).times(walk.meanGap());
  }

  /** Returns the law of the number present beyond the first few. */
  private Marginal count(Marginal law, int few) {
    return law.moments(order -> moment(order, few, 0))
        .variance(
            () -> {
              double centre = Math.rint(moment(1, few, 0).value());
              return moment(2, few, centre).minus(moment(1, few, centre).squared());
            })
        .count(
            n -> n == 0 ? atMost(few) : cycle.get().timeAt((int) (n + few)).over(length()),
            n -> atMost(n + few),
            n -> above(n + few));
  }

  private Ball above(double level) {
    Ball share = cycle.get().timeFrom((int) (level + 1)).over(length());
    // Past the highest level that can be asked for, its share is only a bound.
    return level < Integer.MAX_VALUE ? share : Ball.ZERO.widened(share);
  }

  private Ball atMost(double level) {
    if (level >= servers) {
      return above(level).complement();
    }
    Ball sum = Ball.ZERO;
    for (int n = 0; n <= level; n++) {
      sum = sum.plus(cycle.get().timeAt(n));
    }
    return sum.over(length());
  }

  private Ball moment(int order, int few, double centre) {
    PowerSeries queue = PowerSeries.of(order, cycle.get()::binomialMomentOfQueue).ofCount();
    Ball sum = queue.times(PowerSeries.exponential(order, servers - few - centre)).lastMoment();
    for (int n = 0; n < servers; n++) {
      sum =
          sum.plus(cycle.get().timeAt(n).times(Ball.of(Math.max(0, n - few) - centre).pow(order)));
    }
    return sum.over(length());
  }
}
